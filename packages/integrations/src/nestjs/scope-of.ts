import type { Scope } from '@mortise/core';
import { findRequestScope, requireRequestScope } from '../request/carriers.ts';
import { mountNow } from './mounting.ts';

interface Wrapping {
  readonly raw?: unknown;
  readonly req?: Wrapping;
  readonly context?: unknown;
  readonly extra?: { readonly socket?: unknown };
}

/**
 * What carries the scope: `request` itself, or Node's request inside Fastify's or inside a GraphQL context, or the
 * socket of a GraphQL context, or the context of a message. An application may use those names too, so each is only tried.
 */
export function carrierOf(request: unknown): unknown {
  if (findRequestScope(request)) return request;
  const { raw, req, context } = (request ?? {}) as Wrapping;
  if (findRequestScope(raw)) return raw;
  return [req, req?.raw, req?.extra?.socket, context].find((inner) => findRequestScope(inner));
}

/**
 * The scope of an HTTP request on either platform, of a GraphQL context, of a microservice message's context, or of a
 * gateway's client.
 *
 * @param request - The request, the context or the client, as Nest hands it to a handler.
 */
export function scopeOf(request: unknown): Scope {
  const fix = "Import MortiseModule, and pass the request, a GraphQL or message context, or a gateway's client.";
  const current = requireRequestScope('scopeOf', carrierOf(request), fix);
  void mountNow(current);
  return current.scope!;
}
