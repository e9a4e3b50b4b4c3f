import { pipeline, Readable } from 'node:stream';
import * as onExpress from '@mortise/integrations/express';
import * as onFastify from '@mortise/integrations/fastify';
import { withRequestScope } from '@mortise/integrations/fetch';
import * as onHono from '@mortise/integrations/hono';
import * as onKoa from '@mortise/integrations/koa';
import express5 from 'express';
import express4 from 'express4';
import fastify from 'fastify';
import { Hono } from 'hono';
import Koa from 'koa';
import { describe, onTestFinished } from 'vitest';
import { byInject, inProcess, onHonoServer, onLambda, onNodeServer, overPort } from './hosts.ts';
import { describeRequestEnds } from './request-end-suite.ts';

/** Each makes an app whose handler goes through `inject`, which is the adapter's `handler` or nothing. */
const expressApp = (express) => (container, options, route, inject) => {
  const { scopeOf } = onExpress;
  const send = (res, { status, headers = {}, body }) => {
    res.status(status).set(headers);
    if (body instanceof Readable) pipeline(body, res, () => {});
    else res.send(body);
  };
  const act = async (req, res) => send(res, await route.act(scopeOf(req)));
  return express()
    .use(onExpress.scopePerRequest(container, options))
    .use((req, _res, next) => Promise.resolve(route.before(scopeOf(req))).then(() => next(), next))
    .get('/', inject ? onExpress.handler(container, [], act) : (req, res, next) => act(req, res).catch(next))
    .use(async (error, req, res, _next) => send(res, await route.onError(error, scopeOf(req))));
};

function koaApp(container, options, route, inject) {
  const { scopeOf } = onKoa;
  const send = (ctx, { status, headers = {}, body }) => Object.assign(ctx, { body, status }).set(headers);
  const act = async (ctx) => send(ctx, await route.act(scopeOf(ctx)));
  return Object.assign(new Koa(), { silent: true })
    .use((ctx, next) => next().catch(async (error) => send(ctx, await route.onError(error, scopeOf(ctx)))))
    .use(onKoa.scopePerRequest(container, options))
    .use(async (ctx, next) => (await route.before(scopeOf(ctx)), next()))
    .use(inject ? onKoa.handler(container, [], act) : act);
}

async function fastifyApp(container, options, route, inject) {
  const { scopeOf } = onFastify;
  const send = (reply, { status, headers = {}, body }) => (reply.code(status).headers(headers), body);
  const act = async (request, reply) => send(reply, await route.act(scopeOf(request)));
  const app = fastify();
  onTestFinished(() => (app.server.closeAllConnections(), app.close()));
  await app.register(onFastify.mortise, { container, ...options });
  return app
    .setErrorHandler(async (error, request, reply) => send(reply, await route.onError(error, scopeOf(request))))
    .addHook('preHandler', async (request) => void (await route.before(scopeOf(request))))
    .get('/', inject ? onFastify.handler(container, [], act) : act);
}

/** Unlike that of `Readable.toWeb`, its `cancel` waits for the clean-up. */
const webBody = (body) => (body instanceof Readable ? webStreamOf(body) : body);
function webStreamOf(stream) {
  const chunks = stream[Symbol.asyncIterator]();
  const pull = async (controller) => {
    const { done, value } = await chunks.next();
    if (done) controller.close();
    else controller.enqueue(value);
  };
  const cancel = () => new Promise((resolve) => stream.once('close', resolve).destroy());
  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
}

function honoApp(container, options, route, inject) {
  const { scopeOf } = onHono;
  const send = (c, { status, headers = {}, body }) => {
    for (const [name, value] of Object.entries(headers)) c.header(name, value);
    return c.body(webBody(body), status);
  };
  const act = async (c) => send(c, await route.act(scopeOf(c)));
  return new Hono()
    .use(onHono.scopePerRequest(container, options))
    .use(async (c, next) => (await route.before(scopeOf(c)), next()))
    .get('/', inject ? onHono.handler(container, [], act) : act)
    .onError(async (error, c) => send(c, await route.onError(error, scopeOf(c)))).fetch;
}

function fetchApp(container, options, route) {
  const responseOf = ({ status, headers, body }) => new Response(webBody(body), { status, headers });
  const act = async (_request, scope) => (await route.before(scope), responseOf(await route.act(scope)));
  const answer = withRequestScope(container, act, options);
  return (...args) => answer(...args).catch((error) => responseOf(route.onError(error)));
}

const withoutBindings = (fetch) => onHonoServer((request) => fetch(request));
const listenFastify = async (app) => (
  await app.listen({ host: '127.0.0.1', port: 0 }),
  overPort(app.server.address().port)
);
const [server, lambda, direct] = [{ isServer: true }, { isServer: false }, { isServer: false, followsBodies: true }];

describe.each([
  ['Express 4', expressApp(express4), onNodeServer, server],
  ['Express 5', expressApp(express5), onNodeServer, server],
  ['Express on Lambda', expressApp(express5), onLambda, lambda],
  ['Koa', koaApp, (app) => onNodeServer(app.callback()), server],
  ['Koa on Lambda', koaApp, onLambda, lambda],
  ['Fastify', fastifyApp, listenFastify, server],
  ['Fastify by inject', fastifyApp, byInject, direct],
  ['Hono', honoApp, onHonoServer, server],
  ['Hono without bindings', honoApp, withoutBindings, server],
  ['Hono in process', honoApp, inProcess, direct],
])('%s', (_name, build, host, traits) => {
  describe.each([
    ['injected', true],
    ['plain', false],
  ])('with a handler that is %s', (_kind, inject) => {
    describeRequestEnds(async (...args) => host(await build(...args, inject)), traits);
  });
});

describe.each([
  ['Fetch', onHonoServer, server],
  ['Fetch without bindings', withoutBindings, server],
  ['Fetch in process', inProcess, direct],
])('%s', (_name, host, traits) => {
  describeRequestEnds((...args) => host(fetchApp(...args)), { ...traits, seesErrorHandler: false });
});
