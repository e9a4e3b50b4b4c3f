import type { Container, Injectable, Resolved, Scope } from '@mortise/core';
import { checkOptions, hostOf } from '@mortise/core/extend';
import type { Context, Middleware } from 'koa';
import { findRequestScope, requireRequestScope } from './request/carriers.ts';
import { rethrow } from './request/errors.ts';
import { injector, SKIPPED } from './request/injected-handler.ts';
import { runMounted } from './request/mounting.ts';
import { followStream, isStream, keepWaiting } from './request/node/bodies.ts';
import { clearAnswer } from './request/node/held-response.ts';
import { watchResponse } from './request/node/response.ts';
import { scopeOptionRules, type ScopeOptions } from './request/options.ts';
import { RequestScope } from './request/request-scope.ts';

export type { ScopeOptions };

const FIX = 'Mount scopePerRequest(container) before the routes.';

/**
 * Middleware that gives each request a scope, which completes when the middleware after it has finished. It is
 * disposed once the response has closed too.
 *
 * @param container - The container to open the scopes in.
 * @param options - A `setup` that fills each new scope, the rule `commitIf`, and the other options of request scopes.
 *
 * @example
 * app.use(scopePerRequest(container, { setup: (scope, ctx) => scope.set(User, signIn(ctx)) }));
 */
export function scopePerRequest(container: Container, options: ScopeOptions<[ctx: Context]> = {}): Middleware {
  const host = hostOf(container, 'scopePerRequest');
  checkOptions('scopePerRequest', options, scopeOptionRules);
  return (ctx, next) => {
    const existing = findRequestScope(ctx.req, host);
    if (existing) return runMounted(existing, options, [ctx], next).catch(rethrow);
    const current = new RequestScope(host, ctx.req);
    watchResponse(ctx.res, current, (error) => ctx.onerror(error as Error));
    return runMounted(current, options, [ctx], next).then(() => answer(current, ctx), rethrow);
  };
}

/**
 * Commits now if the answer is a success, so that error middleware further out hears of a failure. Any other answer may
 * still be changed out there, and is judged when Koa sends it.
 */
function answer(current: RequestScope, ctx: Context): Promise<unknown> | undefined {
  const body: unknown = ctx.body;
  if (isStream(body)) followStream(current, body);
  current.noteOvertaken();
  const { outcome } = current;
  if (!outcome.isAwaited || ctx.respond === false) return undefined;
  if (!outcome.isSuccess(ctx.status) || !canBeSent(body)) return undefined;
  if (isStream(body)) keepWaiting(body);
  return current.answer(ctx.status)?.catch((error: unknown) => {
    ctx.body = null;
    clearAnswer(ctx.res);
    ctx.status = 500;
    throw error;
  });
}

/** Koa turns a body into JSON only after all middleware, which would be after the commit. */
function canBeSent(body: unknown): boolean {
  if (typeof body === 'string' || body instanceof Uint8Array || isStream(body)) return true;
  try {
    JSON.stringify(body);
    return true;
  } catch {
    return false;
  }
}

/**
 * The scope of a request.
 *
 * @param ctx - The context of a request that has passed through `scopePerRequest`.
 */
export function scopeOf(ctx: Pick<Context, 'req'>): Scope {
  return requireRequestScope('scopeOf', ctx?.req, FIX).scope!;
}

/**
 * A route handler with injected services, verified with the container.
 *
 * @param container - The container that verifies the list and resolves it.
 * @param inject - The services to resolve in each request's scope.
 * @param handle - Gets the context, and then those services.
 */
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
