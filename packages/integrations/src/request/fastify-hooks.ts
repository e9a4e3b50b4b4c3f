import type { Host } from '@mortise/core/extend';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { findRequestScope } from './carriers.ts';
import { describesAnswer } from './headers.ts';
import { followStream, isStream, keepWaiting } from './node/bodies.ts';
import { scopeFor } from './node/response.ts';
import type { RequestScope } from './request-scope.ts';
import { shadow } from './shadow.ts';
import { dropBody, isWebStream, streamOf, watchBody } from './web/bodies.ts';

// As much of Fastify as is needed, so that the NestJS entry does not depend on its types.

export interface Hookable {
  addHook(name: string, hook: (request: { raw: IncomingMessage }, ...rest: never[]) => void): unknown;
}

export interface Reply {
  readonly raw: ServerResponse;
  readonly sent: boolean;
  statusCode: number;
  getHeaders(): object;
  removeHeader(name: string): unknown;
  send(payload: unknown): unknown;
}

/** Kept on the request's scope. */
export interface Routed extends RequestScope {
  /** Whether its route has {@link lastHook}. */
  hasLastHook?: boolean;
}

type Done = (error?: unknown, payload?: unknown) => void;

/** The scope of a request, or a new one. */
export function scopeForReply(host: Host, request: object, reply: Reply): RequestScope {
  // This is for a handler that writes to Node's response itself.
  return scopeFor(host, request, reply.raw, (error) => {
    if (reply.sent) return false;
    clearAnswer(reply);
    reply.send(error);
    return true;
  });
}

/** Keeps the scope ambient behind the body parser, fails it for whatever goes to the error handler, and completes it. */
export function followRequests(app: Hookable, host: Host): void {
  app.addHook('onError', ({ raw }, _reply, error, done: Done) => {
    findRequestScope(raw, host)?.fail(error);
    done();
  });
  app.addHook('onSend', ({ raw }, reply: Reply, payload: unknown, done: Done) => {
    const current: Routed | undefined = findRequestScope(raw, host);
    if (current && typeof payload === 'object') followBody(current, bodyOf(payload));
    if (current?.outcome.isAwaited && !current.hasLastHook) commitThen(current, reply, payload, done);
    else done();
  });
  if (!host.hasAmbientScopes) return;
  app.addHook('preValidation', ({ raw }, _reply, done: () => void) => findRequestScope(raw, host)!.enter(done));
}

/** An `onSend` hook to put last on a route. It commits after the application's own hooks, which may still refuse. */
export function lastHook(host: Host): (request: { raw: object }, reply: Reply, payload: unknown, done: Done) => void {
  return ({ raw }, reply, payload, done) => {
    const current = findRequestScope(raw, host);
    if (current?.outcome.isAwaited) commitThen(current, reply, payload, done);
    else done();
  };
}

function bodyOf(payload: unknown): unknown {
  return isResponse(payload) ? streamOf(payload) : payload;
}

function followBody(current: RequestScope, body: unknown): void {
  if (isStream(body)) followStream(current, body);
  else if (isWebStream(body)) watchBody(current, body);
}

/** Has the reply wait for the commit. */
function commitThen(current: RequestScope, reply: Reply, payload: unknown, done: Done): void {
  const pending = current.answer(isResponse(payload) ? payload.status : reply.statusCode, payload);
  if (pending === undefined) return done();
  const body = bodyOf(payload);
  if (isStream(body)) keepWaiting(body);
  // Otherwise Fastify would go on to the handler after a hook has answered, or send a second, empty reply.
  const stopPretending = shadow(reply, { sent: true });
  pending.finally(stopPretending).then(
    (otherBody) => done(null, otherBody),
    (error: unknown) => {
      if (isStream(body)) body.destroy();
      else if (isWebStream(body)) dropBody(current, body, error);
      clearAnswer(reply);
      done(error);
    },
  );
}

function isResponse(payload: unknown): payload is Response {
  return Object.prototype.toString.call(payload) === '[object Response]';
}

function clearAnswer(reply: Reply): void {
  for (const name of Object.keys(reply.getHeaders()).filter(describesAnswer)) {
    reply.removeHeader(name);
    reply.raw.removeHeader(name);
  }
  reply.statusCode = 500;
}

/**
 * Fastify's reply is a thenable that never settles once the client has left, so a handler that returns it would hold
 * its scope forever. Only handlers get this: after a hook that returns the reply, the route must not go on.
 */
export function settleOnClose(reply: unknown, current: RequestScope): void {
  const thenable = reply as { then?(fulfilled: () => void, rejected: unknown): void };
  const { then } = thenable;
  if (!then || Object.hasOwn(thenable, 'then')) return;
  thenable.then = (fulfilled, rejected) => {
    const { onClose } = current;
    current.awaitsClose = true;
    current.onClose = () => {
      onClose?.();
      fulfilled();
    };
    if (current.closed) return fulfilled();
    const sent = (): void => {
      // The close must not call `fulfilled` again: Node is slow to ignore a promise that is resolved twice.
      current.onClose = onClose;
      fulfilled();
    };
    then.call(reply, sent, rejected);
  };
}
