import type { Container, Injectable, Resolved, Scope } from '@mortise/core';
import { aContainer, checkOptions, hostOf } from '@mortise/core/extend';
import type { FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify';
import { addScopeHooks, type Hookable } from './request/fastify-hooks.ts';
import { injector, SKIPPED } from './request/injected-handler.ts';
import { requireRequestScope, scopeOptionRules, type ScopeOptions } from './request/request-scope.ts';

export type { ScopeOptions };

/** The options of the {@link mortise} plug-in. */
export interface MortiseOptions extends ScopeOptions<[request: FastifyRequest, reply: FastifyReply]> {
  readonly container: Container;
}

const FIX = 'Call app.register(mortise, { container }) before the routes.';

const plugIn: FastifyPluginAsync<MortiseOptions> = async (app, options) => {
  checkOptions('mortise', options, { container: aContainer, ...scopeOptionRules });
  addScopeHooks(app as Hookable<FastifyRequest, FastifyReply>, hostOf(options.container, 'mortise'), options);
  app.addHook('onReady', async () => options.container.verify());
};

/**
 * A plug-in that gives each request a scope, and verifies the container when the app is ready.
 *
 * @example
 * await app.register(mortise, { container, setup: (scope, request) => scope.set(User, signIn(request)) });
 */
export const mortise: FastifyPluginAsync<MortiseOptions> = /* @__PURE__ */ Object.assign(plugIn, {
  // Its hooks are for the routes of whoever registers it.
  [Symbol.for('skip-override')]: true,
  [Symbol.for('fastify.display-name')]: 'mortise',
});

/** The scope of a request. */
export function scopeOf(request: Pick<FastifyRequest, 'raw'>): Scope {
  return requireRequestScope('scopeOf', request?.raw, FIX).scope;
}

/**
 * A route handler with injected services, verified with the container. What it returns is the reply. The request and
 * reply have the route's types.
 */
export function handler<
  const D extends readonly Injectable[],
  Request extends Pick<FastifyRequest, 'raw'> = FastifyRequest,
  Reply extends Pick<FastifyReply, 'raw'> = FastifyReply,
  Result = unknown,
>(
  container: Container,
  inject: D,
  handle: (request: Request, reply: Reply, ...services: Resolved<D>) => Result,
): (request: Request, reply: Reply) => Result {
  const withServices = injector(container, inject, handle, FIX);
  return (request, reply) => {
    const result = withServices(request.raw, (services, awaited) => {
      const returned = handle(request, reply, ...(services as Resolved<D>));
      // The handler will reply from a callback. A promise of nothing would make Fastify send an empty reply first.
      return awaited && returned === undefined ? reply : returned;
    });
    return (result === SKIPPED ? void (reply as unknown as FastifyReply).hijack() : result) as Result;
  };
}
