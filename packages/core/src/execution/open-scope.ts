import { aFunction, checkArgument, checkOptions, type Rules } from '../errors/guards.ts';
import type { MortiseError } from '../errors/mortise-error.ts';
import { probe } from '../errors/probe.ts';
import { HOST } from '../keys/brand.ts';
import type { Injectable, Key } from '../keys/key.ts';
import { ASYNC_DISPOSE, DISPOSE, isDisposable } from '../lifestyles/disposable.ts';
import { aLevel, type Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Scope, CreateScopeOptions } from '../lifestyles/scope.ts';
import type { Completion } from '../lifetime/completion.ts';
import { Lifetime, type Link } from '../lifetime/lifetime.ts';
import { Status } from '../lifetime/status.ts';
import { disposeOf, toArray, type Disposer } from '../lifetime/task.ts';
import { foreignScope, nestedTooDeep, scopeDisposed } from './messages.ts';
import type { Runtime } from './runtime.ts';
import type { Settable } from './slots.ts';

const MOST_NESTED = 100;

const HANDED_OVER: Disposer = { name: 'An instance given to scope.own', dispose: disposeOf };

const SCOPE_RULES: Rules = { level: aLevel };

/** Shared by all scopes that have ended. Never written. */
const NO_SLOTS: unknown[] = new Array(0);

let lastNumber = 0;

/** A scope. */
export class OpenScope extends Lifetime implements Scope {
  /** Tells it from the other scopes on the stack. Unlike a reference, a number is free to write into an old object. */
  readonly number = (lastNumber = (lastNumber & 0xfffffff) + 1);
  readonly level: Lifestyle | undefined;
  slots: unknown[];
  completion: Completion | undefined = undefined;
  private knownStatus: Status | undefined = undefined;
  private tracked: Set<unknown> | undefined = undefined;
  /** Its place among the inner scopes of its parent. */
  private readonly link: Link | void;

  /** What it held before its end. A factory that comes late may pass some of that on, and must not dispose it again. */
  declare private formerly?: WeakSet<object>;

  /** Those who wait for the end of its disposal. */
  declare private disposalListeners?: (() => void)[];

  declare [Symbol.asyncDispose]: () => Promise<void>;
  declare [Symbol.dispose]: () => void;

  constructor(
    readonly runtime: Runtime,
    readonly parent: OpenScope | undefined,
    options: CreateScopeOptions | undefined,
    isFollowUp = false,
  ) {
    super();
    this.level = options === undefined ? undefined : levelFor(options, parent);
    this.slots = runtime.slots.create();
    this.link = parent === undefined ? runtime.root.scopeOpened(this, isFollowUp) : parent.addFirst(this);
  }

  get [HOST](): unknown {
    return this.runtime.source;
  }

  /** As the frame of a call. */
  get scope(): this {
    return this;
  }

  get status(): Status {
    this.knownStatus ??= new Status(this);
    return this.knownStatus;
  }

  get<T>(dependency: Injectable<T>): T {
    const entry = this.runtime.entryFor('get', dependency);
    if (this.disposed === true) throw scopeDisposed([entry.component.node]);
    return (entry.constant === true ? entry.value : entry.resolveFor(this, this.runtime.flow)) as T;
  }

  getAsync<T>(dependency: Injectable<T>): Promise<T> {
    return this.runtime.getAsync(dependency, this) as Promise<T>;
  }

  createScope(options?: CreateScopeOptions): Scope {
    this.runtime.root.checkNotDisposed();
    if (this.disposed || this.disposal?.admitsScope === false) throw this.disposedError();
    let depth = 1;
    for (let outer = this.parent; outer !== undefined; outer = outer.parent) depth++;
    if (depth === MOST_NESTED) throw nestedTooDeep(MOST_NESTED);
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
    this.addFirst([callback]);
  }

  own<T extends Disposable | AsyncDisposable>(instance: T): T {
    checkArgument('own', 'the instance', instance, ['a disposable object', isDisposable]);
    if (this.disposed) throw scopeDisposed();
    if (!this.tracks(instance) && !(this.parent ?? this.runtime).holds(instance)) this.track(instance, HANDED_OVER);
    return instance;
  }

  /** See the function of this name. */
  onInterrupt(listener: (scope: Scope) => void): void {
    const { link } = this;
    if (link) link.onInterrupt = link.onInterrupt ? inTurn(link.onInterrupt, listener) : listener;
  }

  /** See the function of this name. */
  onDisposed(listener: () => void): void {
    this.disposalListeners ??= [];
    this.disposalListeners.push(listener);
    if (this.disposed) this.tellDisposalListeners();
  }

  /** Whether this scope or anything round it already has this object, as its own or as a scope value. */
  holds(instance: unknown): boolean {
    if ((this.parent ?? this.runtime).holds(instance) || this.slots.includes(instance)) return true;
    return this.formerly?.has(instance as object) || this.tracks(instance);
  }

  report(error: unknown): void {
    this.runtime.root.report(error);
  }

  disposedError(): MortiseError {
    return scopeDisposed([], this.disposed);
  }

  override markFailed(error: unknown): void {
    this.status.fail(error);
  }

  override expectLateWork(): void {
    const formerly = (this.formerly ??= new WeakSet());
    for (const each of [...this.slots, ...toArray(this.owned).map(({ instance }) => instance)]) {
      if (Object(each) === each) formerly.add(each as object);
    }
    this.parent?.expectLateWork();
  }

  override track(instance: unknown, disposer: Disposer): void {
    super.track(instance, disposer);
    if (this.tracked !== undefined) this.tracked.add(instance);
  }

  /** Drops every instance, because ambient stores and lazy functions can keep an ended scope alive. */
  override end(): void {
    super.end();
    this.slots = NO_SLOTS;
    this.tracked = undefined;
    if (this.disposalListeners !== undefined) this.tellDisposalListeners();
    if (this.parent === undefined) this.runtime.root.scopeEnded(this);
    else this.parent.removeFirst(this.link as Link);
  }

  private tellDisposalListeners(): void {
    for (const listener of this.disposalListeners!.splice(0)) {
      try {
        listener();
      } catch (error) {
        this.report(error);
      }
    }
  }

  private settable(verb: string, key: Key<unknown>): Settable {
    const { slots, source } = this.runtime;
    return slots.ofValue(key) ?? slots.addValue(key, source.lifestyleOfValue(verb, key));
  }

  private tracks(instance: unknown): boolean {
    return (this.tracked ??= new Set(toArray(this.owned).map((task) => task.instance))).has(instance);
  }

  static {
    this.prototype[ASYNC_DISPOSE] = this.prototype.dispose;
    this.prototype[DISPOSE] = this.prototype.disposeSync;
  }
}

function inTurn(...listeners: ((scope: never) => void)[]): (scope: never) => void {
  return (scope) => listeners.forEach((listener) => listener(scope));
}

function levelFor(options: CreateScopeOptions, parent: OpenScope | undefined): Lifestyle | undefined {
  checkOptions('createScope', options, SCOPE_RULES);
  const { level } = options;
  level?.open!(parent);
  return level;
}

/** Checks that `scope` is a scope of the container that `runtime` belongs to. */
export function ownScope(verb: string, scope: unknown, runtime: Runtime): OpenScope {
  if (scope instanceof OpenScope && scope.runtime === runtime) return scope;
  throw foreignScope(verb, scope, probe(scope, 'onEnd') !== undefined);
}
