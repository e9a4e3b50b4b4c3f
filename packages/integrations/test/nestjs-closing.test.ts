// `app.close()` of the frameworks that close their own server. Plain Fastify is here too, since it must do the same.
import { once } from 'node:events';
import { Server } from 'node:http';
import { connect } from 'node:http2';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import websocket from '@fastify/websocket';
import { manage, startApplication } from '@mortise/application';
import { manageServer } from '@mortise/application/node';
import { lazyAsync, singleton, token, useAsyncFactory, useFactory, useValue } from '@mortise/core';
import { statusOf } from '@mortise/core/extend';
import * as onFastify from '@mortise/integrations/fastify';
import { MortiseModule, nestToken, scopeOf } from '@mortise/integrations/nestjs';
import { createContainer, gate, tick } from '@mortise/test-helpers';
import { useTransaction } from '@mortise/transactions';
import { Inject, Module, Post, Req, Sse } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { WsAdapter } from '@nestjs/platform-ws';
import { WebSocketGateway } from '@nestjs/websockets';
import fastify from 'fastify';
import { NEVER } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { marked, moduleOf, route } from './nest-helpers.ts';
import { until } from './request-scope-suite.ts';
import { keepBusy, openEvents, openSocket, post } from './stopping/traffic.ts';

const host = '127.0.0.1';

/** Each serves `act` for a POST, a silent event stream and a WebSocket. `note` is given the scopes of those two. */
async function plainFastify(options, act, note) {
  const app = fastify();
  await app.register(websocket);
  await app.register(onFastify.mortise, options);
  app.post('/:kind', (request) => act(onFastify.scopeOf(request)));
  app.get('/socket', { websocket: true }, (socket, request) => (note(onFastify.scopeOf(request)), socket.send('hi')));
  app.get('/events', (request, reply) => {
    const stream = new PassThrough();
    stream.write('data: 1\n\n');
    note(onFastify.scopeOf(request));
    statusOf(onFastify.scopeOf(request)).signal.onabort = () => stream.end();
    return reply.type('text/event-stream').send(stream);
  });
  await app.listen({ host, port: 0 });
  return { app, port: app.server.address().port };
}

const nestOn = (Adapter) => async (options, act, note) => {
  class Routes {
    act(request) {
      return act(scopeOf(request));
    }
    events(request) {
      note(scopeOf(request));
      return NEVER;
    }
  }
  for (const method of ['act', 'events']) Req()(Routes.prototype, method, 0);
  route(marked(Routes, 'events', Sse('events')), 'act', Post(':kind'));
  class Gateway {
    handleConnection = (socket) => (note(scopeOf(socket)), socket.send('hi'));
  }
  WebSocketGateway({ path: '/socket' })(Gateway);
  class Root {}
  Module({ imports: [MortiseModule.forRoot(options)], controllers: [Routes], providers: [Gateway] })(Root);
  const app = await NestFactory.create(Root, new Adapter(), { logger: false });
  app.useWebSocketAdapter(new WsAdapter(app));
  return { app, port: (await app.listen(0, host)).address().port };
};

