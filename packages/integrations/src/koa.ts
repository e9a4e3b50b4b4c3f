import type { Container, Injectable, Resolved, Scope } from '@mortise/core';
import { checkOptions, hostOf } from '@mortise/core/extend';
import type { Context, Middleware } from 'koa';
import { injector, SKIPPED } from './request/injected-handler.ts';
import { scopeFor } from './request/node-response.ts';
import { scopeOptionRules, type ScopeOptions } from './request/options.ts';
import { requireRequestScope, rethrow, runMounted } from './request/request-scope.ts';

export type { ScopeOptions };

const FIX = 'Mount scopePerRequest(container) before the routes.';

/**
 * Middleware that gives each request a scope, and disposes it once the response has closed and the middleware after
 * it has finished.
 *
 * @example
 * app.use(scopePerRequest(container, { setup: (scope, ctx) => scope.set(User, signIn(ctx)) }));
 */
export function scopePerRequest(container: Container, options: ScopeOptions<[ctx: Context]> = {}): Middleware {
  const host = hostOf(container, 'scopePerRequest');
  checkOptions('scopePerRequest', options, scopeOptionRules);
  return (ctx, next) => runMounted(scopeFor(host, ctx.req, ctx.res), options, [ctx], next).catch(rethrow);
}

/** The scope of a request. */
export function scopeOf(ctx: Pick<Context, 'req'>): Scope {
  return requireRequestScope('scopeOf', ctx?.req, FIX).scope!;
}

/** A route handler with injected services, verified with the container. */
export function handler<const D extends readonly Injectable[], Ctx extends Pick<Context, 'req'> = Context>(
  container: Container,
  inject: D,
  handle: (ctx: Ctx, ...services: Resolved<D>) => unknown,
): (ctx: Ctx) => unknown {
  const withServices = injector(container, inject, handle, 1, FIX);
  return function (this: unknown, ctx) {
    const result = withServices(ctx.req, (services) => handle.call(this, ctx, ...(services as Resolved<D>)));
    return result === SKIPPED ? undefined : result;
  };
}
