import type { Container, Injectable, Resolved, Scope } from '@mortise/core';
import { checkOptions, hostOf } from '@mortise/core/extend';
import type { Context, Env, Input, MiddlewareHandler } from 'hono';
import { findRequestScope, requireRequestScope } from './request/carriers.ts';
import { PATIENCE } from './request/deadline.ts';
import { describesAnswer } from './request/headers.ts';
import { injector, SKIPPED } from './request/injected-handler.ts';
import { runMounted } from './request/mounting.ts';
import { scopeOptionRules, type ScopeOptions } from './request/options.ts';
import { RequestScope } from './request/request-scope.ts';
import {
  answerWith,
  clientLeftResponse,
  deliveryByBody,
  deliveryByServer,
  type Delivery,
} from './request/web/response.ts';

export type { ScopeOptions };

const FIX = 'Mount scopePerRequest(container) before the routes.';

/**
 * Middleware that gives each request a scope, which completes when the middleware after it has finished, and ends
 * when the body has been read or cancelled.
 *
 * @param container - The container to open the scopes in.
 * @param options - A `setup` that fills each new scope, the rule `commitIf`, and the other options of request scopes.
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
    if (existing) return runMounted(existing, options, [c], next);
    const current = new RequestScope(host, c);
    const delivery = deliveryByServer(current, c.env) ?? deliveryByBody(current, c.req.raw, workerOf(c));
    const fail = async (error: unknown): Promise<never> => {
      await current.answer(500);
      deliverErrorResponse(c, delivery, error);
      throw error;
    };
    const failCommit = (error: unknown): Promise<never> => {
      clearAnswer(c);
      return fail(error);
    };
    return runMounted(current, options, [c], next).then(() => {
      // Hono has turned an error into a response by now.
      if (c.error) current.fail(c.error);
      current.noteOvertaken();
      const pending = c.finalized ? answerWith(current, c.res) : current.answer(500);
      return pending ? pending.then(() => deliver(c, delivery), failCommit) : deliver(c, delivery);
    }, fail);
  };
}

function deliver(c: Context, delivery: Delivery): void {
  const given = c.finalized ? c.res : undefined;
  const response = delivery.send(given);
  if (response !== given) replaceResponse(c, response!);
}

function replaceResponse(c: Context, response: Response): void {
  // Unless the former response is cleared first, Hono copies the new one and merges the headers of the two.
  c.res = undefined;
  c.res = response;
}

/** Hono builds an error's response on the status and the headers of the one before. */
function clearAnswer(c: Context): void {
  const headers = [...c.res.headers].filter(([name]) => !describesAnswer(name));
  replaceResponse(c, new Response(null, { status: 500, headers }));
  c.status(500);
}

/** What this middleware throws reaches `app.onError` after it has returned. The only sign of that ending is a new `c.res`. */
function deliverErrorResponse(c: Context, delivery: Delivery, error: unknown): void {
  if (!delivery.needsResponse) return;
  const giveUp = (): void => void delivery.send(undefined);
  if (!(error instanceof Error)) return giveUp();
  // An error handler that throws sets nothing.
  const timer = setTimeout(giveUp, PATIENCE);
  const inherited = Object.getPrototypeOf(c) as object;
  Object.defineProperty(c, 'res', {
    configurable: true,
    get: () => Reflect.get(inherited, 'res', c) as unknown,
    set(response: Response) {
      clearTimeout(timer);
      Reflect.deleteProperty(c, 'res');
      c.res = response;
      deliver(c, delivery);
    },
  });
}

function workerOf(c: Context): unknown {
  try {
    return c.executionCtx;
  } catch {
    // Hono has no other way to say that there is none.
  }
}

/**
 * The scope of a request.
 *
 * @param c - The context of a request that has passed through `scopePerRequest`.
 */
export function scopeOf(c: Pick<Context, 'finalized'>): Scope {
  return requireRequestScope('scopeOf', c, FIX).scope!;
}

/**
 * What a `handler` demands of its route. Unless it names an input, it says nothing about the request, so that Hono takes
 * that from the route's validators, as it does for a plain handler.
 */
export type RouteContext<E extends Env, Path extends string, In extends Input> = [keyof (In['in'] & object)] extends [
  never,
]
  ? Pick<Context, 'finalized'>
  : Context<E, Path, In>;

/**
 * A route handler with injected services, verified with the container. Annotate the context for typed bindings.
 *
 * @param container - The container that verifies the list and resolves it.
 * @param inject - The services to resolve in each request's scope.
 * @param handle - Gets the context, and then those services.
 */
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
): (c: RouteContext<E, Path, In>) => Result {
  const withServices = injector(container, inject, handle, 1, FIX);
  return function (this: unknown, c) {
    const result = withServices(c, (services) =>
      handle.call(this, c as Context<E, Path, In>, ...(services as Resolved<D>)),
    );
    return (result === SKIPPED ? clientLeftResponse() : result) as Result;
  };
}
