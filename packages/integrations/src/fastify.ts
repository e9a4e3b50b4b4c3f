import type { Container, Injectable, Resolved, Scope } from '@mortise/core';
import { aContainer, checkOptions, hostOf, type Host } from '@mortise/core/extend';
import type {
  ContextConfigDefault,
  FastifyBaseLogger,
  FastifyInstance,
  FastifyPluginAsync,
  FastifyReply,
  FastifyRequest,
  FastifySchema,
  FastifyTypeProvider,
  FastifyTypeProviderDefault,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerBase,
  RawServerDefault,
  RouteGenericInterface,
} from 'fastify';
import { findRequestScope, requireRequestScope } from './request/carriers.ts';
import { Closing } from './request/closing.ts';
import { aTimeout } from './request/deadline.ts';
import {
  followRequests,
  lastHook,
  scopeForReply,
  settleOnClose,
  type Hookable,
  type Routed,
} from './request/fastify-hooks.ts';
import { injector, SKIPPED } from './request/injected-handler.ts';
import { Connections } from './request/node/connections.ts';
import { mountThen } from './request/node/response.ts';
import { OpenRequests } from './request/open-requests.ts';
import { scopeOptionRules, type ScopeOptions } from './request/options.ts';
import type { RequestScope } from './request/request-scope.ts';

export type { ScopeOptions };

/** The options of the {@link mortise} plug-in. */
export interface MortiseOptions extends ScopeOptions<[request: FastifyRequest, reply: FastifyReply]> {
  readonly container: Container;
  /** After this many milliseconds, `app.close()` cuts the connections, and rolls back the requests that are left. */
  readonly drainTimeout?: number | undefined;
}

const FIX = 'Call app.register(mortise, { container }) first.';

type Handler = (this: unknown, request: unknown, reply: unknown) => unknown;

const plugIn: FastifyPluginAsync<MortiseOptions> = async (app, options) => {
  checkOptions('mortise', options, { container: aContainer, drainTimeout: aTimeout, ...scopeOptionRules });
  const host = hostOf(options.container, 'mortise');
  const requests = closeInOrder(app, host, options.drainTimeout);
  app.addHook('onRequest', (request, reply, done) => {
    const current = scopeForReply(host, request.raw, reply);
    requests.add(current);
    mountThen(current, options, [request, reply], done);
  });
  followRequests(app as Hookable, host);
  const commitLast = lastHook(host);
  // Plain handlers hold the scope too.
  app.addHook('onRoute', (route) => {
    route.onSend = [route.onSend ?? [], commitLast as never].flat() as never;
    const handlers = route as { handler: Handler; wsHandler?: Handler };
    handlers.handler = inScope(host, handlers.handler);
    if (handlers.wsHandler) handlers.wsHandler = inScope(host, handlers.wsHandler);
  });
  app.addHook('onReady', async () => options.container.verify());
};

function inScope(host: Host, plain: Handler): Handler {
  return function (request, reply) {
    const current: Routed | undefined = findRequestScope(rawOf(request, reply), host);
    const call = (): unknown => plain.call(this, request, reply);
    if (!current) return call();
    current.hasLastHook = true;
    settleOnClose(reply, current);
    const upgrading = upgrade(current, request, reply);
    return upgrading ? upgrading.then(() => current.run(call)) : current.run(call);
  };
}

/** Completes the scope of a WebSocket before its handler runs. Gives a promise only if that takes time. */
function upgrade(current: RequestScope, first: unknown, second: unknown): Promise<unknown> | undefined {
  const isUpgrade = (first as { ws?: unknown }).ws === true || (second as { ws?: unknown }).ws === true;
  return isUpgrade ? current.upgrade() : undefined;
}

/**
 * Makes `app.close()` wind the connections down, and wait for the requests that are added to the result. The container
 * may serve others as well, so it is neither stopped nor drained.
 */
function closeInOrder(app: FastifyInstance, host: Host, timeout: number | undefined): OpenRequests {
  const requests = new OpenRequests();
  const connections = new Connections(app.server);
  // Unlike `addHook`, it works once the app is ready. The hook that was added last runs first.
  const closeNext = (hook: () => unknown): void =>
    void (app as unknown as { onClose(hook: () => unknown): unknown }).onClose(hook);
  let closing: Closing | undefined;
  const begin = (): Closing => (closing ??= new Closing(host, requests, connections, timeout));
  // This runs ahead of Fastify's own step, after which Fastify answers with 503. A server that somebody else has opened is left to them.
  app.addHook('onListen', async () =>
    closeNext(() => {
      begin();
      return connections.windDown();
    }),
  );
  app.addHook('preClose', async () => {
    const begun = begin();
    // This runs when the server has closed and before every onClose hook, such as one that disposes.
    closeNext(() => begun.finish());
  });
  return requests;
}

