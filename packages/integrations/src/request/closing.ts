import type { MortiseError, Scope } from '@mortise/core';
import { interruptScope, onAbort, onDisposed, onStop, pendingIn, type Host } from '@mortise/core/extend';
import { PATIENCE } from './deadline.ts';
import { closingOverdue } from './errors.ts';
import type { Connections } from './node/connections.ts';
import type { OpenRequests } from './open-requests.ts';
import type { RequestScope } from './request-scope.ts';

/** How long the scopes that were cut short have to roll back and be disposed. */
const CLEAN_UP = 1000;

/** One `app.close()` of a framework that closes its own server. Only the user's own deadline cuts a request that is open. */
export class Closing {
  /** Whether a stop of the container was under way. Whoever began it, such as an application, then sees it through. */
  readonly isPartOfStop: boolean;
  private readonly deadline = new AbortController();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private expiry: Promise<void> | undefined;

  constructor(
    private readonly host: Host,
    private readonly requests: OpenRequests,
    private readonly connections: Connections | undefined,
    private readonly timeout: number | undefined,
  ) {
    this.isPartOfStop = isStopping(host) && !host.container.disposed;
    if (timeout !== undefined && timeout < Infinity) this.expireAfter(timeout);
    requests.beginStop();
  }

  /** Call it when the server has closed. It lets `drain` run until the deadline. By default that waits for the requests. */
  async finish(drain = (signal: AbortSignal): Promise<void> => this.drainRequests(signal)): Promise<void> {
    if (this.timeout === undefined && !this.isPartOfStop) this.expireAfter(PATIENCE);
    await this.expiry;
    await drain(this.deadline.signal);
    clearTimeout(this.timer);
    await this.expiry;
  }

  private async drainRequests(signal: AbortSignal): Promise<void> {
    const { requests } = this;
    // A handler that never ends keeps its request, even after a stop has disposed the scope.
    const removeIfStuck = (current: RequestScope): void => {
      if (!current.ended) requests.remove(current);
    };
    for (const current of requests.all()) {
      const { scope } = current;
      if (scope?.disposed && !current.ended) requests.remove(current);
      else if (scope) onDisposed(scope, () => removeIfStuck(current));
    }
    if (requests.all().length === 0) return;
    await new Promise<void>((resolve) => {
      requests.onEmpty = resolve;
      onAbort(signal, resolve);
    });
  }

  private expireAfter(milliseconds: number): void {
    this.timer = setTimeout(() => {
      this.expiry = this.expire();
    }, milliseconds);
  }

  private async expire(): Promise<void> {
    const open = this.requests.all();
    const scopes = open.flatMap(({ scope }) => scope ?? []);
    const error = closingOverdue(open.length, [...open.flatMap(describe), ...scopes.flatMap(pendingIn)]);
    if (open.length > 0) this.host.report(error);
    const signal = AbortSignal.timeout(CLEAN_UP);
    // The scopes are interrupted before their connections are cut, so that they fail with this reason.
    const disposals = scopes.map((scope) => this.interrupt(scope, error, signal));
    this.connections?.cut();
    // These may have come through another server, such as the second one that Fastify opens for `localhost`.
    for (const { response, closed } of open) if (!closed) response?.destroy();
    await Promise.all(disposals);
    this.deadline.abort('drainTimeout has passed.');
  }

  private async interrupt(scope: Scope, error: MortiseError, signal: AbortSignal): Promise<void> {
    try {
      interruptScope(scope, error);
      await this.host.runInScope(scope, () => scope.dispose({ signal }));
    } catch (failure) {
      if (!signal.aborted) this.host.report(failure);
    }
  }
}

function isStopping(host: Host): boolean {
  let hasBegun = false;
  const stopListening = onStop(host, () => {
    hasBegun = true;
  });
  stopListening();
  return hasBegun;
}

/** A query may hold a secret, so it is left out. */
function describe({ response }: RequestScope): string[] {
  if (response === undefined) return [];
  // A router may have shortened `url`.
  const { method, url = '', originalUrl = url } = response.req as typeof response.req & { originalUrl?: string };
  return [`${method} ${originalUrl.split('?')[0]}`];
}
