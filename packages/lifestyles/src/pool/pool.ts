import type { AbortOptions, Container, Lifestyle, Scope } from '@mortise/core';
import {
  aSignal,
  ASYNC_DISPOSE,
  checkArgument,
  checkOptions,
  hostOf,
  MortiseError,
  onAbort,
  onDisposed,
} from '@mortise/core/extend';
import type { Context, Host, Rule } from '@mortise/core/extend';
import { aborted, errorsOf } from '../messages.ts';
import { isThenable } from '../running/ending.ts';
import { settlesBefore } from '../signals.ts';
import { checkAction, runInNewScope, type WithScopeOptions } from '../with-scope.ts';
import { IdleQueue } from './idle-queue.ts';
import { closingFailed, describeScope, poolDisposed, waitsForItself, type Failure } from './messages.ts';
import { PooledScope } from './pooled-scope.ts';
import type { ScopePool } from './scope-pool.ts';

/** A missing header would otherwise put all such requests into one scope. */
const aPoolKey: Rule = ['a value other than undefined and null', (key) => key !== undefined && key !== null];

/** Decides when the scope of each key opens and closes. */
export class Pool<K> implements ScopePool<K> {
  /** The scopes that take new users. */
  private readonly byKey = new Map<K, PooledScope<K>>();
  /** Every scope that has not closed yet, the retired ones included. */
  private readonly open = new Map<K, Set<PooledScope<K>>>();
  private readonly idle: IdleQueue<PooledScope<K>>;
  /** What failed to close while the container drained. The disposal that follows reports it. */
  private readonly drainFailures: Failure[] = [];
  private readonly detach: () => void;
  /** Set once its disposal has begun. */
  private ending: Promise<void> | undefined = undefined;
  private givenUp: { readonly reason: unknown; readonly inUse: readonly string[] } | undefined = undefined;

  declare [Symbol.asyncDispose]: () => Promise<void>;

  constructor(
    private readonly host: Host,
    private readonly level: Lifestyle,
    private readonly setup: ((scope: Scope, key: K) => unknown) | undefined,
    private readonly max: number,
    private readonly idleLimit: number,
    /** The pool of each container that has one with these options. All of them share the map. */
    private readonly byHost = new WeakMap<Host, Pool<K>>(),
  ) {
    this.idle = new IdleQueue(idleLimit, (pooled) => this.retire(pooled));
    this[ASYNC_DISPOSE] = () => this.dispose();
    this.detach = host.attach({
      dispose: (options) => this.dispose(options),
      disposeSync: () => this.disposeSync(),
      drain: () => this.drain(),
    });
    byHost.set(host, this);
  }

  in(container: Container): ScopePool<K> {
    const host = hostOf(container, 'pool.in');
    return this.byHost.get(host) ?? new Pool(host, this.level, this.setup, this.max, this.idleLimit, this.byHost);
  }

  use<R>(key: K, action: (scope: Scope) => R, options?: WithScopeOptions): Promise<Awaited<R>> {
    return this.useFor(undefined, key, action, options);
  }

  /** `caller` tells which scope's work this is part of. Without it, the ambient scope does. */
  useFor<R>(
    caller: Context | undefined,
    key: K,
    action: (scope: Scope) => R,
    options: WithScopeOptions | undefined,
  ): Promise<Awaited<R>> {
    let pooled: PooledScope<K> | undefined;
    try {
      checkAction('pool.use', action, options);
      pooled = this.acquire(key, options?.signal, caller);
      const result =
        pooled.setup === undefined
          ? runInNewScope(this.host, pooled.scope, action, options)
          : this.runAfterSetup(pooled, action, options);
      if (isThenable(result)) return this.releaseAfter(pooled, result as Promise<Awaited<R>>);
      this.release(pooled);
      return Promise.resolve(result as R);
    } catch (error) {
      if (pooled) this.release(pooled);
      return Promise.reject(error);
    }
  }

