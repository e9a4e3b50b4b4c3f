// A response that waits for its commit, beside the middleware and the ways of answering that real applications have.
import { once } from 'node:events';
import { connect } from 'node:http2';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import fastifyCompress from '@fastify/compress';
import websocket from '@fastify/websocket';
import * as onExpress from '@mortise/integrations/express';
import * as onFastify from '@mortise/integrations/fastify';
import { withRequestScope } from '@mortise/integrations/fetch';
import * as onHono from '@mortise/integrations/hono';
import * as onKoa from '@mortise/integrations/koa';
import { withScope } from '@mortise/lifestyles';
import { gate, tick } from '@mortise/test-helpers';
import { useTransaction } from '@mortise/transactions';
import compression from 'compression';
import express5 from 'express';
import session from 'express-session';
import express4 from 'express4';
import fastify from 'fastify';
import { Hono } from 'hono';
import { cors } from 'hono/cors';
import { timeout } from 'hono/timeout';
import Koa from 'koa';
import koaCompress from 'koa-compress';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import WebSocket from 'ws';
import { onNodeServer, overPort } from './hosts.ts';
import { createStore, Tx, write } from './request-end-suite.ts';
import { until } from './request-scope-suite.ts';

const LONG = 'tea '.repeat(50_000);
const parts = () => Readable.from(LONG.match(/.{1,1000}/g), { objectMode: false });

/** Asks once with a row that commits and once with one that does not. */
async function askTwice(send) {
  const answers = [];
  for (const row of ['a', 'bad']) {
    const response = await send({ headers: { 'x-row': row } });
    const text = await response.text();
    answers.push({
      status: response.status,
      text: text === LONG ? 'long' : text,
      headers: Object.fromEntries(response.headers),
    });
  }
  return answers;
}

describe.each([
  ['Express 4', express4],
  ['Express 5', express5],
])('%s', (_name, express) => {
  const report = (error, _req, res, _next) => res.json(error.code);

  describe.each(['before', 'after'])('with the transaction begun %s compression and sessions', (when) => {
    test.each([
      ['send', (res) => res.status(201).send(LONG)],
      ['writeHead', (res) => res.writeHead(201, { 'content-type': 'text/plain' }).end(LONG)],
      ['a pipeline', (res) => pipeline(parts(), res.status(201).type('text')).catch(() => {})],
      [
        'flushHeaders and writes that go on',
        async (res) => {
          res.status(201).type('text').flushHeaders();
          await new Promise((resolve) => (res.write(LONG.slice(0, 4)), setTimeout(resolve, 20)));
          res.end(LONG.slice(4));
        },
      ],
    ])('an answer by %s is kept whole, or replaced whole', async (_how, answer) => {
      const { container, rows, reported } = createStore();
      const setup = (scope) => when === 'before' && scope.getAsync(Tx);
      const app = express()
        .use(onExpress.scopePerRequest(container, { setup }))
        .use((_req, res, next) => (res.set('access-control-allow-origin', '*'), next()))
        .use(compression(), session({ secret: 'secret', resave: false, saveUninitialized: true }))
        .use(
          onExpress.handler(container, [Tx], (req, res, tx) => {
            tx.write(req.get('x-row'));
            return answer(res.cookie('order', '1'));
          }),
        )
        .use(report);
      const [made, failed] = await askTwice((await onNodeServer(app)).send);
      const headers = { 'content-encoding': 'gzip', 'set-cookie': expect.stringContaining('connect.sid') };
      expect(made).toMatchObject({ status: 201, text: 'long', headers });
      expect(failed).toMatchObject({
        status: 500,
        text: '"commit-failed"',
        headers: { 'access-control-allow-origin': '*' },
      });
      await container.dispose({ drain: true });
      expect([rows, reported]).toEqual([['a'], []]);
    });
  });

  test('a held response looks sent, and later changes do not reach it', async () => {
    const { container } = createStore();
    const seen = [];
    const route = onExpress.handler(container, [Tx], (_req, res) => {
      res.status(201).send('first');
      seen.push(res.headersSent, res.writableEnded);
      res.statusCode = 500;
      expect(() => res.send('second')).toThrow(expect.objectContaining({ code: 'ERR_HTTP_HEADERS_SENT' }));
    });
    const response = await (await onNodeServer(express().use(onExpress.scopePerRequest(container), route))).send();
    expect([response.status, await response.text(), seen]).toEqual([201, 'first', [true, true]]);
  });

  test('a request without a transaction is not held up', async () => {
    const { container } = createStore();
    const seen = vi.fn();
    const route = (_req, res) => seen(res.end('done').finished, Object.hasOwn(res, 'end'));
    await (await onNodeServer(express().use(onExpress.scopePerRequest(container), route))).send();
    expect(seen.mock.calls).toEqual([[true, false]]);
  });

  test('a plain route that goes on after its client has left cannot write', async () => {
    const { container, log } = createStore();
    const outcome = gate();
    const app = express().use(onExpress.scopePerRequest(container), async (req) => {
      const tx = await onExpress.scopeOf(req).getAsync(Tx);
      req.socket.destroy();
      await until(() => expect(log).toEqual(['rollback']));
      outcome.open((async () => tx.write('second'))().catch(({ code }) => code));
    });
    await (await onNodeServer(app)).send().catch(() => {});
    expect(await outcome.promise).toBe('transaction-ended');
  });

  test("an error in a sub-app's router fails the scope, even with no error middleware", async () => {
    const { container, log } = createStore();
    const refuse = (req, _res, next) => write(onExpress.scopeOf(req), 'a').then(() => next({ status: 403 }));
    const app = express()
      .set('env', 'test')
      .use(
        onExpress.scopePerRequest(container, { commitIf: () => true }),
        express().use(express.Router().get('/', refuse)),
      );
    expect([(await (await onNodeServer(app)).send()).status, log]).toEqual([403, ['rollback']]);
  });

  test('an error response does not wait long for a rollback that is stuck', async () => {
    const { container } = createStore();
    const stuck = gate();
    container.register(Tx, useTransaction([], { begin() {}, commit() {}, rollback: () => stuck.promise }), {
      replace: true,
    });
    const route = onExpress.handler(container, [Tx], (_req, res) => res.sendStatus(503));
    const { send } = await onNodeServer(express().use(onExpress.scopePerRequest(container), route));
    expect((await send()).status).toBe(503);
    stuck.open();
  });

  test("a timeout's answer reaches the client although the handler fails while that is held", async () => {
    const { container } = createStore();
    const steps = { begin: () => ({ write() {} }), commit() {}, rollback: () => tick(30) };
    container.register(Tx, useTransaction([], steps), { replace: true });
    const app = express()
      .set('env', 'test')
      .use(onExpress.scopePerRequest(container), (_req, res, next) => (tick(5).then(() => res.sendStatus(503)), next()))
      .use(onExpress.handler(container, [Tx], (_req, _res, tx) => tick(15).then(() => tx.write('late'))));
    expect((await (await onNodeServer(app)).send()).status).toBe(503);
  });

  test('the transactions of two containers both commit first', async () => {
    const [first, second] = [createStore(), createStore()];
    const app = express();
    for (const { container } of [first, second])
      app.use(onExpress.scopePerRequest(container, { setup: (scope) => write(scope, 'a') }));
    await (await onNodeServer(app.use((_req, res) => res.send('done')))).send();
    expect([first.rows, second.rows]).toEqual([['a'], ['a']]);
  });
});

