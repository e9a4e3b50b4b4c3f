import { once } from 'node:events';
import { get } from 'node:http';
import { connect } from 'node:http2';
import { PassThrough } from 'node:stream';
import websocket from '@fastify/websocket';
import { useAsyncFactory, useFactory } from '@mortise/core';
import { handler, mortise, scopeOf } from '@mortise/integrations/fastify';
import { scoped, scopeStatus } from '@mortise/lifestyles';
import { createContainer, gate, rejection, tick } from '@mortise/test-helpers';
import fastify from 'fastify';
import { expect, onTestFinished, test, vi } from 'vitest';
import WebSocket from 'ws';
import { describeRequestScopes, until, User, Work } from './request-scope-suite.ts';

async function listen(app) {
  onTestFinished(() => (app.server.closeAllConnections?.(), app.close()));
  await app.listen({ host: '127.0.0.1', port: 0 });
  return app.server.address().port;
}

/** An app whose `Work` has the status of its scope, and notes whether that has ended. */
async function createApp(fastifyOptions?, options?) {
  const [works, reported] = [[], []];
  const container = createContainer({ onError: (error) => reported.push(error) }).register(
    Work,
    useAsyncFactory([scopeStatus], async (status) => works[works.push({ open: true, status }) - 1]),
    { lifestyle: scoped, dispose: (work) => (work.open = false) },
  );
  const app = fastify(fastifyOptions);
  await app.register(mortise, { container, ...options });
  const ended = () => until(() => expect(works.map(({ open }) => open)).toEqual([false]));
  return { app, container, works, reported, ended };
}

describeRequestScopes(async (container, options, act) => {
  const app = fastify()
    .register(mortise, { container, ...options })
    .register(mortise, { container, ...options });
  app.post(
    '/act',
    handler(container, [Work, User], (request, _reply, work, user) => act(work, user, request.body)),
  );
  app.addHook('onClose', () => container.dispose());
  return { port: await listen(app), shutDown: () => app.close() };
});

test('a route with a missing service fails at start-up, and so do bad options', async () => {
  const container = createContainer();
  await rejection(
    'verification-failed',
    fastify()
      .register(mortise, { container })
      .get(
        '/',
        handler(container, [Work], () => 1),
      )
      .ready(),
  );
  await rejection('invalid-registration', fastify().register(mortise, {}).ready());
});

test('requests made with inject have a scope too, which ends', async () => {
  const app = fastify().register(mortise, { container: createContainer() });
  let scope;
  app.get('/', async (request) => String((scope = scopeOf(request)).disposed));
  expect((await app.inject('/')).body).toBe('false');
  await vi.waitFor(() => expect(scope.disposed).toBe(true));
});

test.each([useFactory([], () => 'late'), useAsyncFactory([], async () => 'late')])(
  'a handler may reply from a callback, whether or not its services are awaited: %#',
  async (provider) => {
    const container = createContainer().register(Work, provider);
    const app = fastify().register(mortise, { container });
    app.get(
      '/',
      handler(container, [Work], (_request, reply, work) => void setTimeout(() => reply.send(work), 10)),
    );
    expect((await app.inject('/')).body).toBe('late');
  },
);

function download() {
  const stream = new PassThrough();
  stream.write('first part');
  return stream;
}

test.each([
  ['returns the reply', (reply) => reply.send(download())],
  ['awaits the reply', async (reply) => void (await reply.send(download()))],
  ['writes events itself', (reply) => void reply.raw.write('data: 1\n\n')],
  ['hijacks the reply', (reply) => (reply.hijack(), void reply.raw.write('part'))],
])('the scope ends when the client leaves a handler that %s', async (_what, respond) => {
  for (const isInjected of [true, false]) {
    const { app, container, works, ended } = await createApp();
    const plain = async (request, reply) => (await scopeOf(request).getAsync(Work), respond(reply) ?? reply);
    app.get('/', isInjected ? handler(container, [Work], (_request, reply) => respond(reply)) : plain);
    const request = get({ host: '127.0.0.1', port: await listen(app) });
    (await once(request, 'response'))[0].on('error', () => {});
    expect(works[0].open).toBe(true);
    request.destroy();
    await ended();
  }
});