  async evict(key: K): Promise<boolean> {
    checkArgument('pool.evict', 'the key', key, aPoolKey);
    if (this.ending) throw poolDisposed(this.level);
    const scopes = [...(this.open.get(key) ?? [])];
    const unused = scopes.filter(({ users }) => users === 0);
    const outcomes = Promise.all(unused.map((pooled) => pooled.outcome()));
    for (const pooled of scopes) this.retire(pooled);
    const failures = (await outcomes).filter((failure) => failure !== undefined);
    if (failures.length > 0) throw closingFailed(failures);
    return unused.length === scopes.length;
  }

  async dispose(options?: AbortOptions): Promise<void> {
    checkOptions('pool.dispose', options, { signal: aSignal });
    const signal = options?.signal;
    const isFirst = this.ending === undefined;
    if (!isFirst && this.open.size === 0) return;
    this.ending ??= this.allClosed();
    this.retireAll();
    const stopListening = onAbort(signal, () => this.giveUp(signal!.reason));
    // As with a scope, a further call hears of no failure but its own signal's.
    await this.ending.finally(stopListening).catch((error: unknown) => {
      if (isFirst || signal?.aborted) throw error;
    });
  }

  private drain(): void {
    for (const pooled of this.all()) {
      pooled.onFailure = (failure) => {
        if (this.ending) this.host.report(closingFailed([failure]));
        else this.drainFailures.push(failure);
      };
    }
    this.retireAll();
  }

  private disposeSync(): void {
    this.ending ??= Promise.resolve();
    this.idle.stopTimer();
    const failures = this.drainFailures.splice(0);
    for (const pooled of this.all()) {
      const failure = pooled.closeSync();
      if (failure) failures.push(failure);
    }
    this.retireAll();
    if (failures.length > 0) throw closingFailed(failures);
  }

  private acquire(key: K, signal: AbortSignal | undefined, caller: Context | undefined): PooledScope<K> {
    if (this.ending) throw poolDisposed(this.level);
    if (signal?.aborted) throw aborted('pool.use', signal.reason, []);
    const pooled = this.byKey.get(key);
    if (pooled === undefined || pooled.setup !== undefined) this.checkCanWait(key);
    if (pooled === undefined) return this.openFor(key, caller);
    if (pooled.users === 0) this.idle.remove(pooled);
    pooled.users++;
    return pooled;
  }

  /** The caller is about to wait for the setup of a key, and for its former scopes to close. It must not be one of those. */
  private checkCanWait(key: K): void {
    for (const pooled of this.open.get(key) ?? []) {
      if (pooled.isRunningCaller()) throw waitsForItself(pooled.name);
    }
  }

  private release(pooled: PooledScope<K>): void {
    pooled.users--;
    if (pooled.users > 0) return;
    if (pooled.isRetired) return pooled.close();
    this.idle.add(pooled);
    this.trim();
  }

  private releaseAfter<T>(pooled: PooledScope<K>, work: Promise<T>): Promise<T> {
    return work.then(
      (value) => {
        this.release(pooled);
        return value;
      },
      (error: unknown) => {
        if (error instanceof MortiseError && error.code === 'aborted') pooled.givenUpWith = error;
        this.release(pooled);
        throw error;
      },
    );
  }

  /** The new scope has the caller as a user. */
  private openFor(key: K, caller: Context | undefined): PooledScope<K> {
    checkArgument('pool.use', 'the key', key, aPoolKey);
    const { host, level } = this;
    const { scope, isDraining } = this.createScope(caller);
    const ofKey = this.open.get(key) ?? new Set();
    const pooled: PooledScope<K> = new PooledScope(host, key, describeScope(level, key), scope, () => {
      ofKey.delete(pooled);
      if (ofKey.size === 0) this.open.delete(key);
    });
    // An overdue stop disposes the scope while it has users, and the pool must not wait for those afterwards.
    onDisposed(scope, () => {
      this.retire(pooled);
      pooled.close();
    });
    // The disposers of the key's former scopes may still be saving what the new scope's services are going to load.
    const closing = [...ofKey].filter(({ isClosing }) => isClosing);
    pooled.users++;
    ofKey.add(pooled);
    this.open.set(key, ofKey);
    this.byKey.set(key, pooled);
    if (this.setup || closing.length > 0) this.beginSetup(pooled, closing);
    if (isDraining) this.drain();
    this.trim();
    return pooled;
  }