describe.each([
  ['Fastify', plainFastify],
  ['NestJS on Express', nestOn(ExpressAdapter)],
  ['NestJS on Fastify', nestOn(FastifyAdapter)],
])('app.close() on %s', (_name, serve) => {
  test('answers every request of a busy connection, and lets a slow one finish', async () => {
    const [entered, finish] = [gate(), gate()];
    let isFirst = true;
    const act = async (scope) => {
      if (isFirst) await ((isFirst = false), entered.open(), finish.promise);
      return String(statusOf(scope).signal.aborted);
    };
    const { app, port } = await serve({ container: createContainer() }, act);
    const slow = post(port, '/slow');
    await entered.promise;
    const { busy, answers } = keepBusy(port, 8);
    await busy;
    const closed = app.close();
    const all = await answers;
    finish.open();
    expect([...all, await slow].filter(({ body }) => body !== 'false')).toEqual([]);
    await closed;
  });

  test('ends an event stream and a WebSocket, and fails neither', async () => {
    const statuses = [];
    const { app, port } = await serve({ container: createContainer() }, undefined, (scope) => {
      statuses.push(statusOf(scope));
    });
    const [events, socket] = [await openEvents(port), await openSocket(port)];
    await app.close();
    expect([events.type, await events.ended, await socket.closed]).toEqual(['text/event-stream', 'complete', '1001']);
    expect(statuses.map(({ failed, signal }) => [failed, signal.reason.message])).toEqual(
      Array(2).fill([false, 'The server is stopping.']),
    );
  });

  test('at drainTimeout rolls a stuck request back, names it and cuts it, before it goes on', async () => {
    const [log, reported, entered, Tx] = [[], [], gate(), token('Tx')];
    const steps = {
      begin: () => ({}),
      commit: () => log.push('commit'),
      rollback: () => tick(10).then(() => log.push('rollback')),
    };
    const container = createContainer({ onError: (error) => reported.push(error.message) });
    container.register(Tx, useTransaction([], steps));
    const act = async (scope) => (await scope.getAsync(Tx), entered.open(), gate().promise);
    const { app, port } = await serve({ container, drainTimeout: 20 }, act);
    const stuck = post(port, '/stuck?secret=1');
    await entered.promise;
    await app.close();
    expect([log, await stuck]).toEqual([['rollback'], { error: 'ECONNRESET' }]);
    expect(reported).toEqual([expect.stringContaining('Pending: POST /stuck.')]);
  });
});

test("closing one Fastify app leaves the container's other streams alone, and those of later apps", async () => {
  const [container, signals] = [createContainer(), []];
  const serve = () => plainFastify({ container }, undefined, (scope) => signals.push(statusOf(scope).signal));
  const [first, second] = [await serve(), await serve()];
  for (const { port } of [first, second]) await openEvents(port);
  await first.app.close();
  const third = await serve();
  await openEvents(third.port);
  await tick(60);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, false, false]);
  await Promise.all([second.app.close(), third.app.close()]);
});

test("on HTTP/2, Fastify's close ends an event stream and then the session", async () => {
  const app = fastify({ http2: true }).register(onFastify.mortise, { container: createContainer() });
  app.get('/', (request, { raw }) => {
    raw.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: 1\n\n');
    statusOf(onFastify.scopeOf(request)).signal.onabort = () => raw.end('data: bye\n\n');
  });
  const session = connect(await app.listen({ host, port: 0 }));
  const stream = session.request();
  await once(stream, 'response');
  const [body] = await Promise.all([text(stream), once(session, 'close'), app.close()]);
  expect(body).toBe('data: 1\n\ndata: bye\n\n');
});

test('under an application, what an exposed singleton holds lazily is made after the service that it needs', async () => {
  const [log, Pool, Cache, Holder] = [[], token('Pool'), token('Cache'), token('Holder')];
  const container = createContainer({ defaultLifestyle: singleton })
    .register(Pool, useValue({}))
    .register(
      Cache,
      useAsyncFactory([Pool], async () => log.push('cache')),
    )
    .register(
      Holder,
      useFactory([lazyAsync(Cache)], (cache) => ({ cache })),
    );
  manage(container, Pool, { start: () => tick(5).then(() => log.push('pool')) });
  class Root {}
  Module({ imports: [MortiseModule.forRoot({ container, expose: [Holder] })] })(Root);
  await NestFactory.create(Root, new ExpressAdapter(), { logger: false });
  await (await startApplication(container)).stop();
  expect(log).toEqual(['pool', 'cache']);
});

test("a preClose hook of Fastify's may still be what ends a request", async () => {
  const [entered, finish] = [gate(), gate()];
  const app = fastify().register(onFastify.mortise, { container: createContainer() });
  app.post('/', () => (entered.open(), finish.promise.then(() => 'done')));
  await app.addHook('preClose', async () => finish.open()).listen({ host, port: 0 });
  const answer = post(app.server.address().port, '/');
  await entered.promise;
  await app.close();
  expect((await answer).body).toBe('done');
});

