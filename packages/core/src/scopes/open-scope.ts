import { aFunction, checkArgument, checkOptions, type Rules } from '../errors/guards.ts';
import type { MortiseError } from '../errors/mortise-error.ts';
import { probe } from '../errors/probe.ts';
import { HOST } from '../keys/brand.ts';
import type { Injectable, Key } from '../keys/key.ts';
import { ASYNC_DISPOSE, DISPOSE, isDisposable } from '../lifestyles/disposable.ts';
import { aLevel, type Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Scope, CreateScopeOptions } from '../lifestyles/scope.ts';
import type { ContainerLifetime } from '../lifetime/container-lifetime.ts';
import { callDisposeMethod, type Disposer } from '../lifetime/disposer.ts';
import { Lifetime } from '../lifetime/lifetime.ts';
import type { EarlyTask } from '../lifetime/task.ts';
import type { Completion } from './completion.ts';
import type { Flow } from './flow.ts';
import { foreignScope, nestedTooDeep, scopeDisposed } from './messages.ts';
import { NO_SLOTS, type Settable, type Slots } from './slots.ts';
import { Status } from './status.ts';

/** What a scope needs from its container. */
export interface ScopeRuntime {
  readonly host: {
    /** The lifestyle of a scope value. Throws unless `key` is registered as one. `verb` names the caller in errors. */
    lifestyleOfValue(verb: string, key: unknown): Lifestyle;
  };
  readonly lifetime: ContainerLifetime;
  readonly flow: Flow;
  readonly slots: Slots;
  getIn(scope: OpenScope, dependency: unknown): unknown;
  getAsync(dependency: unknown, scope: OpenScope): Promise<unknown>;
  /** Whether the container, or an extension, has this object already. */
  hasOwner(instance: unknown): boolean;
}

const MOST_NESTED = 100;

const HANDED_OVER: Disposer = { name: 'An instance given to scope.own', dispose: callDisposeMethod };

const SCOPE_RULES: Rules = { level: aLevel };

let lastNumber = 0;

/** The implementation of {@link Scope}, from its opening to its end. */
export class OpenScope extends Lifetime implements Scope {
  /** Tells it from the other scopes on the stack. Entries store this, because storing a reference costs a write barrier. */
  readonly number: number;
  readonly level: Lifestyle | undefined;
  slots: unknown[];
  completion: Completion | undefined = undefined;
  private knownStatus: Status | undefined = undefined;
  /** The instances in `owned`, once somebody has looked for one. */
  private ownedSet: Set<unknown> | undefined = undefined;

  // Few scopes need the rest, so they get these fields only when they do.
  declare private taskInParent?: EarlyTask;
  /** What it had before its end. A factory that comes late may pass some of that on, and must not dispose it again. */
  declare private formerlyOwned?: WeakSet<object>;
  declare private interruptListeners?: ((scope: Scope) => void)[];
  declare private disposalListeners?: (() => void)[];

  declare [Symbol.asyncDispose]: () => Promise<void>;
  declare [Symbol.dispose]: () => void;

  constructor(
    readonly runtime: ScopeRuntime,
    readonly parent: OpenScope | undefined,
    options: CreateScopeOptions | undefined,
    isFollowUp = false,
  ) {
    super();
    // It wraps around, so as to stay a small integer.
    lastNumber = (lastNumber & 0xfffffff) + 1;
    this.number = lastNumber;
    this.level = options === undefined ? undefined : levelFor(options, parent);
    this.slots = runtime.slots.create();
    if (parent === undefined) runtime.lifetime.scopes.opened(this, isFollowUp);
    else this.taskInParent = parent.addInner(this);
  }

  get kind(): 'scope' {
    return 'scope';
  }

  get [HOST](): unknown {
    return this.runtime.host;
  }

  get status(): Status {
    this.knownStatus ??= new Status(this);
    return this.knownStatus;
  }

  get<T>(dependency: Injectable<T>): T {
    return this.runtime.getIn(this, dependency) as T;
  }

  getAsync<T>(dependency: Injectable<T>): Promise<T> {
    return this.runtime.getAsync(dependency, this) as Promise<T>;
  }

  createScope(options?: CreateScopeOptions): Scope {
    this.runtime.lifetime.checkNotDisposed();
    if (this.disposed || this.disposal?.admitsScope === false) throw this.disposedError();
    if (depthOf(this) === MOST_NESTED) throw nestedTooDeep(MOST_NESTED);
    return new OpenScope(this.runtime, this, options);
  }

  set<T>(key: Key<T>, value: T): this {
    if (this.disposed) throw scopeDisposed();
    this.settable('set', key).set(this, value);
    return this;
  }

