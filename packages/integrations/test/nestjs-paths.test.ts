import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { connect } from 'node:net';
import { PassThrough } from 'node:stream';
import { token } from '@mortise/core';
import { MortiseModule, nestToken, scopeOf } from '@mortise/integrations/nestjs';
import { ambientScopes, currentScope, scoped, scopeStatus, useScopeValue } from '@mortise/lifestyles';
import { createContainer, gate, tick } from '@mortise/test-helpers';
import { ApolloDriver } from '@nestjs/apollo';
import { Body, Catch, Get, Injectable, Module, Post, Req, Res, Sse, UseGuards, UseInterceptors } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule, Query, Resolver, Subscription } from '@nestjs/graphql';
import { ClientProxyFactory, EventPattern, MessagePattern, Transport } from '@nestjs/microservices';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { WsAdapter } from '@nestjs/platform-ws';
import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { catchError, firstValueFrom, interval, map, of, take, timeout, toArray } from 'rxjs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import WebSocket from 'ws';
import { injecting, marked, route } from './nest-helpers.ts';
import { until } from './request-scope-suite.ts';

const User = token('User');
const quiet = { logger: false, abortOnError: false };

/** A container whose `Work` has the status of its scope and notes its end, and a root module round it. */
function createWorld() {
  const [works, reported] = [[], []];
  class Work {
    static inject = [scopeStatus];
    open = true;
    constructor(readonly status) {
      works.push(this);
    }
    [Symbol.dispose]() {
      this.open = false;
    }
  }
  const container = createContainer({ onError: (error) => reported.push(error) })
    .use(ambientScopes(new AsyncLocalStorage()))
    .register(User, useScopeValue())
    .register(Work, { lifestyle: scoped });
  const setup = (scope) => scope.set(User, 'ada').get(Work);
  function rootOf({ configure, imports = [], options, ...metadata }) {
    class App {
      configure = configure;
    }
    const mortise = MortiseModule.forRoot({ container, expose: [Work], setup, ...options });
    Module({ imports: [mortise, ...imports], ...metadata })(App);
    return App;
  }
  const ended = (count = 1) => until(() => expect(works.map(({ open }) => open)).toEqual(Array(count).fill(false)));
  return { Work, works, reported, container, rootOf, ended };
}

const holding = (Work, methods) =>
  injecting(
    Object.assign(
      class Holder {
        constructor(readonly work) {}
      }.prototype,
      methods,
    ).constructor,
    Work,
  );
const plain = (methods) => Object.assign(class Plain {}.prototype, methods).constructor;

