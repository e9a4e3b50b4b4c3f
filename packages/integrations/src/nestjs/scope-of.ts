import type { Scope } from '@mortise/core';
import { requireRequestScope } from '../request/request-scope.ts';

/** Express's request is Node's; Fastify's wraps it. */
export function rawRequest(request: unknown): unknown {
  return (request as { raw?: unknown } | undefined)?.raw ?? request;
}

/** The scope of a request, on either platform: for a guard that signs the user in, for instance. */
export function scopeOf(request: unknown): Scope {
  return requireRequestScope('scopeOf', rawRequest(request), 'Import MortiseModule, and pass the HTTP request.').scope;
}
