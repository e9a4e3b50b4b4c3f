import type { MortiseError, Scope } from '@mortise/core';
import { abortScope, failScope, type Host } from '@mortise/core/extend';
import type { Queued } from './idle-queue.ts';
import { closingFailed, stillBusy, type Failure } from './messages.ts';

/** The long-lived scope of one key, from its opening until it has closed. */
export class PooledScope<K> implements Queued<PooledScope<K>> {
  older: PooledScope<K> | undefined = undefined;
  newer: PooledScope<K> | undefined = undefined;
  idleSince = 0;

  /** The calls of `use` under way. The setup counts as one. */
  users = 0;
  /** Set until the setup has succeeded. */
  setup: Promise<unknown> | undefined = undefined;
  /** It gets no new users, and closes when the last has left. */
  isRetired = false;
  /** Gets a failure to close that no call is waiting for. */
  onFailure = (failure: Failure): void => this.host.report(closingFailed([failure]));

  private readonly closed: Promise<Failure | undefined>;
  private settle!: (failure: Failure | undefined) => void;
  /** Set once it has begun to close. */
  private closing: AbortController | undefined = undefined;
  private isAwaited = false;

  constructor(
    private readonly host: Host,
    readonly key: K,
    readonly name: string,
    readonly scope: Scope,
    private readonly onClosed: () => void,
  ) {
    this.closed = new Promise((resolve) => (this.settle = resolve));
  }

  whenClosed(): Promise<unknown> {
    return this.closed;
  }

  /** The caller takes over the failure, which would otherwise go to the container's `onError`. */
  outcome(): Promise<Failure | undefined> {
    this.isAwaited = true;
    return this.closed;
  }

  close(): void {
    if (this.closing) return;
    const { signal } = (this.closing = new AbortController());
    // Its disposers must not see the scope of whichever request pushed it out.
    this.host
      .runInScope(this.scope, () => this.scope.dispose({ signal }))
      .then(
        () => this.finish(undefined),
        (error: MortiseError) => this.finish({ name: this.name, error }),
      );
  }

  closeSync(): Failure | undefined {
    if (this.scope.disposed) return undefined;
    if (this.users > 0 || this.closing) return { name: this.name, error: stillBusy() };
    this.closing = new AbortController();
    try {
      return void this.host.runInScope(this.scope, () => this.scope.disposeSync());
    } catch (error) {
      return { name: this.name, error: error as MortiseError };
    } finally {
      this.finish(undefined);
    }
  }

  /** Closes it although it may be in use, and waits for no disposer. */
  giveUp(reason: unknown): void {
    if (this.users > 0) failScope(this.scope, reason);
    abortScope(this.scope, reason);
    this.close();
    this.closing!.abort(reason);
  }

  private finish(failure: Failure | undefined): void {
    this.onClosed();
    this.settle(failure);
    if (failure && !this.isAwaited) this.onFailure(failure);
  }
}