describe.each([
  ['Express', ExpressAdapter],
  ['Fastify', FastifyAdapter],
])('on %s', (_name, Adapter) => {
  async function listen(root, prepare?) {
    const app = await NestFactory.create(root, new Adapter(), quiet);
    await prepare?.(app);
    await app.listen(0, '127.0.0.1');
    onTestFinished(() => (app.getHttpServer().closeAllConnections(), app.close()));
    const { port } = app.getHttpServer().address();
    const headers = { 'content-type': 'application/json' };
    const send = (path = '/', body?) =>
      fetch(`http://127.0.0.1:${port}${path}`, body && { method: 'POST', headers, body });
    const dial = (head = 'GET /', body = '', length = body.length) => {
      const socket = connect(port, '127.0.0.1');
      socket.write(
        `${head} HTTP/1.1\r\nhost: a\r\ncontent-type: application/json\r\ncontent-length: ${length}\r\n\r\n${body}`,
      );
      return socket;
    };
    return { app, port, send, dial };
  }
  function filtering(act) {
    const Filter = plain({ catch: (error, host) => act(error, host.getArgByIndex(0), host.getArgByIndex(1)) });
    Catch()(Filter);
    return (app) => void app.useGlobalFilters(new Filter());
  }

  test('middleware, guards, interceptors, pipes, the controller and filters share one scope', async () => {
    const { Work, container, rootOf, ended } = createWorld();
    const seen = {};
    const note = (name, request?) => {
      const scope = request ? scopeOf(request) : currentScope(container);
      seen[name] = [scope === currentScope(container), scope.get(User)];
      return true;
    };
    const Injected = holding(Work, {
      use(request, _response, next) {
        if (this.work.open) note('injected', request);
        next();
      },
    });
    Injectable()(Injected);
    const Acts = holding(Work, { act: () => Promise.reject(note('controller')) });
    Body({ transform: () => note('pipe') })(Acts.prototype, 'act', 0);
    const guard = UseGuards({ canActivate: (context) => note('guard', context.getArgByIndex(0)) });
    const interceptor = UseInterceptors({ intercept: (_context, next) => (note('interceptor'), next.handle()) });
    const middleware = (request, _response, next) => (note('middleware', request), next());
    const root = rootOf({
      controllers: [route(Acts, 'act', Post('act'), guard, interceptor)],
      configure: (consumer) => consumer.apply(middleware, Injected).forRoutes('act'),
    });
    const clutter = { raw: Buffer.from('x'), req: {} };
    const { send } = await listen(root, (app) => {
      // What an application puts on its request is not taken for a wrapped one.
      app.use((request, _response, next) => (scopeOf(Object.assign(request, clutter)), next()));
      filtering((_error, request, response) => (note('filter', request), response.status(418).send()))(app);
    });
    expect((await send('/act', '{}')).status).toBe(418);
    const names = ['middleware', 'injected', 'guard', 'interceptor', 'pipe', 'controller', 'filter'];
    expect(seen).toEqual(Object.fromEntries(names.map((name) => [name, [true, 'ada']])));
    await ended();
  });

  test("setup gets the platform's own request, behind what the application has mounted there", async () => {
    const { container, rootOf } = createWorld();
    const setup = (scope, request) => scope.set(User, request.cookies.user);
    const root = rootOf({
      controllers: [route(plain({ act: () => container.get(User) }), 'act', Get('act'))],
      configure: (consumer) => consumer.apply((_request, _response, next) => next()).forRoutes('act'),
      options: { setup },
    });
    const parse = (request, _response, next) => ((request.cookies = { user: 'eve' }), next());
    const { send } = await listen(root, (app) => {
      const platform = app.getHttpAdapter().getInstance();
      if (Adapter === FastifyAdapter) platform.addHook('onRequest', parse);
      else platform.use(parse);
    });
    expect(await (await send('/act')).text()).toBe('eve');
  });

  test('middleware that injects a service waits for an asynchronous setup, which runs once', async () => {
    const { rootOf } = createWorld();
    const setup = vi.fn((scope) => tick(5).then(() => scope.set(User, 'eve')));
    const Greets = holding(nestToken(User), {
      use(request, _response, next) {
        request.headers.user = this.work;
        next();
      },
    });
    const Acts = plain({ act: (request) => request.headers.user });
    Req()(Acts.prototype, 'act', 0);
    const { send } = await listen(
      rootOf({
        controllers: [route(Acts, 'act', Get('act'))],
        configure: (consumer) => consumer.apply(Greets).forRoutes('act'),
        options: { setup, expose: [User] },
      }),
    );
    expect([await (await send('/act')).text(), setup.mock.calls.length]).toEqual(['eve', 1]);
  });

  test('an asynchronous filter has the scope for a malformed body, a 404 and a dropped upload', async () => {
    const { Work, works, rootOf, ended, reported } = createWorld();
    const seen = [];
    const root = rootOf({ controllers: [route(plain({ act() {} }), 'act', Post())] });
    const { send, dial } = await listen(
      root,
      filtering(async (_error, request, response) => {
        await tick(10);
        seen.push([scopeOf(request).get(User), scopeOf(request).get(Work).open]);
        return response.status(418).send();
      }),
    );
    expect([(await send('/', '{')).status, (await send('/nowhere')).status]).toEqual([418, 418]);
    const socket = dial('POST /', '{', 100);
    await tick(30);
    socket.destroy();
    await until(() => expect([seen, reported]).toEqual([Array(3).fill(['ada', true]), []]));
    await ended(works.length);
  });

  test('a filter that rejects because setup failed ends the request, and not the process', async () => {
    const { rootOf, reported } = createWorld();
    const root = rootOf({ options: { setup: () => Promise.reject(new Error('who?')) } });
    const { send } = await listen(
      root,
      filtering(async (_error, request) => scopeOf(request).get(User)),
    );
    expect([(await send()).status, reported]).toMatchObject([500, [{ code: 'scope-value-missing' }]]);
  });

  test.each(['middleware', 'guard', 'interceptor'])('an abort does not end the scope under a %s', async (where) => {
    const { works, rootOf, ended } = createWorld();
    const [entered, finish] = [gate(), gate()];
    const pause = async (name) => name !== where || (entered.open(), await finish.promise, true);
    const guard = UseGuards({ canActivate: () => pause('guard') });
    const interceptor = UseInterceptors({
      intercept: (_context, next) => pause('interceptor').then(() => next.handle()),
    });
    const middleware = (request, _response, next) => (scopeOf(request), pause('middleware').then(() => next()));
    const { dial } = await listen(
      rootOf({
        controllers: [route(plain({ act() {} }), 'act', Get('act'), guard, interceptor)],
        configure: (consumer) => consumer.apply(middleware).forRoutes('act'),
      }),
    );
    const socket = dial('GET /act');
    await entered.promise;
    socket.destroy();
    await until(() => expect(works[0].status.signal.aborted).toBe(true));
    expect([await tick(10), works[0].open]).toEqual([undefined, true]);
    finish.open();
    await ended();
  });

  test('a controller that an interceptor has given up on keeps its scope, and still fails it', async () => {
    const { Work, works, rootOf, ended } = createWorld();
    const finish = gate();
    const impatient = {
      intercept: (_context, next) =>
        next.handle().pipe(
          timeout(5),
          catchError(() => of('late')),
        ),
    };
    const Slow = route(holding(Work, { act: () => finish.promise }), 'act', Get(), UseInterceptors(impatient));
    const { send } = await listen(rootOf({ controllers: [Slow] }));
    expect([await (await send()).text(), await tick(10), works[0].open]).toEqual(['late', undefined, true]);
    finish.fail(new Error('no'));
    await ended();
    expect(works[0].status.failed).toBe(true);
  });

  test.each(['events', 'download'])('leaving /%s ends the scope', async (path) => {
    const { Work, works, rootOf, ended } = createWorld();
    const Streams = holding(Work, {
      events: () => interval(2).pipe(map((data) => ({ data }))),
      download(response) {
        const stream = new PassThrough();
        stream.write('first part');
        return response.raw ? response.send(stream) : stream.pipe(response);
      },
    });
    Res()(Streams.prototype, 'download', 0);
    route(marked(Streams, 'events', Sse('events')), 'download', Get('download'));
    const socket = (await listen(rootOf({ controllers: [Streams] }))).dial(`GET /${path}`);
    await once(socket, 'data');
    expect([await tick(10), works[0].open]).toEqual([undefined, true]);
    socket.destroy();
    await ended();
  });

  test.each(['forRoot', 'forRootAsync'])(
    'with %s a transient that needs a scope is not shared in a request',
    async (verb) => {
      const { Work, container } = createWorld();
      class Draft {
        static inject = [Work];
        constructor(readonly work) {}
      }
      container.register(Draft);
      const mortise =
        verb === 'forRoot'
          ? MortiseModule.forRoot({ container, expose: [Draft] })
          : MortiseModule.forRootAsync({ useFactory: () => container, exposePerRequest: [Draft] });
      const [First, Second] = [holding(Draft, {}), holding(Draft, {})];
      class Compares {
        constructor(
          readonly first,
          readonly second,
        ) {}
        act(request) {
          const [a, b] = [this.first.work, this.second.work];
          return [a === b, a.work === b.work, a.work === scopeOf(request).get(Work)];
        }
      }
      Req()(Compares.prototype, 'act', 0);
      class App {}
      Module({
        imports: [mortise],
        providers: [First, Second],
        controllers: [route(injecting(Compares, First, Second), 'act', Get())],
      })(App);
      const { send } = await listen(App);
      for (let count = 0; count < 2; count++) expect(await (await send()).json()).toEqual([false, true, true]);
    },
  );

  test('drainTimeout cuts a stuck request, says so, and lets the application close', async () => {
    const { container, rootOf, reported } = createWorld();
    const entered = gate();
    const Stuck = route(plain({ act: () => (entered.open(), gate().promise) }), 'act', Get());
    const { app, dial } = await listen(rootOf({ controllers: [Stuck], options: { drainTimeout: 20 } }));
    const cut = once(dial().resume(), 'close');
    await entered.promise;
    await Promise.all([app.close(), cut]);
    expect([container.disposed, reported]).toMatchObject([true, [{ code: 'aborted' }]]);
  });

  test("a GraphQL resolver has its request's scope, also after an abort, and fails it by throwing", async () => {
    const { Work, works, rootOf, ended } = createWorld();
    const [entered, finish] = [gate(), gate()];
    const Status = holding(Work, {
      open() {
        return this.work.open;
      },
      slow: () => (entered.open(), finish.promise),
    });
    Resolver()(marked(marked(Status, 'open', Query('open')), 'slow', Query('slow')));
    const typeDefs = 'type Query { open: Boolean, slow: Boolean }';
    const imports = [GraphQLModule.forRoot({ driver: ApolloDriver, typeDefs, playground: false })];
    const { send, dial } = await listen(rootOf({ imports, providers: [Status] }));
    expect(await (await send('/graphql', '{"query":"{open}"}')).json()).toEqual({ data: { open: true } });
    await ended();

    const socket = dial('POST /graphql', '{"query":"{slow}"}');
    await entered.promise;
    socket.destroy();
    await until(() => expect(works[1].status.signal.aborted).toBe(true));
    expect([await tick(10), works[1].open]).toEqual([undefined, true]);
    finish.fail(new Error('no'));
    await ended(2);
    expect(works.map(({ status }) => status.failed)).toEqual([false, true]);
  });

  test("a GraphQL subscription has its connection's scope", async () => {
    const { Work, rootOf, ended } = createWorld();
    const Feed = holding(Work, {
      async *open() {
        for (;;) yield (await tick(10), { open: this.work.open });
      },
    });
    Resolver()(marked(Feed, 'open', Subscription('open')));
    const typeDefs = 'type Query { none: Int } type Subscription { open: Boolean }';
    const graphql = { driver: ApolloDriver, typeDefs, playground: false, subscriptions: { 'graphql-ws': true } };
    const { port } = await listen(rootOf({ imports: [GraphQLModule.forRoot(graphql)], providers: [Feed] }));
    const client = new WebSocket(`ws://127.0.0.1:${port}/graphql`, 'graphql-transport-ws');
    const next = async () => JSON.parse((await once(client, 'message'))[0]).payload;
    await once(client, 'open');
    client.send('{"type":"connection_init"}');
    await next();
    client.send(JSON.stringify({ type: 'subscribe', id: '1', payload: { query: 'subscription { open }' } }));
    expect([await next(), await next()]).toEqual(Array(2).fill({ data: { open: true } }));
    client.close();
    await ended();
  });

  async function listenForSockets(root) {
    const { port } = await listen(root, (app) => void app.useWebSocketAdapter(new WsAdapter(app)));
    return async () => {
      const client = new WebSocket(`ws://127.0.0.1:${port}/hello`);
      await once(client, 'open');
      const ask = async () => (client.send('{"event":"ask"}'), JSON.parse((await once(client, 'message'))[0]));
      return { client, ask };
    };
  }
  const gateway = (type) => (WebSocketGateway({ path: '/hello' })(marked(type, 'ask', SubscribeMessage('ask'))), type);

  test("a gateway's client has a scope from its connection until it leaves", async () => {
    const { Work, works, container, rootOf, ended } = createWorld();
    const Gateway = gateway(
      plain({
        handleConnection: (client) => void scopeOf(client).get(Work),
        ask: (client) => [container.get(User), works.indexOf(scopeOf(client).get(Work))],
      }),
    );
    const ws = { setup: (scope, _client, request) => tick(10).then(() => scope.set(User, request.url)) };
    const dial = await listenForSockets(rootOf({ providers: [Gateway], options: { ws } }));
    const [first, second] = [await dial(), await dial()];
    expect([await first.ask(), await second.ask(), await first.ask()]).toEqual([
      ['/hello', 0],
      ['/hello', 1],
      ['/hello', 0],
    ]);
    for (const { client } of [first, second]) client.close();
    await ended(2);
  });

  test('a gateway is injected from that scope, or on NestJS 11 refused at start-up', async ({ task }) => {
    const { Work, rootOf, ended } = createWorld();
    const root = rootOf({
      providers: [
        gateway(
          holding(Work, {
            ask() {
              return [this.work.open];
            },
          }),
        ),
      ],
    });
    if (task.file.projectName === 'nest-11') {
      return expect(listenForSockets(root)).rejects.toThrow(
        /Holder is a gateway[^]*Holder -> Work[^]*scopeOf\(client\)/,
      );
    }
    const { client, ask } = await (await listenForSockets(root))();
    expect([await ask(), await tick(10), await ask()]).toEqual([[true], undefined, [true]]);
    client.close();
    await ended();
  });
});