  has(key: Key<unknown>): boolean {
    return this.settable('has', key).isSetIn(this) && !this.disposed;
  }

  onEnd(callback: () => unknown): void {
    checkArgument('onEnd', 'the callback', callback, aFunction);
    if (this.disposed) throw scopeDisposed();
    this.addEarlyTask({ kind: 'callback', callback });
  }

  own<T extends Disposable | AsyncDisposable>(instance: T): T {
    checkArgument('own', 'the instance', instance, ['a disposable object', isDisposable]);
    if (this.disposed) throw scopeDisposed();
    if (!this.tracks(instance) && !this.hasOuterOwner(instance)) this.track(instance, HANDED_OVER);
    return instance;
  }

  /** Has `listener` called if an outer scope is about to dispose this one. */
  onInterrupt(listener: (scope: Scope) => void): void {
    if (this.parent === undefined) return;
    if (this.interruptListeners === undefined) this.interruptListeners = [listener];
    else this.interruptListeners.push(listener);
  }

  /** Has `listener` called when its disposal has ended, or now if it has. */
  onDisposed(listener: () => void): void {
    this.disposalListeners ??= [];
    this.disposalListeners.push(listener);
    if (this.disposed) this.tell(this.disposalListeners);
  }

  /** Whether this scope or anything around it already has this object, as its own or as a scope value. */
  hasOwner(instance: unknown): boolean {
    if (this.hasOuterOwner(instance) || this.slots.includes(instance)) return true;
    return this.formerlyOwned?.has(instance as object) || this.tracks(instance);
  }

  report(error: unknown): void {
    this.runtime.lifetime.report(error);
  }

  disposedError(): MortiseError {
    return scopeDisposed([], this.disposed);
  }

  override track(instance: unknown, disposer: Disposer): void {
    super.track(instance, disposer);
    this.ownedSet?.add(instance);
  }

  override markFailed(error: unknown): void {
    this.status.fail(error);
  }

  override expectLateWork(): void {
    this.formerlyOwned ??= new WeakSet();
    for (const each of [...this.slots, ...this.ownedInstances()]) {
      if (Object(each) === each) this.formerlyOwned.add(each as object);
    }
    this.parent?.expectLateWork();
  }

  /** Drops every instance, because ambient stores and lazy functions can keep an ended scope alive. */
  override end(): void {
    super.end();
    this.slots = NO_SLOTS;
    this.ownedSet = undefined;
    if (this.disposalListeners !== undefined) this.tell(this.disposalListeners);
    if (this.parent === undefined) this.runtime.lifetime.scopes.ended(this);
    else this.parent.removeEarlyTask(this.taskInParent!);
  }

  protected override interrupt(): void {
    super.interrupt();
    const isRunning = this.disposal === undefined && !this.disposed;
    if (isRunning) this.tell(this.interruptListeners ?? [], this);
  }

  /** Calls each listener, and takes it off the list. */
  private tell<A extends unknown[]>(listeners: ((...args: A) => void)[], ...args: A): void {
    const taken = listeners.splice(0);
    for (const listener of taken) {
      try {
        listener(...args);
      } catch (error) {
        this.report(error);
      }
    }
  }

  private settable(verb: string, key: Key<unknown>): Settable {
    const { slots, host } = this.runtime;
    return slots.ofValue(key) ?? slots.addValue(key, host.lifestyleOfValue(verb, key));
  }

  private hasOuterOwner(instance: unknown): boolean {
    return (this.parent ?? this.runtime).hasOwner(instance);
  }

  private tracks(instance: unknown): boolean {
    this.ownedSet ??= new Set(this.ownedInstances());
    return this.ownedSet.has(instance);
  }

  private ownedInstances(): unknown[] {
    return this.owned?.map(({ instance }) => instance) ?? [];
  }

  static {
    this.prototype[ASYNC_DISPOSE] = this.prototype.dispose;
    this.prototype[DISPOSE] = this.prototype.disposeSync;
  }
}

function depthOf({ parent }: OpenScope): number {
  return parent === undefined ? 1 : depthOf(parent) + 1;
}

function levelFor(options: CreateScopeOptions, parent: OpenScope | undefined): Lifestyle | undefined {
  checkOptions('createScope', options, SCOPE_RULES);
  const { level } = options;
  level?.open!(parent);
  return level;
}

/** Checks that `scope` is a scope of the container that `runtime` belongs to. */
export function ownScope(verb: string, scope: unknown, runtime: ScopeRuntime): OpenScope {
  if (scope instanceof OpenScope && scope.runtime === runtime) return scope;
  throw foreignScope(verb, scope, probe(scope, 'onEnd') !== undefined);
}
