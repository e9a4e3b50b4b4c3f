import type { Host } from '@mortise/core/extend';
import type { ServerResponse } from 'node:http';
import { findRequestScope } from '../carriers.ts';
import { asError } from '../errors.ts';
import { tryMount } from '../mounting.ts';
import type { ScopeOptions } from '../options.ts';
import { RequestScope } from '../request-scope.ts';
import { endStreams, followStream } from './bodies.ts';
import { holdBack, isOnServer } from './held-response.ts';

/** Hands the error of a failed commit to the framework. Returns false if that can no longer answer. */
export type ErrorHandling = (error: unknown) => boolean | void;

/** Has a response of Node's, on HTTP/1 or HTTP/2, wait for the commit of `current`, and closes that along with it. */
export function watchResponse(response: ServerResponse, current: RequestScope, handle?: ErrorHandling): RequestScope {
  const { req } = response;
  const { socket } = req;
  current.response = response;
  // Nothing watches the first byte of a request without a transaction, so it is noticed only when that matters.
  const noticeAnswer = (): boolean => {
    if (response.headersSent && !current.outcome.isAwaited) void current.answer(response.statusCode);
    return response.headersSent;
  };
  const close = (): void => {
    if (current.closed) return;
    if (noticeAnswer()) current.outcome.status = response.statusCode;
    endStreams(current, response);
    current.close(!response.writableEnded || req.aborted);
  };
  current.onAwaited = () => {
    if (noticeAnswer()) return;
    holdBack(response, current, (error) => {
      if (!handle || handle(error) === false) answerFailure(current, response, error);
    });
  };

  if (response.closed || socket?.destroyed) {
    close();
    return current;
  }
  response.on('close', close);
  response.on('pipe', (source) => followStream(current, source));
  // A serverless host has no connection to close.
  if (!isOnServer(response)) response.on('finish', () => queueMicrotask(close));
  // A pipelined response that is still waiting for its turn hears nothing when the connection drops.
  if (response.socket === null) {
    socket.on('close', close);
    response.on('close', () => socket.off('close', close));
  }
  return current;
}

/** For an error that the framework cannot take. */
export function answerFailure(current: RequestScope, response: ServerResponse, error: unknown): void {
  current.host.report(error);
  if (!response.headersSent) response.statusCode = 500;
  response.end();
}

/** The scope that `request` has for a container, or a new one that watches the response. */
export function scopeFor(host: Host, request: object, response: ServerResponse, handle: ErrorHandling): RequestScope {
  return findRequestScope(request, host) ?? watchResponse(response, new RequestScope(host, request), handle);
}

/** Mounts, for a framework whose middleware calls back, and goes on inside the scope. */
export function mountThen<Args extends unknown[]>(
  current: RequestScope,
  options: ScopeOptions<Args>,
  args: Args,
  next: (error?: Error) => void,
): void {
  const proceed = (): void => current.enter(next);
  const fail = (error: unknown): void => current.enter(() => next(asError(error)));
  const mounting = tryMount(current, options, args);
  if (mounting) mounting.then(proceed, fail);
  else proceed();
}