describe.each(['alone', 'beside HTTP'])('a microservice %s', (mode) => {
  async function listen(root) {
    const options = { transport: Transport.TCP, options: { host: '127.0.0.1', port: 0 } };
    const app = await (mode === 'alone'
      ? NestFactory.createMicroservice(root, { ...options, ...quiet })
      : NestFactory.create(root, quiet));
    const service = mode === 'alone' ? app : (await app.init()).connectMicroservice(options);
    await service.listen();
    const client = ClientProxyFactory.create({
      ...options,
      options: { host: '127.0.0.1', port: service.unwrap().address().port },
    });
    onTestFinished(() => (client.close(), app.close()));
    return { client, send: (data) => firstValueFrom(client.send('act', data).pipe(toArray())) };
  }

  test.each(['injected', 'ambient'])('gives each message a scope of its own (%s)', async (how) => {
    const { Work, works, container, rootOf, ended } = createWorld();
    const methods = {
      async act(data) {
        const work = this.work ?? container.get(Work);
        await tick(10);
        if (data === 'bad') throw new Error('no');
        return interval(5).pipe(
          take(2),
          map(() => [container.get(User), work.open]),
        );
      },
      async hear() {
        heard((await tick(10), this.work ?? container.get(Work)).open);
      },
    };
    const heard = vi.fn();
    const Handlers = how === 'injected' ? holding(Work, methods) : plain(methods);
    const guard = UseGuards({ canActivate: (context) => scopeOf(context.switchToRpc().getContext()).has(User) });
    route(marked(Handlers, 'hear', EventPattern('hear')), 'act', MessagePattern('act'), guard);
    const rpc = { setup: (scope, data) => tick(5).then(() => scope.set(User, data)) };
    const { client, send } = await listen(rootOf({ controllers: [Handlers], options: { rpc } }));

    const twice = (user) => Array(2).fill([user, true]);
    expect(await Promise.all([send('ada'), send('bob')])).toEqual([twice('ada'), twice('bob')]);
    await expect(send('bad')).rejects.toMatchObject({ status: 'error' });
    client.emit('hear', 'eve');
    await ended(4);
    expect([works.map(({ status }) => status.failed), heard.mock.calls]).toEqual([
      [false, false, true, false],
      [[true]],
    ]);
  });

  test('answers a failing setup with an error, and ends the scope', async () => {
    const { Work, rootOf, ended } = createWorld();
    const act = vi.fn();
    const rpc = { setup: (scope) => (scope.get(Work), JSON.parse('{')) };
    const controllers = [route(plain({ act: () => act() }), 'act', MessagePattern('act'))];
    await expect((await listen(rootOf({ controllers, options: { rpc } }))).send(1)).rejects.toMatchObject({
      status: 'error',
    });
    await ended();
    expect(act).not.toHaveBeenCalled();
  });
});
