import type { Container, Injectable, Resolved, Scope } from '@mortise/core';
import { checkOptions, hostOf } from '@mortise/core/extend';
import type { Context, Env, Input, MiddlewareHandler } from 'hono';
import { injector, SKIPPED } from './request/injected-handler.ts';
import { scopeOptionRules, type ScopeOptions } from './request/options.ts';
import { findRequestScope, RequestScope, requireRequestScope, runMounted } from './request/request-scope.ts';
import { closeAfter, closesWithServer } from './request/web-response.ts';

export type { ScopeOptions };

const FIX = 'Mount scopePerRequest(container) before the routes.';

/**
 * Middleware that gives each request a scope, which ends when the body has been read or cancelled.
 *
 * @example
 * app.use(scopePerRequest(container, { setup: (scope, c) => scope.set(User, signIn(c)) }));
 */
export function scopePerRequest<E extends Env = Env>(
  container: Container,
  options: ScopeOptions<[c: Context<E>]> = {},
): MiddlewareHandler<E> {
  const host = hostOf(container, 'scopePerRequest');
  checkOptions('scopePerRequest', options, scopeOptionRules);
  return (c, next) => {
    const existing = findRequestScope(c, host);
    const current = existing ?? new RequestScope(host, c);
    // Hono has turned an error into a response by then.
    const respond = (): Promise<void> =>
      runMounted(current, options, [c], next).then(() => c.error && current.fail(c.error));
    if (existing || closesWithServer(current, c.env)) return respond();

    return closeAfter(current, c.req.raw, workerOf(c), () => respond().then(() => c.finalized && c.res)).then(
      (response) => {
        if (!response) return;
        // Or Hono would copy it, and merge the headers of the two.
        c.res = undefined;
        c.res = response;
      },
    );
  };
}

function workerOf(c: Context): unknown {
  try {
    return c.executionCtx;
  } catch {
    // Hono has no other way to say that there is none.
  }
}

/** The scope of a request. */
export function scopeOf(c: Pick<Context, 'finalized'>): Scope {
  return requireRequestScope('scopeOf', c, FIX).scope!;
}

/** A route handler with injected services, verified with the container. Annotate the context for typed bindings. */
export function handler<
  const D extends readonly Injectable[],
  E extends Env = Env,
  Path extends string = string,
  In extends Input = Input,
  Result = Response,
>(
  container: Container,
  inject: D,
  handle: (c: Context<E, Path, In>, ...services: Resolved<D>) => Result,
): (c: Context<E, Path, In>) => Result {
  const withServices = injector(container, inject, handle, 1, FIX);
  return function (this: unknown, c) {
    const result = withServices(c, (services) => handle.call(this, c, ...(services as Resolved<D>)));
    // 499 is what proxies log for a client that has left.
    return (result === SKIPPED ? new Response(null, { status: 499 }) : result) as Result;
  };
}
