import type { Scope } from '@mortise/core';
import { aFunction, MortiseError, type Host } from '@mortise/core/extend';
import type { IncomingMessage, ServerResponse } from 'node:http';

/** The options that every adapter takes. `Args` are the framework's request and reply. */
export interface ScopeOptions<Args extends unknown[]> {
  /** Puts the request or the user into the new scope. It may be asynchronous. */
  setup?(scope: Scope, ...args: Args): unknown;
  /** Gets errors from disposing a request's scope. Default: `console.error`. */
  onError?(error: unknown): void;
}

export const scopeOptionRules = { setup: aFunction, onError: aFunction };

const SCOPE = Symbol.for('mortise.requestScope');

interface Carrier {
  [SCOPE]?: RequestScope;
}

/** A request's scope. It ends when the response has closed and nothing holds it any longer. */
export class RequestScope {
  readonly scope: Scope;
  /** The scope of another container for the same request. */
  readonly other: RequestScope | undefined;
  /** Whether the response has closed, so that nobody is left to answer. */
  closed = false;
  /** The open response is the first hold. */
  private holds = 1;
  /** The options of each mount that the request has passed. */
  private readonly mounts: ScopeOptions<never>[];

  constructor(
    readonly host: Host,
    request: IncomingMessage,
    options: ScopeOptions<never>,
  ) {
    this.mounts = [options];
    this.scope = host.container.createScope();
    this.other = (request as Carrier)[SCOPE];
    (request as Carrier)[SCOPE] = this;
  }

  /** Takes in a further mount, and says whether it has a `setup` that has not run for this request. */
  adopt(options: ScopeOptions<never>): boolean {
    const isNew = options.setup !== undefined && this.mounts.every(({ setup }) => setup !== options.setup);
    this.mounts.push(options);
    return isNew;
  }

  hold(): void {
    this.holds++;
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.release();
  }

  readonly release = (): void => {
    if (--this.holds === 0) this.enter(() => this.scope.dispose()).catch((error: unknown) => this.report(error));
  };

  /** Makes the scope ambient. Body parsers resume in the socket's context, so it is entered anew for each handler. */
  enter<R>(action: () => R): R {
    return this.host.hasAmbientScopes ? this.host.runInScope(this.scope, action) : action();
  }

  /** Runs `action` in the scope, and keeps that open until its result has settled. */
  run(action: () => unknown): unknown {
    this.hold();
    let result: unknown;
    try {
      result = this.enter(action);
      return isThenable(result) ? Promise.resolve(result).finally(this.release) : result;
    } finally {
      if (!isThenable(result)) this.release();
    }
  }

  private async report(error: unknown): Promise<void> {
    const listeners = new Set(this.mounts.flatMap(({ onError }) => onError ?? []));
    if (listeners.size === 0) console.error('Disposing the scope of a request failed.', error);
    for (const onError of listeners) {
      try {
        await onError(error);
      } catch (failure) {
        console.error('onError failed while reporting a disposal error.', failure, error);
      }
    }
  }
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

/** Frameworks take a falsy error for success, and Express takes some strings for commands. */
export function asError(thrown: unknown): Error {
  return Object(thrown) === thrown ? (thrown as Error) : new Error(`Failed with ${String(thrown)}.`, { cause: thrown });
}

/** The scope of `request` for a container, or for the one that was mounted last. */
export function findRequestScope(request: unknown, host?: Host): RequestScope | undefined {
  let found = (request as Carrier | undefined)?.[SCOPE];
  while (found !== undefined && host !== undefined && found.host !== host) found = found.other;
  return found;
}

export function requireRequestScope(verb: string, request: unknown, fix: string, host?: Host): RequestScope {
  const found = findRequestScope(request, host);
  if (found !== undefined) return found;
  const hints = findRequestScope(request)
    ? ['It has a scope of another container, such as the original of a clone.']
    : [];
  throw new MortiseError('no-scope', `${verb}: this request has no scope.`, { hints, fix });
}

/** Gives a request its scope unless it has one, runs `setup`, and goes on inside the scope. */
export function beginRequest<Args extends unknown[]>(
  host: Host,
  options: ScopeOptions<Args>,
  [request, response]: readonly [IncomingMessage, ServerResponse],
  args: Args,
  next: (error?: Error) => void,
): void {
  const existing = findRequestScope(request, host);
  if (existing !== undefined && !existing.adopt(options)) return existing.enter(next);

  const current = existing ?? new RequestScope(host, request, options);
  const proceed = (error?: Error): void => {
    try {
      current.enter(() => next(error));
    } finally {
      current.release();
    }
  };
  current.hold();
  if (existing === undefined) whenClosed(request, response, () => current.close());

  let setup: unknown;
  try {
    setup = options.setup && current.enter(() => options.setup!(current.scope, ...args));
  } catch (error) {
    return proceed(asError(error));
  }
  if (!isThenable(setup)) return proceed();
  void setup.then(
    () => proceed(),
    (error: unknown) => proceed(asError(error)),
  );
}

function whenClosed({ socket }: IncomingMessage, response: ServerResponse, action: () => void): void {
  if (response.closed || socket?.destroyed) return action();
  if (response.socket !== null) return void response.on('close', action);
  // A pipelined response that is still waiting for its turn hears nothing when the connection drops.
  const closed = (): void => {
    socket.off('close', closed);
    response.off('close', closed);
    action();
  };
  socket.on('close', closed);
  response.on('close', closed);
}
