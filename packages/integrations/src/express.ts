import type { Container, Injectable, Resolved, Scope } from '@mortise/core';
import { checkOptions, hostOf } from '@mortise/core/extend';
import type { NextFunction, Request, RequestHandler, Response } from 'express';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { requireRequestScope } from './request/carriers.ts';
import { asError } from './request/errors.ts';
import { expressErrorHandling, watchErrors } from './request/express-errors.ts';
import { injector } from './request/injected-handler.ts';
import { mountThen, scopeFor } from './request/node/response.ts';
import { scopeOptionRules, type ScopeOptions } from './request/options.ts';

export type { ScopeOptions };

const FIX = 'Mount scopePerRequest(container) before the routes.';

/**
 * Middleware that gives each request a scope. That completes before the first byte, and is disposed once the response has closed.
 *
 * @param container - The container to open the scopes in.
 * @param options - A `setup` that fills each new scope, the rule `commitIf`, and the other options of request scopes.
 *
 * @example
 * app.use(scopePerRequest(container, { setup: (scope, req) => scope.set(User, signIn(req)) }));
 */
export function scopePerRequest(
  container: Container,
  options: ScopeOptions<[req: Request, res: Response]> = {},
): RequestHandler {
  const host = hostOf(container, 'scopePerRequest');
  checkOptions('scopePerRequest', options, scopeOptionRules);
  return (req, res, next) => {
    watchErrors(req);
    mountThen(scopeFor(host, req, res, expressErrorHandling(req, next)), options, [req, res], next);
  };
}

/**
 * The scope of a request.
 *
 * @param req - A request that has passed through `scopePerRequest`.
 */
export function scopeOf(req: IncomingMessage): Scope {
  return requireRequestScope('scopeOf', req, FIX).scope!;
}

/**
 * A route handler with injected services, verified with the container. A rejection goes to `next`.
 *
 * @param container - The container that verifies the list and resolves it.
 * @param inject - The services to resolve in each request's scope.
 * @param handle - Gets the request and the response, and then those services.
 */
export function handler<
  const D extends readonly Injectable[],
  Req extends IncomingMessage = Request,
  Res extends ServerResponse = Response,
>(
  container: Container,
  inject: D,
  handle: (req: Req, res: Res, ...services: Resolved<D>) => unknown,
): (req: Req, res: Res, next: NextFunction) => void {
  const withServices = injector(container, inject, handle, 2, FIX);
  return function (this: unknown, req, res, next) {
    try {
      const result = withServices(req, (services) => handle.call(this, req, res, ...(services as Resolved<D>)));
      if (result instanceof Promise) result.catch((error: unknown) => next(asError(error)));
    } catch (error) {
      next(asError(error));
    }
  };
}