test('a plain handler keeps its scope past a timeout, and fails it by throwing', async () => {
  const { app, works, ended } = await createApp({ handlerTimeout: 5 });
  const finish = gate();
  app.get('/', async (request) => (await scopeOf(request).getAsync(Work), finish.promise));
  expect([(await app.inject('/')).statusCode, await tick(10), works[0].open]).toEqual([503, undefined, true]);
  finish.open();
  await ended();
  expect(works[0].status.failed).toBe(true);
});

test('a malformed body reaches the error handler with a failed scope', async () => {
  const { app } = await createApp();
  app.post('/', () => 'ok').setErrorHandler((_error, request) => scopeOf(request).get(scopeStatus).failed);
  const headers = { 'content-type': 'application/json' };
  expect((await app.inject({ method: 'POST', url: '/', headers, body: '{' })).body).toBe('true');
});

test("a handler's this is the Fastify instance", async () => {
  const { app, container } = await createApp();
  app.decorate('word', 'mine').get(
    '/',
    handler(container, [Work], function () {
      return this.word;
    }),
  );
  expect((await app.inject('/')).body).toBe('mine');
});

test.each([true, false])('a WebSocket has a scope until it closes (its plug-in first: %s)', async (isFirst) => {
  const app = fastify();
  const container = createContainer().register(
    Work,
    useAsyncFactory([], async () => ({ open: true })),
    {
      lifestyle: scoped,
      dispose: (work) => (work.open = false),
    },
  );
  const plugIns = [() => app.register(websocket), () => app.register(mortise, { container })];
  for (const register of isFirst ? plugIns : plugIns.reverse()) await register();
  let used;
  app.get(
    '/',
    { websocket: true },
    handler(container, [Work], (socket, request, work) => {
      used = work;
      socket.on('message', () => socket.send(`${request.method} ${work.open}`)).send('ready');
    }),
  );
  const client = new WebSocket(`ws://127.0.0.1:${await listen(app)}`);
  await once(client, 'message');
  await tick(10);
  client.send('still there?');
  expect(String((await once(client, 'message'))[0])).toBe('GET true');
  client.close();
  await until(() => expect(used.open).toBe(false));
});

test.each([true, false])('on HTTP/2 the signal fires only for a cancelled stream (cancelled: %s)', async (cancels) => {
  const { app, container, works, ended } = await createApp({ http2: true });
  app.get(
    '/',
    handler(container, [Work], (_request, reply) => reply.send(cancels ? download() : 'all')),
  );
  const session = connect(`http://127.0.0.1:${await listen(app)}`);
  const stream = session.request();
  await once(stream, 'data');
  if (cancels) stream.close(8);
  await ended();
  session.destroy();
  expect(works[0].status.signal.aborted).toBe(cancels);
});

test('drainTimeout cuts a stuck request, says so, and lets the app close', async () => {
  const { app, container, reported } = await createApp({}, { drainTimeout: 20 });
  const entered = gate();
  app.get(
    '/',
    handler(container, [], () => (entered.open(), gate().promise)),
  );
  const cut = once(get({ host: '127.0.0.1', port: await listen(app) }), 'error');
  await entered.promise;
  await Promise.all([app.close(), cut]);
  expect(reported).toMatchObject([{ code: 'aborted', message: expect.stringContaining('Open scopes: 1') }]);
});

test('a drainTimeout of Infinity lets a slow request finish', async () => {
  const { app, container, reported } = await createApp({}, { drainTimeout: Infinity });
  const entered = gate();
  app.get(
    '/',
    handler(container, [], () => (entered.open(), tick(30).then(() => 'done'))),
  );
  const answered = once(get({ host: '127.0.0.1', port: await listen(app), agent: false }), 'response');
  await entered.promise;
  const [[response]] = await Promise.all([answered, app.close()]);
  expect([response.statusCode, reported]).toEqual([200, []]);
});

test("closing does not wait for the container's other scopes", async () => {
  const { app, container, reported } = await createApp({}, { drainTimeout: 0 });
  const job = container.createScope();
  await app.inject('/');
  await tick(5);
  await app.close();
  expect([reported, job.disposed]).toEqual([[], false]);
});
