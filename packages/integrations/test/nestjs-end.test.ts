import { once } from 'node:events';
import { Readable } from 'node:stream';
import { MortiseModule, nestToken, scopeOf } from '@mortise/integrations/nestjs';
import { currentScope, withScope } from '@mortise/lifestyles';
import { tick } from '@mortise/test-helpers';
import { ApolloDriver } from '@nestjs/apollo';
import { Catch, Get, Module, Req, Res, StreamableFile, UseGuards, UseInterceptors } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Args, GraphQLModule, Mutation, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { ClientProxyFactory, EventPattern, MessagePattern, Transport } from '@nestjs/microservices';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { WsAdapter } from '@nestjs/platform-ws';
import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { catchError, defer, firstValueFrom, map, of, retry, timeout } from 'rxjs';
import { describe, expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { byInject, onLambda, overPort } from './hosts.ts';
import { injecting, marked, route } from './nest-helpers.ts';
import { createStore, describeRequestEnds, Tx, write } from './request-end-suite.ts';
import { until } from './request-scope-suite.ts';

const quiet = { logger: false, abortOnError: false };
const plain = (methods) => Object.assign(class Plain {}.prototype, methods).constructor;

function rootOf(container, { imports = [], options, ...metadata }) {
  class App {}
  Module({ imports: [MortiseModule.forRoot({ container, expose: [Tx], ...options }), ...imports], ...metadata })(App);
  return App;
}

async function create(Adapter, root) {
  const app = await NestFactory.create(root, new Adapter(), quiet);
  onTestFinished(() => (app.getHttpServer().closeAllConnections(), app.close()));
  return app;
}

const listen = async (app) => (await app.listen(0, '127.0.0.1'), overPort(app.getHttpServer().address().port));
const platformOf = async (app) => (await app.init()).getHttpAdapter().getInstance();

describe.each([
  ['Express', ExpressAdapter, listen, { isServer: true }],
  ['Express on Lambda', ExpressAdapter, async (app) => onLambda(await platformOf(app)), { isServer: false }],
  ['Fastify', FastifyAdapter, listen, { isServer: true }],
  ['Fastify by inject', FastifyAdapter, async (app) => byInject(await platformOf(app)), { isServer: false }],
])('on %s', (_name, Adapter, host, traits) => {
  describeRequestEnds(async (container, options, { before, act, onError }) => {
    function prepare(response, { status, headers = {}, body }) {
      for (const [name, value] of Object.entries(headers)) response.header(name, value);
      response.status(status);
      // Not every version of Nest destroys the file of a client that has left.
      if (body instanceof Readable) (response.raw ?? response).once('close', () => body.destroy());
      return body instanceof Readable ? new StreamableFile(body) : body;
    }
    const Acts = plain({ act: async (request, response) => prepare(response, await act(scopeOf(request))) });
    Req()(Acts.prototype, 'act', 0);
    Res({ passthrough: true })(Acts.prototype, 'act', 1);
    const guard = UseGuards({
      canActivate: async (context) => (await before(scopeOf(context.getArgByIndex(0))), true),
    });
    const Filter = plain({
      async catch(error, context) {
        const [request, response] = context.getArgs();
        response.send(prepare(response, await onError(error, scopeOf(request))));
      },
    });
    Catch()(Filter);
    const app = await create(Adapter, rootOf(container, { options, controllers: [route(Acts, 'act', Get(), guard)] }));
    return host(app.useGlobalFilters(new Filter()));
  }, traits);
});

describe.each([
  ['Express', ExpressAdapter],
  ['Fastify', FastifyAdapter],
])('on %s', (_name, Adapter) => {
  test('a retry that goes on in a transaction which has failed is not acknowledged', async () => {
    const { container, rows } = createStore();
    let tries = 0;
    const act = async () => (await write(currentScope(container), 'a'), tries++ ? 'done' : Promise.reject(new Error()));
    const retrying = UseInterceptors({ intercept: (_context, next) => defer(() => next.handle()).pipe(retry(1)) });
    const controllers = [route(plain({ act }), 'act', Get(), retrying)];
    const { send } = await listen(await create(Adapter, rootOf(container, { controllers })));
    expect([(await send()).status, tries, rows]).toEqual([500, 2, []]);
  });

  const pipingThrough = (...operators) => ({ intercept: (_context, next) => next.handle().pipe(...operators) });
  const recovering = pipingThrough(catchError(() => of('sorry')));
  test.each([
    ['catches a timeout', [recovering, pipingThrough(timeout(10))]],
    ["catches another's error", [recovering, pipingThrough(map(() => JSON.parse('{')))]],
    ['gives a fallback after a timeout', [pipingThrough(timeout({ first: 10, with: () => of('sorry') }))]],
  ])('nothing commits if an interceptor %s', async (_what, interceptors) => {
    const { container, log } = createStore();
    const act = () => write(currentScope(container), 'debit').then(() => tick(40));
    const controllers = [route(plain({ act }), 'act', Get(), UseInterceptors(...interceptors))];
    const { send } = await listen(await create(Adapter, rootOf(container, { controllers })));
    expect([await (await send()).text(), log]).toEqual(['sorry', ['rollback']]);
  });

  describe('GraphQL', () => {
    async function start() {
      const store = createStore();
      class Orders {
        constructor(readonly tx) {}
        place(item) {
          this.tx.write(item);
          if (item === 'gin') throw new Error('no licence');
          return { item };
        }
        count() {
          return 1;
        }
        broken() {
          throw new Error('no such thing');
        }
      }
      Args('item')(Orders.prototype, 'place', 0);
      marked(marked(Orders, 'count', Query('count')), 'broken', Query('broken'));
      Resolver()(marked(injecting(Orders, nestToken(Tx)), 'place', Mutation('place')));
      const Fields = marked(plain({ price: () => JSON.parse('{') }), 'price', ResolveField('price'));
      Resolver('Order')(Fields);
      const typeDefs = `type Query { count: Int, broken: Int } type Order { item: String, price: Int }
        type Mutation { place(item: String): Order }`;
      const imports = [GraphQLModule.forRoot({ driver: ApolloDriver, typeDefs, playground: false })];
      const { port } = await listen(
        await create(Adapter, rootOf(store.container, { imports, providers: [Orders, Fields] })),
      );
      async function ask(query) {
        const init = {
          method: 'POST',
          headers: { 'content-type': 'application/json' },
          body: JSON.stringify({ query }),
        };
        const response = await fetch(`http://127.0.0.1:${port}/graphql`, init);
        const { data, errors } = await response.json();
        return { status: response.status, data, errors: errors?.length ?? 0, rows: [...store.rows] };
      }
      return { ...store, ask };
    }
    const place = (item, fields = 'item') => `${item}: place(item: "${item}") { ${fields} }`;

    test('an answer without errors is committed first, and replaced if that fails', async () => {
      const { ask } = await start();
      expect(await ask(`mutation { ${place('bad')} }`)).toMatchObject({ status: 500, data: undefined, rows: [] });
      expect(await ask(`mutation { ${place('tea')} }`)).toEqual({
        status: 200,
        data: { tea: { item: 'tea' } },
        errors: 0,
        rows: ['tea'],
      });
    });

    test.each([
      ['a later mutation', `${place('tea')} ${place('gin')}`],
      ['an earlier mutation', `${place('gin')} ${place('tea')}`],
      ['a field of the result', place('tea', 'item price')],
    ])('an error in %s rolls back, and the answer keeps its errors and loses its data', async (_where, fields) => {
      const { ask, log, reported } = await start();
      expect(await ask(`mutation { ${fields} }`)).toEqual({ status: 200, data: null, errors: 1, rows: [] });
      expect([log, reported]).toEqual([['rollback'], []]);
    });

    test('a query with errors keeps the rest of its data', async () => {
      const { ask } = await start();
      expect(await ask('{ broken count }')).toMatchObject({ status: 200, data: { count: 1 }, errors: 1 });
    });
  });

  test("a gateway's connection commits its setup, and then refuses a transaction outside an inner scope", async () => {
    const { container, rows } = createStore();
    const Gateway = plain({
      async ask(client) {
        await withScope(scopeOf(client), (inner) => write(inner, 'inner'));
        return [await write(scopeOf(client), 'late').catch(({ code }) => code)];
      },
    });
    WebSocketGateway()(marked(Gateway, 'ask', SubscribeMessage('ask')));
    const options = { ws: { setup: (scope) => write(scope, 'setup') } };
    const app = await create(Adapter, rootOf(container, { providers: [Gateway], options }));
    const client = new WebSocket(`ws://127.0.0.1:${(await listen(app.useWebSocketAdapter(new WsAdapter(app)))).port}`);
    await once(client, 'open');
    client.send('{"event":"ask"}');
    expect([JSON.parse((await once(client, 'message'))[0]), rows]).toEqual([['transaction-ended'], ['setup', 'inner']]);
    client.close();
  });
});

describe('a microservice', () => {
  async function start(controllersOf) {
    const store = createStore();
    const options = { transport: Transport.TCP, options: { host: '127.0.0.1', port: 0 } };
    const root = rootOf(store.container, { controllers: controllersOf(store.container) });
    const app = await NestFactory.createMicroservice(root, { ...options, ...quiet });
    await app.listen();
    const { port } = app.unwrap().address();
    const client = ClientProxyFactory.create({ ...options, options: { host: '127.0.0.1', port } });
    onTestFinished(() => (client.close(), app.close()));
    const send = (data) => firstValueFrom(client.send('act', data)).catch(() => 'error');
    return { ...store, client, send };
  }

  test.each([
    ['a value', []],
    ['an observable', [UseInterceptors({ intercept: (_context, next) => next.handle() })]],
  ])('commits before it replies with %s, and replies with an error if it cannot', async (_what, enhancers) => {
    class Handlers {
      constructor(readonly tx) {}
      act(row) {
        this.tx.write(row);
        if (row === 'gin') throw new Error('no');
        return 'done';
      }
    }
    const guard = UseGuards({ canActivate: (context) => context.getArgByIndex(0) !== 'stranger' });
    const { send, rows, log, reported } = await start(() => [
      route(injecting(Handlers, nestToken(Tx)), 'act', MessagePattern('act'), guard, ...enhancers),
    ]);
    expect([await send('tea'), [...rows]]).toEqual(['done', ['tea']]);
    for (const row of ['bad', 'gin', 'stranger']) expect(await send(row)).toBe('error');
    await until(() => expect([rows, log, reported]).toEqual([['tea'], ['commit', 'rollback', 'rollback'], []]));
  });

  test('commits the handlers of one event together, when the last has finished', async () => {
    const hearing = (container, row, delay) =>
      route(
        plain({ hear: () => tick(delay).then(() => write(currentScope(container), row)) }),
        'hear',
        EventPattern('hear'),
      );
    const { client, rows, log } = await start((container) => [
      hearing(container, 'quick', 0),
      hearing(container, 'slow', 30),
    ]);
    client.emit('hear', 1);
    await until(() => expect([rows, log]).toEqual([['quick', 'slow'], ['commit']]));
  });
});
