import type { Host } from '@mortise/core/extend';
import type { ServerResponse } from 'node:http';
import type { ScopeOptions } from './options.ts';
import { asError, findRequestScope, RequestScope, tryMount } from './request-scope.ts';

/** Closes `current` along with a response of Node's, on HTTP/1 or HTTP/2. */
export function closeWith(response: ServerResponse, current: RequestScope): RequestScope {
  const { req } = response;
  const socket = req.socket;
  const close = (): void => current.close(!response.writableEnded || req.aborted);
  if (response.closed || socket?.destroyed) close();
  else response.on('close', close);
  // A pipelined response that is still waiting for its turn hears nothing when the connection drops.
  if (response.socket === null && !current.closed) {
    socket.on('close', close);
    response.on('close', () => socket.off('close', close));
  }
  return current;
}

/** The scope that `request` has for a container, or a new one that closes with the response. */
export function scopeFor(host: Host, request: object, response: ServerResponse): RequestScope {
  return findRequestScope(request, host) ?? closeWith(response, new RequestScope(host, request));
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
  if (!tryMount(current, options, args)?.then(proceed, fail)) proceed();
}