  /** A drain refuses a new scope, except one for the work of an open scope. The pool must then not keep it. */
  private createScope(caller: Context | undefined): { scope: Scope; isDraining: boolean } {
    const { host, level } = this;
    try {
      return { scope: host.container.createScope({ level }), isDraining: false };
    } catch {
      return { scope: (caller ?? host.context()).createScope({ level }), isDraining: true };
    }
  }

  private beginSetup(pooled: PooledScope<K>, closing: readonly PooledScope<K>[]): void {
    pooled.users++;
    // It runs in a later turn, so that `setup` is set by then for any call that it makes to the pool.
    const turn = closing.length > 0 ? Promise.all(closing.map((each) => each.whenClosed())) : Promise.resolve();
    const ended = turn
      .then(() => pooled.runSetup(this.setup))
      .then(
        () => {
          pooled.setup = undefined;
        },
        (error: unknown) => {
          pooled.failSetup(error);
          this.retire(pooled);
          throw error;
        },
      );
    pooled.setup = this.releaseAfter(pooled, ended);
    pooled.setup.catch(() => {});
  }

  private async runAfterSetup(
    pooled: PooledScope<K>,
    action: (scope: Scope) => unknown,
    options: WithScopeOptions | undefined,
  ): Promise<unknown> {
    const signal = options?.signal;
    const ready = Promise.race([pooled.setup, pooled.whenClosed()]);
    pooled.waiters++;
    const isReady = await settlesBefore(signal, ready);
    pooled.waiters--;
    if (!isReady) {
      const error = aborted('pool.use', signal!.reason, [`the setup of ${pooled.name}`]);
      // The last waiter gives the setup up, because one that never ends would block its key forever.
      if (pooled.waiters === 0 && pooled.setup !== undefined) {
        this.retire(pooled);
        pooled.giveUpSetup(error);
      }
      throw error;
    }
    await ready;
    return runInNewScope(this.host, pooled.scope, action, options);
  }

  private all(): PooledScope<K>[] {
    return [...this.open.values()].flatMap((ofKey) => [...ofKey]);
  }

  private trim(): void {
    while (this.byKey.size > this.max && this.idle.oldest) this.retire(this.idle.oldest);
  }

  private retire(pooled: PooledScope<K>): void {
    if (pooled.isRetired) return;
    pooled.isRetired = true;
    this.byKey.delete(pooled.key);
    this.idle.remove(pooled);
    if (pooled.users === 0) pooled.close();
  }

  private retireAll(): void {
    for (const pooled of this.all()) this.retire(pooled);
  }

  private giveUp(reason: unknown): void {
    const scopes = this.all();
    this.givenUp ??= { reason, inUse: scopes.filter(({ users }) => users > 0).map(({ name }) => `work for ${name}`) };
    for (const pooled of scopes) pooled.giveUp(reason);
  }

  private async allClosed(): Promise<void> {
    this.idle.stopTimer();
    const outcomes = await Promise.all(this.all().map((pooled) => pooled.outcome()));
    this.detach();
    const earlier = this.drainFailures.splice(0);
    const failures = [...earlier, ...outcomes.filter((failure) => failure !== undefined)];
    if (this.givenUp && outcomes.length > 0) {
      const { reason, inUse } = this.givenUp;
      const stuck = failures.flatMap(({ name, error }) => error.pending?.map((each) => `${each} of ${name}`) ?? []);
      const errors = failures.flatMap(({ error }) => errorsOf(error));
      throw aborted('The disposal of a pool', reason, [...inUse, ...stuck], errors);
    }
    if (failures.length > 0) throw closingFailed(failures);
  }
}
