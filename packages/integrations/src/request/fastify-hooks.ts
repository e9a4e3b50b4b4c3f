import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Host } from '@mortise/core/extend';
import { beginRequest, findRequestScope, type ScopeOptions } from './request-scope.ts';

type Hook<Req, Reply> = (request: Req, reply: Reply, done: (error?: Error) => void) => void;

/** As much of Fastify as is needed, so that the NestJS entry does not depend on its types. */
export interface Hookable<Req, Reply> {
  addHook(name: 'onRequest' | 'preValidation', hook: Hook<Req, Reply>): unknown;
}

export function addScopeHooks<Req extends { raw: IncomingMessage }, Reply extends { raw: ServerResponse }>(
  app: Hookable<Req, Reply>,
  host: Host,
  options: ScopeOptions<[Req, Reply]>,
): void {
  app.addHook('onRequest', (request, reply, done) =>
    beginRequest(host, options, [request.raw, reply.raw], [request, reply], done),
  );
  if (!host.hasAmbientScopes) return;
  // The first hook after the body has been parsed.
  app.addHook('preValidation', (request, _reply, done) => findRequestScope(request.raw, host)!.enter(done));
}
