// The bank on each framework. Given no container, it uses the bank that is written `byHand`.
// `/plain` takes the bank from the request's scope. `/injected` is given it, where the adapter has `handler`.
import { HOST, listening, serveFetch } from '../listening.js';
import { answerTo, Bank } from './bank.js';

const transfer = (bank, headers) => bank.transfer(Number(headers['x-id']), headers['x-kind']);
const transferByFetch = (bank, { headers }) => bank.transfer(Number(headers.get('x-id')), headers.get('x-kind'));
const responseOf = ({ status, body }) => new Response(body, { status });

/** Both handlers for a `route`, which takes the framework's `count` arguments and then the bank. */
function handlers({ handler, scopeOf }, container, byHand, route) {
  const count = route.length - 1;
  const plain = async (...args) => route(...args.slice(0, count), byHand ?? (await scopeOf(args[0]).getAsync(Bank)));
  return { plain, injected: container ? handler(container, [Bank], route) : plain };
}

async function express(container, byHand) {
  const adapter = await import('@mortise/integrations/express');
  const app = (await import('express')).default();
  const send = (res, { status, body }) => void res.status(status).end(body);
  const route = async (req, res, bank) => send(res, await transfer(bank, req.headers));
  const { plain, injected } = handlers(adapter, container, byHand, route);
  if (container) app.use(adapter.scopePerRequest(container));
  app.post('/plain', plain).post('/injected', injected);
  app.use((error, _req, res, _next) => send(res, answerTo(error)));
  return listening(app.listen(0, HOST));
}

async function fastify(container, byHand) {
  const adapter = await import('@mortise/integrations/fastify');
  const app = (await import('fastify')).default();
  const send = (reply, { status, body }) => (reply.code(status), body);
  const route = async (request, reply, bank) => send(reply, await transfer(bank, request.headers));
  const { plain, injected } = handlers(adapter, container, byHand, route);
  if (container) await app.register(adapter.mortise, { container });
  app.setErrorHandler(async (error, _request, reply) => send(reply, answerTo(error)));
  await app.post('/plain', plain).post('/injected', injected).listen({ host: HOST, port: 0 });
  return { server: app.server };
}

async function koa(container, byHand) {
  const adapter = await import('@mortise/integrations/koa');
  const app = Object.assign(new (await import('koa')).default(), { silent: true });
  const route = async (ctx, bank) => void Object.assign(ctx, await transfer(bank, ctx.headers));
  const { plain, injected } = handlers(adapter, container, byHand, route);
  app.use((ctx, next) => next().catch((error) => Object.assign(ctx, answerTo(error))));
  if (container) app.use(adapter.scopePerRequest(container));
  app.use((ctx) => (ctx.path === '/plain' ? plain(ctx) : injected(ctx)));
  return listening(app.listen(0, HOST));
}

async function hono(container, byHand) {
  const adapter = await import('@mortise/integrations/hono');
  const app = new (await import('hono')).Hono();
  const route = async (c, bank) => responseOf(await transferByFetch(bank, c.req.raw));
  const { plain, injected } = handlers(adapter, container, byHand, route);
  if (container) app.use(adapter.scopePerRequest(container));
  app.onError((error) => responseOf(answerTo(error)));
  return serveFetch(app.post('/plain', plain).post('/injected', injected).fetch);
}

/** Without Node's bindings, the adapter follows each body as it does on other runtimes. */
const fetchHandler = (passesBindings) => async (container, byHand) => {
  const { withRequestScope } = await import('@mortise/integrations/fetch');
  const route = async (request, scope) =>
    responseOf(await transferByFetch(byHand ?? (await scope.getAsync(Bank)), request));
  const fetch = container ? withRequestScope(container, route) : route;
  return serveFetch((request, bindings) =>
    fetch(request, passesBindings ? bindings : undefined).catch((error) => responseOf(answerTo(error))),
  );
};

const nest = (platform, adapterName) => async (container, byHand) => {
  const { MortiseModule, scopeOf } = await import('@mortise/integrations/nestjs');
  const { Controller, Module, Post, Req, Res } = await import('@nestjs/common');
  const { NestFactory } = await import('@nestjs/core');
  const Adapter = (await import(platform))[adapterName];
  class Routes {
    async route(request, response) {
      const { status, body } = await transfer(byHand ?? (await scopeOf(request).getAsync(Bank)), request.headers);
      response.status(status);
      return body;
    }
  }
  Req()(Routes.prototype, 'route', 0);
  Res({ passthrough: true })(Routes.prototype, 'route', 1);
  Post(['plain', 'injected'])(Routes.prototype, 'route', Object.getOwnPropertyDescriptor(Routes.prototype, 'route'));
  Controller()(Routes);
  class App {}
  Module({ imports: container ? [MortiseModule.forRoot({ container })] : [], controllers: [Routes] })(App);
  const app = await NestFactory.create(App, new Adapter(), { logger: false });
  app.useGlobalFilters({
    catch(error, host) {
      const { status, body } = answerTo(error);
      host.switchToHttp().getResponse().status(status).send(body);
    },
  });
  await app.listen(0, HOST);
  return { server: app.getHttpServer() };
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