describe('Koa', () => {
  const serve = (container, outer, inner) => {
    const app = new Koa().use(outer).use(onKoa.scopePerRequest(container));
    app.use(onKoa.handler(container, [Tx], (ctx, tx) => (tx.write(ctx.get('x-row')), inner(ctx))));
    return onNodeServer(Object.assign(app, { silent: true }).callback());
  };
  const passing = (_ctx, next) => next();

  test.each([
    ['behind compression', koaCompress(), (ctx) => (ctx.body = LONG)],
    ['when middleware further out makes the answer', (ctx, next) => next().then(() => (ctx.body = LONG)), () => {}],
    ['when the handler answers by itself', passing, (ctx) => ((ctx.respond = false), ctx.res.writeHead(200).end(LONG))],
  ])('commits first %s', async (_when, outer, inner) => {
    const { container, rows } = createStore();
    expect([await askTwice((await serve(container, outer, inner)).send), rows]).toMatchObject([
      [
        { status: 200, text: 'long' },
        { status: 500, text: 'Internal Server Error' },
      ],
      ['a'],
    ]);
  });

  test('a fallback that overtakes the handler commits nothing', async () => {
    const { container, log } = createStore();
    const app = new Koa()
      .use(onKoa.scopePerRequest(container))
      .use((ctx, next) => Promise.race([next(), tick(10)]).then(() => (ctx.body ??= 'fallback')))
      .use(onKoa.handler(container, [Tx], () => tick(40)));
    expect([await (await (await onNodeServer(app.callback())).send()).text(), log]).toEqual(['fallback', ['rollback']]);
  });

  test('a body that cannot be serialised rolls back', async () => {
    const { container, log } = createStore();
    const { send } = await serve(container, passing, (ctx) => (ctx.body = { id: 1n }));
    expect([(await send()).status, log]).toEqual([500, ['rollback']]);
  });
});

