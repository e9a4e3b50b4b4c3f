import type { MortiseError, Scope } from '@mortise/core';
import { abortScope, failScope, giveUpCreations, statusOf, type Host } from '@mortise/core/extend';
import { isDueTo } from '../running/deadline.ts';
import type { Queued } from './idle-queue.ts';
import { closingFailed, stillBusy, type Failure } from './messages.ts';

/** The long-lived scope of one key, from its opening until it has closed. */
export class PooledScope<K> implements Queued<PooledScope<K>> {
  older: PooledScope<K> | undefined = undefined;
  newer: PooledScope<K> | undefined = undefined;
  idleSince = 0;

  /** The calls of `use` under way. The setup counts as one. */
  users = 0;
  /** How many calls of `use` are waiting for the setup. */
  waiters = 0;
  /** Set until the setup has succeeded. */
  setup: Promise<unknown> | undefined = undefined;
  /** It gets no new users, and closes when the last has left. */
  isRetired = false;
  /** What the last call that was given up by its signal rejected with. What it waited for may never come. */
  givenUpWith: MortiseError | undefined = undefined;
  /** Gets a failure to close that no call is waiting for. */
  onFailure = (failure: Failure): void => this.host.report(closingFailed([failure]));

  private readonly closed: Promise<Failure | undefined>;
  private settle!: (failure: Failure | undefined) => void;
  /** Set once it has begun to close. */
  private closing: AbortController | undefined = undefined;
  private isAwaited = false;
  /** Whether its setup or one of its disposers is on the stack. */
  private isCalling = false;

  constructor(
    private readonly host: Host,
    readonly key: K,
    readonly name: string,
    readonly scope: Scope,
    private readonly onClosed: () => void,
  ) {
    this.closed = new Promise((resolve) => {
      this.settle = resolve;
    });
  }

  get isClosing(): boolean {
    return this.closing !== undefined;
  }

  /** Whether the running code is known to be part of its setup or of its disposal. After an `await`, that needs ambient scopes. */
  isRunningCaller(): boolean {
    if (this.isCalling) return true;
    if (this.setup === undefined && !this.isClosing) return false;
    let scope = this.host.activeScope();
    while (scope && !scope.disposed && scope !== this.scope) scope = scope.parent;
    return scope === this.scope;
  }

  runSetup(setup: ((scope: Scope, key: K) => unknown) | undefined): unknown {
    if (setup === undefined || this.isClosing) return undefined;
    return this.call(() => setup(this.scope, this.key));
  }

  failSetup(error: unknown): void {
    const isUnheard = this.waiters === 0 && !isDueTo(statusOf(this.scope).signal, error);
    if (isUnheard) this.host.report(error);
    failScope(this.scope, error);
  }

  /** Closes it without waiting for the setup. Its disposers still run one after another. */
  giveUpSetup(error: MortiseError): void {
    failScope(this.scope, error.cause);
    abortScope(this.scope, error.cause);
    this.givenUpWith = error;
    this.close();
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
    this.closing = new AbortController();
    const { signal } = this.closing;
    if (this.givenUpWith) giveUpCreations(this.scope, this.givenUpWith);
    this.call(() => this.scope.dispose({ signal })).then(
      () => this.finish(undefined),
      (error: MortiseError) => this.finish({ name: this.name, error }),
    );
  }

  closeSync(): Failure | undefined {
    if (this.scope.disposed) return undefined;
    if (this.users > 0 || this.closing) return { name: this.name, error: stillBusy() };
    this.closing = new AbortController();
    try {
      return void this.call(() => this.scope.disposeSync());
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

  /** Its setup and its disposers must not see the scope of whichever request opened it or pushed it out. */
  private call<R>(action: () => R): R {
    this.isCalling = true;
    try {
      return this.host.runInScope(this.scope, action);
    } finally {
      this.isCalling = false;
    }
  }

  private finish(failure: Failure | undefined): void {
    this.onClosed();
    this.settle(failure);
    if (failure && !this.isAwaited) this.onFailure(failure);
  }
}