/** A WebSocket route is given the socket first. */
function rawOf(first: unknown, second: unknown): unknown {
  return (first as FastifyRequest).raw ?? (second as FastifyRequest).raw;
}

/**
 * A plug-in that gives each request a scope, verifies the container when the app is ready, and makes `app.close()`
 * wait for the scopes.
 *
 * @example
 * await app.register(mortise, { container, setup: (scope, request) => scope.set(User, signIn(request)) });
 */
export const mortise: FastifyPluginAsync<MortiseOptions> = /* @__PURE__ */ Object.assign(plugIn, {
  // Its hooks are for the routes of whoever registers it.
  [Symbol.for('skip-override')]: true,
  [Symbol.for('fastify.display-name')]: 'mortise',
});

/**
 * The scope of a request.
 *
 * @param request - A request of an instance that has the plug-in.
 */
export function scopeOf(request: { readonly raw: object }): Scope {
  return requireRequestScope('scopeOf', request?.raw, FIX).scope!;
}

/**
 * A route handler with injected services, verified with the container. What it returns is the reply. `this`, the
 * request and the reply have the route's types.
 *
 * @param container - The container that verifies the list and resolves it.
 * @param inject - The services to resolve in each request's scope.
 * @param handle - Gets the request and the reply, and then those services.
 */
// It repeats Fastify's type parameters, because the compiler infers those from a route one by one, but not as a whole.
export function handler<
  const D extends readonly Injectable[],
  Route extends RouteGenericInterface = RouteGenericInterface,
  Server extends RawServerBase = RawServerDefault,
  Req extends RawRequestDefaultExpression<Server> = RawRequestDefaultExpression<Server>,
  Res extends RawReplyDefaultExpression<Server> = RawReplyDefaultExpression<Server>,
  Schema extends FastifySchema = FastifySchema,
  Provider extends FastifyTypeProvider = FastifyTypeProviderDefault,
  Config = ContextConfigDefault,
  Logger extends FastifyBaseLogger = FastifyBaseLogger,
  Result = unknown,
>(
  container: Container,
  inject: D,
  handle: (
    this: FastifyInstance<Server, Req, Res, Logger, Provider>,
    request: FastifyRequest<Route, Server, Req, Schema, Provider, Config, Logger>,
    reply: FastifyReply<Route, Server, Req, Res, Config, Schema, Provider>,
    ...services: Resolved<D>
  ) => Result,
): (
  request: FastifyRequest<Route, Server, Req, Schema, Provider, Config, Logger>,
  reply: FastifyReply<Route, Server, Req, Res, Config, Schema, Provider>,
) => Result;
/**
 * A handler whose first two parameters have types of their own, such as the socket and request of a WebSocket route.
 *
 * @param container - The container that verifies the list and resolves it.
 * @param inject - The services to resolve in each request's scope.
 * @param handle - Gets the route's two arguments, and then those services.
 */
export function handler<
  const D extends readonly Injectable[],
  Request = FastifyRequest,
  Reply = FastifyReply,
  Result = unknown,
>(
  container: Container,
  inject: D,
  handle: (request: Request, reply: Reply, ...services: Resolved<D>) => Result,
): (request: Request, reply: Reply) => Result;
export function handler(
  container: Container,
  inject: unknown,
  handle: (...args: never[]) => unknown,
): (request: never, reply: never) => unknown {
  const withServices = injector(container, inject, handle, 2, FIX);
  function run(this: unknown, request: never, reply: never): unknown {
    const result = withServices(rawOf(request, reply), (services, current, awaited) => {
      settleOnClose(reply, current);
      const returned = handle.call(this, request, reply, ...services);
      // The handler will reply from a callback. A promise of nothing would make Fastify send an empty reply first.
      return awaited && returned === undefined ? reply : returned;
    });
    if (result !== SKIPPED) return result;
    (reply as Partial<FastifyReply>).hijack?.();
    return undefined;
  }
  const host = hostOf(container);
  return function (this: unknown, request, reply) {
    const current = findRequestScope(rawOf(request, reply), host);
    const pending = current && upgrade(current, request, reply);
    return pending ? pending.then(() => run.call(this, request, reply)) : run.call(this, request, reply);
  };
}