describe('Fastify', () => {
  async function createApp(options?) {
    const store = createStore();
    const app = fastify(options);
    onTestFinished(() => (app.server.closeAllConnections?.(), app.close()));
    await app.register(onFastify.mortise, { container: store.container });
    const listen = async () => (await app.listen({ host: '127.0.0.1', port: 0 }), overPort(app.server.address().port));
    const writeRow = (request) => write(onFastify.scopeOf(request), request.headers['x-row']);
    return { ...store, app, listen, writeRow };
  }

  test.each([
    ['a text', () => LONG],
    ['a reply that is not returned', (reply) => void reply.send(LONG)],
    ['a web stream', (reply) => (reply.type('text/plain'), Readable.toWeb(parts()))],
    ['a Response', () => new Response(LONG)],
    ['raw writes', (reply) => void reply.raw.writeHead(200).end(LONG)],
    ['a hijacked reply', (reply) => void reply.hijack().raw.writeHead(200).end(LONG)],
  ])('commits before %s, behind compression', async (_what, answer) => {
    const { app, listen, writeRow, rows } = await createApp();
    await app.register(fastifyCompress);
    app.get('/', async (request, reply) => (await writeRow(request), answer(reply)));
    expect([await askTwice((await listen()).send), rows]).toMatchObject([
      [{ status: 200, text: 'long' }, { status: 500 }],
      ['a'],
    ]);
  });

  test('the handler does not run after a hook has answered', async () => {
    const { app, writeRow } = await createApp();
    const handle = vi.fn();
    app.addHook('preHandler', async (request, reply) => void (await writeRow(request), reply.code(401).send('who?')));
    expect([(await app.get('/', handle).inject('/')).body, handle.mock.calls]).toEqual(['who?', []]);
  });

  test.each([
    [500, () => JSON.parse('{')],
    [412, (reply) => reply.code(412)],
  ])("an onSend hook of the application's that ends in %i rolls back", async (status, refuse) => {
    const { app, writeRow, log } = await createApp();
    app.addHook('onSend', async (_request, reply) => void (reply.statusCode === 200 && refuse(reply)));
    app.get('/', (request) => writeRow(request).then(() => 'made'));
    expect([(await app.inject('/')).statusCode, log]).toEqual([status, ['rollback']]);
  });

  test('commits first on HTTP/2', async () => {
    const { app, listen, writeRow, rows } = await createApp({ http2: true });
    app.get('/', async (request, reply) => (await writeRow(request), void reply.raw.end('done')));
    const client = connect(`http://127.0.0.1:${(await listen()).port}`);
    const statusOf = async (row) => (await once(client.request({ 'x-row': row }).resume(), 'response'))[0][':status'];
    expect([await statusOf('a'), [...rows], await statusOf('bad')]).toEqual([200, ['a'], 500]);
    client.destroy();
  });

  test('a WebSocket commits what its hooks wrote, and then refuses a transaction outside an inner scope', async () => {
    const { app, listen, writeRow, rows } = await createApp();
    await app.register(websocket);
    app.get('/', { websocket: true, preHandler: writeRow }, async (socket, request) => {
      await withScope(onFastify.scopeOf(request), (inner) => write(inner, 'inner'));
      socket.send(await writeRow(request).catch(({ code }) => code));
    });
    const client = new WebSocket(`ws://127.0.0.1:${(await listen()).port}`, { headers: { 'x-row': 'hook' } });
    expect([String((await once(client, 'message'))[0]), rows]).toEqual(['transaction-ended', ['hook', 'inner']]);
    client.close();
  });
});

describe('Hono', () => {
  test.each(['outside', 'inside'])('a timeout %s the scope rolls back', async (where) => {
    const { container, rows, log, reported } = createStore();
    const middleware = [timeout(10), onHono.scopePerRequest(container)];
    const route = onHono.handler(container, [Tx], (c, tx) => (tx.write('a'), tick(40).then(() => c.text('late'))));
    const app = new Hono().use(...(where === 'outside' ? middleware : middleware.reverse())).get('/', route);
    const response = await app.request('/');
    expect([response.status, await response.text()]).toEqual([504, 'Gateway Timeout']);
    await until(() => expect([rows, log, reported]).toEqual([[], ['rollback'], []]));
  });

  test('the error response keeps the headers of CORS, and not the status that the handler set', async () => {
    const { container } = createStore();
    const route = onHono.handler(container, [Tx], (c, tx) => (tx.write('bad'), c.status(201), c.text('made')));
    const app = new Hono().use(onHono.scopePerRequest(container), cors()).get('/', route);
    const response = await app.onError((error, c) => c.text(error.code)).request('/');
    const answer = [response.status, response.headers.get('access-control-allow-origin'), await response.text()];
    expect(answer).toEqual([500, '*', 'commit-failed']);
  });
});

test('a Fetch handler whose request was aborted does not answer with a success', async () => {
  const { container, log } = createStore();
  const client = new AbortController();
  const answer = withRequestScope(container, async (_request, scope) => {
    await write(scope, 'a');
    client.abort();
    return new Response('made');
  });
  expect((await answer(new Request('http://localhost/', { signal: client.signal }))).status).toBe(499);
  await until(() => expect(log).toEqual(['rollback']));
});
