// The application on each framework. Given no container, it is wired by hand.
// Each resolves to its server, and to `close` if closing it also disposes the container.
import { pipeline, Readable } from 'node:stream';
import { HOST, listening, serveFetch } from '../listening.js';
import { Database, respond, User, Work } from './work.js';

const database = new Database();

async function byHand(user, kind) {
  const work = new Work(user, database);
  try {
    return await respond(work, user, kind);
  } finally {
    work[Symbol.dispose]();
  }
}

const setup = (scope, { headers }) => scope.set(User, headers['x-user']);
const responseOf = (body) => new Response(typeof body === 'string' ? body : Readable.toWeb(body));

async function express(container, answer) {
  const { handler, scopePerRequest } = await import('@mortise/integrations/express');
  const app = (await import('express')).default();
  const route = async ({ headers }, res, work) => {
    const body = await answer(work, headers['x-user'], headers['x-kind']);
    if (typeof body === 'string') res.end(body);
    else pipeline(body, res, () => {});
  };
  if (container) app.use(scopePerRequest(container, { setup }));
  app.get('/', container ? handler(container, [Work], route) : (req, res) => route(req, res));
  return listening(app.listen(0, HOST));
}

async function fastify(container, answer) {
  const { handler, mortise } = await import('@mortise/integrations/fastify');
  const app = (await import('fastify')).default();
  const route = ({ headers }, _reply, work) => answer(work, headers['x-user'], headers['x-kind']);
  if (container) await app.register(mortise, { container, setup }).addHook('onClose', () => container.dispose());
  await app.get('/', container ? handler(container, [Work], route) : route).listen({ host: HOST, port: 0 });
  return { server: app.server, close: () => app.close() };
}

async function koa(container, answer) {
  const { handler, scopePerRequest } = await import('@mortise/integrations/koa');
  const app = Object.assign(new (await import('koa')).default(), { silent: true });
  const route = async (ctx, work) => void (ctx.body = await answer(work, ctx.headers['x-user'], ctx.headers['x-kind']));
  if (container) app.use(scopePerRequest(container, { setup }));
  app.use(container ? handler(container, [Work], route) : (ctx) => route(ctx));
  return listening(app.listen(0, HOST));
}

async function hono(container, answer) {
  const { handler, scopePerRequest } = await import('@mortise/integrations/hono');
  const app = new (await import('hono')).Hono();
  const route = async ({ req }, work) => responseOf(await answer(work, req.header('x-user'), req.header('x-kind')));
  if (container) app.use(scopePerRequest(container, { setup: (scope, c) => scope.set(User, c.req.header('x-user')) }));
  return serveFetch(app.get('/', container ? handler(container, [Work], route) : (c) => route(c)).fetch);
}

/** Without Node's bindings, the adapter follows each body as it does on other runtimes. */
const fetchHandler = (passesBindings) => async (container, answer) => {
  const { withRequestScope } = await import('@mortise/integrations/fetch');
  const route = async ({ headers }, scope) =>
    responseOf(await answer(scope?.get(Work), headers.get('x-user'), headers.get('x-kind')));
  if (!container) return serveFetch((request) => route(request));
  const fetch = withRequestScope(container, route, {
    setup: (scope, { headers }) => scope.set(User, headers.get('x-user')),
  });
  return serveFetch(passesBindings ? fetch : (request) => fetch(request));
};

const nest = (platform, adapterName) => async (container, answer) => {
  const { MortiseModule, scopeOf } = await import('@mortise/integrations/nestjs');
  const { Controller, Get, Module, Req, StreamableFile } = await import('@nestjs/common');
  const { NestFactory } = await import('@nestjs/core');
  const Adapter = (await import(platform))[adapterName];
  class Routes {
    async route(request) {
      const { headers } = request;
      const body = await answer(container && scopeOf(request).get(Work), headers['x-user'], headers['x-kind']);
      return typeof body === 'string' ? body : new StreamableFile(body);
    }
  }
  Req()(Routes.prototype, 'route', 0);
  Get()(Routes.prototype, 'route', Object.getOwnPropertyDescriptor(Routes.prototype, 'route'));
  Controller()(Routes);
  class App {}
  Module({ imports: container ? [MortiseModule.forRoot({ container, setup })] : [], controllers: [Routes] })(App);
  const app = await NestFactory.create(App, new Adapter(), { logger: false });
  await app.listen(0, HOST);
  return { server: app.getHttpServer(), close: () => app.close() };
};

export const APPS = {
  Express: express,
  Fastify: fastify,
  Koa: koa,
  Hono: hono,
  Fetch: fetchHandler(true),
  'Fetch, following bodies': fetchHandler(false),
  'NestJS on Express': nest('@nestjs/platform-express', 'ExpressAdapter'),
  'NestJS on Fastify': nest('@nestjs/platform-fastify', 'FastifyAdapter'),
};

export const answerByHand = (_work, user, kind) => byHand(user, kind);
