import { once } from 'node:events';
import http from 'node:http';
import http2 from 'node:http2';
import https from 'node:https';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { startApplication } from '@mortise/application';
import { manageServer } from '@mortise/application/node';
import { token, useValue } from '@mortise/core';
import { createContainer, failure, gate, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';

const Server = token('Server');
const host = '127.0.0.1';

// A pre-shared key gives real TLS without a certificate.
const psk = Buffer.alloc(32, 1);
const cipher = { ciphers: 'PSK+HIGH', maxVersion: 'TLSv1.2' };
const secureServer = { ...cipher, pskCallback: () => psk };
const secureClient = { ...cipher, pskCallback: () => ({ psk, identity: 'test' }), checkServerIdentity() {} };

async function serve(server, options) {
  const container = createContainer().register(Server, useValue(server));
  manageServer(container, Server, { port: 0, host });
  const application = await startApplication(container, options);
  return { application, container, port: server.address().port };
}

/** Gives a function that sends a request on a connection which is kept alive. */
const overHttp1 = (module, options) => (port) => {
  const agent = new module.Agent({ keepAlive: true, ...options });
  onTestFinished(() => agent.destroy());
  return async (path) => text((await once(module.get({ host, port, path, agent }), 'response'))[0]);
};
const overHttp2 = (scheme, options) => (port) => {
  const session = http2.connect(`${scheme}://${host}:${port}`, options).on('error', () => {});
  onTestFinished(() => session.destroy());
  return (path) => text(session.request({ ':path': path }));
};

describe.each([
  ['http', (handle) => http.createServer(handle), overHttp1(http)],
  ['https', (handle) => https.createServer(secureServer, handle), overHttp1(https, secureClient)],
  ['http2', (handle) => http2.createServer(handle), overHttp2('http')],
  ['secure http2', (handle) => http2.createSecureServer(secureServer, handle), overHttp2('https', secureClient)],
  [
    'secure http2 with a client of HTTP/1',
    (handle) => http2.createSecureServer({ ...secureServer, allowHTTP1: true }, handle),
    overHttp1(https, secureClient),
  ],
])('a server of %s', (_name, createServer, clientOf) => {
  test('finishes a request, takes no new connection, and closes idle and unused ones', async () => {
    const [begun, finish] = [gate(), gate()];
    const server = createServer(async (request, response) => {
      if (request.url === '/slow') await (begun.open(), finish.promise);
      response.end(request.url);
    });
    const { application, port } = await serve(server, { stopTimeout: Infinity });
    expect(await clientOf(port)('/idle')).toBe('/idle');
    const unusedClosed = once(connect(port, host).resume(), 'close');
    const answer = clientOf(port)('/slow');
    await begun.promise;

    const stopped = application.stop();
    await tick();
    expect((await once(connect(port, host), 'error'))[0].code).toBe('ECONNREFUSED');
    finish.open();
    expect(await answer).toBe('/slow');
    await Promise.all([stopped, unusedClosed]);
  });

  test('cuts a request that never ends, and names it without its query', async () => {
    const begun = gate();
    const server = createServer(() => begun.open());
    const { application, port } = await serve(server, { stopTimeout: 100 });
    const answer = clientOf(port)('/report?key=secret').catch(() => '');
    await begun.promise;
    const closed = once(server, 'close');
    expect((await rejection('aborted', application.stop())).pending).toEqual(['Server', 'GET /report']);
    expect(await answer).toBe('');
    await closed;
  });
});

test('a proxy that keeps its connections busy loses no request, and cannot hold the stop up', async () => {
  let accepted = 0;
  const server = http.createServer((_request, response) => void (accepted++, setImmediate(() => response.end('ok'))));
  const { application, port } = await serve(server, { stopTimeout: Infinity });
  const answers = [];
  async function keepBusy(get) {
    for (;;) answers.push(await get('/'));
  }
  const ends = Array.from({ length: 5 }, () => keepBusy(overHttp1(http)(port)).catch(({ code }) => code));
  while (answers.length < 50) await tick();
  await application.stop();
  expect([new Set(await Promise.all(ends)), answers.length]).toEqual([new Set(['ECONNREFUSED']), accepted]);
});

test('a WebSocket that nobody closes is told that the server is going away', async () => {
  const server = http.createServer();
  const { application, port } = await serve(server, { stopTimeout: Infinity });
  new WebSocketServer({ server });
  const client = new WebSocket(`ws://${host}:${port}`);
  await once(client, 'open');
  const [[code]] = await Promise.all([once(client, 'close'), application.stop()]);
  expect(code).toBe(1001);
});

test('a clone serves again with the same server', async () => {
  const server = http.createServer((_request, response) => response.end('ok'));
  const { application, container } = await serve(server);
  await application.stop();
  await using _ = await startApplication(container.clone());
  const response = await fetch(`http://${host}:${server.address().port}`);
  expect([await response.text(), response.headers.get('connection')]).toEqual(['ok', 'keep-alive']);
});

test('a port that is taken fails the start with its reason', async () => {
  const { application, port } = await serve(http.createServer());
  await using _ = application;
  const container = createContainer().register(Server, useValue(http.createServer()));
  manageServer(container, Server, { port, host });
  expect((await rejection('start-failed', startApplication(container))).message).toMatch(/Server: .*EADDRINUSE/);
});

test('something that is no server fails the start, and bad options are refused at once', async () => {
  const handler = () => {};
  const container = createContainer().register(Server, useValue(handler));
  for (const options of [undefined, {}, { port: '3000' }, { port: NaN }, { port: 70_000 }, { port: 0, hots: host }]) {
    failure('invalid-registration', () => manageServer(container, Server, options));
  }
  manageServer(container, Server, { port: 0, host });
  expect((await rejection('start-failed', startApplication(container))).message).toMatch(/Server is .*no server/);
});
