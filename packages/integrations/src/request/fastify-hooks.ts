import type { Host } from '@mortise/core/extend';
import type { IncomingMessage } from 'node:http';
import { findRequestScope, type RequestScope } from './request-scope.ts';

/** As much of Fastify as is needed, so that the NestJS entry does not depend on its types. */
export interface Hookable {
  addHook(name: string, hook: (request: { raw: IncomingMessage }, ...rest: never[]) => void): unknown;
}

/** Keeps the scope ambient behind the body parser, and fails it for whatever goes to the error handler. */
export function followRequests(app: Hookable, host: Host): void {
  app.addHook('onError', ({ raw }, _reply, error, done: () => void) => {
    findRequestScope(raw, host)?.fail(error);
    done();
  });
  if (!host.hasAmbientScopes) return;
  app.addHook('preValidation', ({ raw }, _reply, done: () => void) => findRequestScope(raw, host)!.enter(done));
}

/**
 * Fastify's reply is a thenable that never settles once the client has left, so a handler that returns it would hold
 * its scope for good. Only handlers get this: after a hook that returns the reply, the route must not go on.
 */
export function settleOnClose(reply: unknown, current: RequestScope): void {
  const thenable = reply as { then?(fulfilled: () => void, rejected: unknown): void };
  const { then } = thenable;
  if (!then || Object.hasOwn(thenable, 'then')) return;
  thenable.then = (fulfilled, rejected) => {
    const { onClose } = current;
    current.onClose = () => (onClose?.(), fulfilled());
    if (current.closed) fulfilled();
    // Node is slow to ignore a promise that is resolved twice.
    else then.call(reply, () => ((current.onClose = onClose), fulfilled()), rejected);
  };
}
