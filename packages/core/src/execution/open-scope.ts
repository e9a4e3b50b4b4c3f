import { aFunction, checkArgument, describeValue, invalid } from '../errors/guards.ts';
import { MortiseError } from '../errors/mortise-error.ts';
import { HOST } from '../keys/brand.ts';
import { nameOf, type Injectable, type Key } from '../keys/key.ts';
import type { Disposer } from '../lifetime/closing.ts';
import { ASYNC_DISPOSE, DISPOSE, isDisposable } from '../lifetime/disposable.ts';
import { Lifetime } from '../lifetime/lifetime.ts';
import type { Scope } from '../lifetime/scope.ts';
import { beginResolve, promiseOf } from './asynchronous.ts';
import { emptyCell, type Cell } from './caches.ts';
import { scopeDisposed } from './failures.ts';
import type { Runner } from './runner.ts';
import type { Runtime } from './runtime.ts';

/** Shared by all scopes that have ended. Never written. */
const NO_SLOTS: unknown[] = new Array(0);

const HANDED_OVER: Disposer = { name: 'An instance given to scope.own', dispose: undefined };

/** A scope. Its instances sit in numbered slots; the rare ones that cannot, in cells. */
export class OpenScope extends Lifetime implements Scope {
  slots: unknown[];
  /** By slot number, or by runner for a node that has no slot. */
  cells: Map<number | Runner, Cell> | undefined = undefined;
  private tracked: Set<unknown> | undefined = undefined;

  declare [Symbol.asyncDispose]: () => Promise<void>;
  declare [Symbol.dispose]: () => void;

  constructor(readonly runtime: Runtime) {
    super();
    this.slots = new Array(runtime.slotCount);
  }

  get [HOST](): unknown {
    return this.runtime.source;
  }

  get<T>(dependency: Injectable<T>): T {
    const entry = this.runtime.entryFor('get', dependency);
    if (this.disposed) throw scopeDisposed([entry.runner.node]);
    return (entry.constant ? entry.value : entry.resolveIn(this)) as T;
  }

  getAsync<T>(dependency: Injectable<T>): Promise<T> {
    return promiseOf(() => {
      const entry = this.runtime.entryFor('getAsync', dependency);
      if (this.disposed) throw scopeDisposed([entry.runner.node]);
      return beginResolve(entry, this, this.runtime.creation);
    });
  }

  set<T>(key: Key<T>, value: T): this {
    const { runtime } = this;
    if (this.disposed) throw scopeDisposed();
    let slot = runtime.valueSlots.get(key);
    if (slot === undefined) {
      runtime.source.checkSettable(key);
      slot = runtime.valueSlot(key);
    }
    if (this.slots[slot] !== undefined || this.cells?.get(slot)?.made) {
      throw new MortiseError('duplicate-registration', `This scope already has a value for ${nameOf(key)}.`, {
        path: [nameOf(key)],
        fix: 'Set it once. To work with another value, open another scope.',
      });
    }
    this.fill(slot, value);
    return this;
  }

  onEnd(callback: () => unknown): void {
    checkArgument('onEnd', 'the callback', callback, aFunction);
    if (this.disposed) throw scopeDisposed();
    this.addCallback(callback);
  }

  own<T extends Disposable | AsyncDisposable>(instance: T): T {
    checkArgument('own', 'the instance', instance, ['a disposable object', isDisposable]);
    if (this.disposed) throw scopeDisposed();
    if (!this.runtime.held.has(instance) && !this.tracks(instance)) this.track(instance, HANDED_OVER);
    return instance;
  }

  /** Puts an instance in its slot. An empty slot reads as undefined, so that value needs a cell too. */
  fill(slot: number, instance: unknown): unknown {
    if (this.disposed) throw scopeDisposed();
    this.slots[slot] = instance;
    if (instance === undefined) this.cellAt(slot).made = true;
    return instance;
  }

  cellAt(place: number | Runner): Cell {
    const cell = (this.cells ??= new Map<number | Runner, Cell>()).get(place) ?? emptyCell();
    this.cells.set(place, cell);
    if (typeof place === 'number' && this.slots[place] !== undefined) {
      cell.made = true;
      cell.instance = this.slots[place];
    }
    return cell;
  }

  /** Whether the scope already has this object, as its own or as a scope value. */
  holds(instance: unknown): boolean {
    return this.slots.includes(instance) || this.tracks(instance);
  }

  override track(instance: unknown, disposer: Disposer): void {
    super.track(instance, disposer);
    this.tracked?.add(instance);
  }

  /** Drops every instance, because ambient stores and lazy functions can keep an ended scope alive. */
  protected override end(): void {
    super.end();
    this.slots = NO_SLOTS;
    this.cells = this.tracked = undefined;
  }

  private tracks(instance: unknown): boolean {
    return (this.tracked ??= new Set(this.tasks().map((task) => task.instance))).has(instance);
  }

  static {
    this.prototype[ASYNC_DISPOSE] = this.prototype.dispose;
    this.prototype[DISPOSE] = this.prototype.disposeSync;
  }
}

/** Checks that `scope` is a scope of the container that `runtime` belongs to. */
export function scopeOfContainer(verb: string, scope: unknown, runtime: Runtime): OpenScope {
  if (scope instanceof OpenScope && scope.runtime === runtime) return scope;
  const got = (scope as Partial<OpenScope> | undefined)?.slots ? 'a scope of another container' : describeValue(scope);
  throw invalid(`${verb}: expected a scope of this container, but got ${got}.`, 'Pass one from its createScope().');
}