test("under an application, Fastify's close does not wait again for a rollback that has been given up", async () => {
  const [App, Tx, entered, log] = [token('App'), token('Tx'), gate(), []];
  const app = fastify().addHook('onClose', async () => void log.push('closed'));
  const container = createContainer({ onError() {} })
    .register(Tx, useTransaction([], { begin: () => ({}), commit() {}, rollback: () => gate().promise }))
    .register(App, useValue(app))
    .register(Server, useValue(app.server));
  manage(container, App, { start: (app) => app.ready(), stop: (app) => app.close() });
  manageServer(container, Server, { host, port: 0 });
  await app.register(onFastify.mortise, { container });
  app.post('/', async (request) => (await onFastify.scopeOf(request).getAsync(Tx), entered.open(), gate().promise));
  const application = await startApplication(container, { stopTimeout: 400 });
  void post(app.server.address().port, '/');
  await entered.promise;
  await expect(application.stop()).rejects.toMatchObject({ code: 'aborted' });
  await until(() => expect(log).toEqual(['closed']));
});

test("under an application, Nest's close leaves the container to be disposed in the application's order", async () => {
  const log = [];
  const [App, Pool, Repository] = [token('App'), token('Pool'), token('Repository')];
  class Client {
    onModuleDestroy = () => log.push('client');
  }
  class Jobs {
    onModuleDestroy = () => log.push('jobs');
  }
  const kept = { lifestyle: singleton, dispose: false };
  const container = createContainer()
    .register(Pool, useValue({}))
    .register(
      Repository,
      useFactory([Pool, Client], () => ({})),
      { ...kept, dispose: () => log.push('repository') },
    )
    .register(
      App,
      useFactory([], () => app),
      kept,
    )
    .register(
      Server,
      useFactory([App], (app) => app.getHttpServer()),
      kept,
    );
  manage(container, Pool, { stop: () => log.push(`pool, with the container disposed: ${container.disposed}`) });
  manage(container, App, { ingress: true, start: (app) => app.init(), stop: (app) => app.close() });
  manageServer(container, Server, { host, port: 0 });
  class Root {}
  const mortise = MortiseModule.forRoot({ container, fromNest: [Client], imports: [moduleOf([Client])] });
  Module({ imports: [mortise], providers: [Jobs] })(Root);
  const app = await NestFactory.create(Root, new ExpressAdapter(), { logger: false });
  await (await startApplication(container)).stop();
  expect(log).toEqual(['jobs', 'repository', 'pool, with the container disposed: false', 'client']);
});

test('under an application, a provider in fromNest runs its hooks while the services that it needs are running', async () => {
  const log = [];
  const [App, Pool] = [token('App'), token('Pool')];
  class Store {}
  class Metrics {
    onModuleInit = () => log.push('+metrics');
    onModuleDestroy = () => tick().then(() => log.push('-metrics'));
  }
  Inject(nestToken(Pool))(Store, undefined, 0);
  Inject(Store)(Metrics, undefined, 0);
  const container = createContainer({ defaultLifestyle: singleton })
    .register(Pool, useValue({}))
    .register(
      App,
      useFactory([], () => app),
      { dispose: false },
    );
  manage(container, Pool, { start: () => tick().then(() => log.push('+pool')), stop: () => log.push('-pool') });
  manage(container, App, { ingress: true, start: (app) => app.init(), stop: (app) => app.close() });
  class Root {}
  const imports = [moduleOf([Store, Metrics])];
  Module({ imports: [MortiseModule.forRoot({ container, expose: [Pool], fromNest: [Metrics], imports })] })(Root);
  const app = await NestFactory.create(Root, new ExpressAdapter(), { logger: false });
  await (await startApplication(container)).stop();
  expect(log).toEqual(['+pool', '+metrics', '-metrics', '-pool']);
});
