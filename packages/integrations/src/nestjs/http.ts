import { hostOf } from '@mortise/core/extend';
import type { AbstractHttpAdapter } from '@nestjs/core';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { findRequestScope } from '../request/carriers.ts';
import { expressErrorHandling } from '../request/express-errors.ts';
import { followRequests, scopeForReply, type Hookable, type Reply } from '../request/fastify-hooks.ts';
import { mountThen, scopeFor } from '../request/node/response.ts';
import { mountNow, putOff } from './mounting.ts';
import type { NestContainerOptions } from './options.ts';

type Next = (error?: unknown) => void;

/** Opens each request's scope ahead of the body parsers and of all middleware, whatever the global prefix. */
export function openScopes(adapter: AbstractHttpAdapter, { container, setup, ...rest }: NestContainerOptions): void {
  const host = hostOf(container);
  const options = { pool: rest.pool, commitIf: rest.commitIf, onError: rest.onError };
  if (adapter.getType() !== 'fastify') {
    return void adapter.use((req: IncomingMessage, res: ServerResponse, next: Next) =>
      mountThen(scopeFor(host, req, res, expressErrorHandling(req, next)), options, [req], next),
    );
  }
  addFirstHook(adapter.getInstance(), (request, reply: Reply, done: Next) => {
    const current = scopeForReply(host, request.raw, reply);
    if (setup) putOff(current, { setup }, [request]);
    mountThen(current, options, [request], done);
  });
}

/** The hook that runs middleware is added before any module exists, and Fastify has no public way to get ahead. */
function addFirstHook(
  app: Hookable & { after(action: () => void): unknown },
  hook: Parameters<Hookable['addHook']>[1],
): void {
  app.addHook('onRequest', hook);
  app.after(() => {
    const symbol = Object.getOwnPropertySymbols(app).find(({ description }) => description === 'fastify.hooks')!;
    const { onRequest } = Reflect.get(app, symbol) as { onRequest: unknown[] };
    const added = onRequest.pop();
    onRequest.unshift(added);
  });
}

/** Runs `setup` behind what the application has mounted on the platform itself, such as a cookie parser. */
export function setUpScopes(adapter: AbstractHttpAdapter, { container, setup }: NestContainerOptions): void {
  const host = hostOf(container);
  if (adapter.getType() === 'fastify') {
    const app = adapter.getInstance<Hookable>();
    followRequests(app, host);
    return void app.addHook('onRequest', ({ raw }, _reply, done: Next) => {
      const current = findRequestScope(raw, host)!;
      const proceed = (error?: unknown): void => current.enter(() => done(error));
      const mounting = mountNow(current);
      if (mounting) mounting.then(() => proceed(), proceed);
      else proceed();
    });
  }
  const options = { setup };
  const setUp = (req: IncomingMessage, res: ServerResponse, next: Next): void =>
    mountThen(scopeFor(host, req, res, expressErrorHandling(req, next)), options, [req], next);
  // The error of a body parser skips ordinary middleware, and its filter may need what `setup` provides.
  adapter.use((error: unknown, req: IncomingMessage, res: ServerResponse, next: Next) =>
    setUp(req, res, () => next(error)),
  );
  adapter.use(setUp);
}
