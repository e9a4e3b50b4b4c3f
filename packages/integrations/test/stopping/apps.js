// One app on each framework, under the recipe that the docs give for it. Each takes the container and the `routes` that
// all of them serve, and gives the server.
import { createServer, Server } from 'node:http';
import { Readable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { manage } from '@mortise/application';
import { manageServer } from '@mortise/application/node';
import { singleton, token, useFactory, useValue } from '@mortise/core';
import { withScope } from '@mortise/lifestyles';
import { WebSocketServer } from 'ws';

const ADDRESS = { port: 0, host: '127.0.0.1' };
const EVENT_STREAM = { 'content-type': 'text/event-stream' };

/** It takes a while, so that it is missed unless it is awaited. */
const closeFramework = () => delay(50).then(() => console.log('framework closed'));

/** For the frameworks whose middleware never sees an upgrade, so that a WebSocket has no request's scope. */
function managed(container, routes, server) {
  new WebSocketServer({ server }).on('connection', (socket) => {
    void withScope(container, (scope) => new Promise((closed) => routes.socket(scope, socket.on('close', closed))));
  });
  container.register(Server, useValue(server));
  manageServer(container, Server, ADDRESS);
  return server;
}

async function express(container, routes) {
  const { scopeOf, scopePerRequest } = await import('@mortise/integrations/express');
  const app = (await import('express')).default().use(scopePerRequest(container));
  app.get('/events', async (req, res) => {
    res.writeHead(200, EVENT_STREAM);
    for await (const event of routes.events(scopeOf(req))) res.write(event);
    res.end();
  });
  app.post('/:kind', async (req, res) => res.send(await routes.write(scopeOf(req), req.url)));
  return managed(container, routes, createServer(app));
}

async function koa(container, routes) {
  const { scopeOf, scopePerRequest } = await import('@mortise/integrations/koa');
  const app = new (await import('koa')).default().use(scopePerRequest(container));
  app.use(async (ctx) => {
    if (ctx.method === 'POST') return void (ctx.body = await routes.write(scopeOf(ctx), ctx.url));
    ctx.set(EVENT_STREAM);
    ctx.body = Readable.from(routes.events(scopeOf(ctx)));
  });
  return managed(container, routes, createServer(app.callback()));
}

async function respond(routes, scope, { method, url }) {
  if (method === 'POST') return new Response(await routes.write(scope, url));
  const body = ReadableStream.from(routes.events(scope)).pipeThrough(new TextEncoderStream());
  return new Response(body, { headers: EVENT_STREAM });
}

async function hono(container, routes) {
  const { scopeOf, scopePerRequest } = await import('@mortise/integrations/hono');
  const { createAdaptorServer } = await import('@hono/node-server');
  const app = new (await import('hono')).Hono().use(scopePerRequest(container));
  app.all('*', (c) => respond(routes, scopeOf(c), c.req.raw));
  return managed(container, routes, createAdaptorServer({ fetch: app.fetch }));
}

/** Without Node's bindings, the adapter follows each body as it does on other runtimes. */
async function fetchHandler(container, routes) {
  const { withRequestScope } = await import('@mortise/integrations/fetch');
  const { createAdaptorServer } = await import('@hono/node-server');
  const answer = withRequestScope(container, (request, scope) => respond(routes, scope, request));
  return managed(container, routes, createAdaptorServer({ fetch: (request) => answer(request) }));
}

async function fastify(container, routes) {
  const { mortise, scopeOf } = await import('@mortise/integrations/fastify');
  const app = (await import('fastify')).default();
  await app.register((await import('@fastify/websocket')).default);
  await app.register(mortise, { container });
  app.get('/socket', { websocket: true }, (socket, request) => routes.socket(scopeOf(request), socket));
  app.get('/events', (request, reply) =>
    reply.headers(EVENT_STREAM).send(Readable.from(routes.events(scopeOf(request)))),
  );
  app.post('/:kind', (request) => routes.write(scopeOf(request), request.url));
  app.addHook('onClose', closeFramework);

  const App = token('App');
  container.register(App, useValue(app)).register(Server, useValue(app.server));
  manage(container, App, { start: (app) => app.ready(), stop: (app) => app.close() });
  manageServer(container, Server, ADDRESS);
  return app.server;
}

function decorate(type, method, ...decorators) {
  const descriptor = Object.getOwnPropertyDescriptor(type.prototype, method);
  for (const decorator of decorators) decorator(type.prototype, method, descriptor);
}

const nest = (platform, adapterName) => async (container, routes) => {
  const { MortiseModule, scopeOf } = await import('@mortise/integrations/nestjs');
  const { Controller, Module, Post, Req, Sse } = await import('@nestjs/common');
  const { NestFactory } = await import('@nestjs/core');
  const { WsAdapter } = await import('@nestjs/platform-ws');
  const { WebSocketGateway } = await import('@nestjs/websockets');
  const { interval, map } = await import('rxjs');
  const Adapter = (await import(platform))[adapterName];

  class Routes {
    write(request) {
      return routes.write(scopeOf(request), request.url);
    }
    events(request) {
      routes.watch(scopeOf(request), 'events');
      return interval(10).pipe(map(() => ({ data: 'news' })));
    }
  }
  for (const method of ['write', 'events']) Req()(Routes.prototype, method, 0);
  decorate(Routes, 'write', Post(':kind'));
  decorate(Routes, 'events', Sse('events'));
  Controller()(Routes);
  class Gateway {
    handleConnection = (socket) => routes.socket(scopeOf(socket), socket);
    onApplicationShutdown = closeFramework;
  }
  WebSocketGateway({ path: '/socket' })(Gateway);
  class Root {}
  Module({ imports: [MortiseModule.forRoot({ container })], controllers: [Routes], providers: [Gateway] })(Root);

  const App = token('App');
  const kept = { lifestyle: singleton, dispose: false };
  container.register(
    App,
    useFactory([], () => app),
    kept,
  );
  container.register(
    Server,
    useFactory([App], (app) => app.getHttpServer()),
    kept,
  );
  const start = async (app) => {
    await app.init();
    if (adapterName === 'FastifyAdapter') await app.getHttpAdapter().getInstance().ready();
  };
  manage(container, App, { ingress: true, start, stop: (app) => app.close() });
  manageServer(container, Server, ADDRESS);

  const app = await NestFactory.create(Root, new Adapter(), { logger: false });
  app.useWebSocketAdapter(new WsAdapter(app));
  return app.getHttpServer();
};

export const APPS = {
  Express: express,
  Koa: koa,
  Fastify: fastify,
  Hono: hono,
  Fetch: fetchHandler,
  'NestJS on Express': nest('@nestjs/platform-express', 'ExpressAdapter'),
  'NestJS on Fastify': nest('@nestjs/platform-fastify', 'FastifyAdapter'),
};
