import type { Key } from '../keys/key.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Scope } from '../lifestyles/scope.ts';

// What a slot holds instead of an instance. They are symbols, so one `typeof` tells both from an object.

/** The instance is being made. If that is asynchronous, the next slot holds its creation. */
export const BUSY = Symbol.for('mortise.busy');
/** The instance is `undefined`, which otherwise means that the slot is empty. */
export const NOTHING = Symbol.for('mortise.nothing');

/** The slots of every scope that has ended. Never written. */
export const NO_SLOTS: unknown[] = new Array(0);

/** What `scope.set` and `scope.has` work with. The lifestyle of a scope value brings it. */
export interface Settable {
  readonly slot: number;
  set(scope: Scope, value: unknown): void;
  isSetIn(scope: Scope): boolean;
  /** Undefined if it is not set. */
  valueIn(scope: Scope): unknown;
}

/** Numbers the slots that every scope of one container has. */
export class Slots {
  private count = 0;
  /** `scope.set` needs a value's slot before anything is planned. */
  private readonly values = new Map<unknown, Settable>();

  /** The empty slots of a new scope. */
  create(): unknown[] {
    return new Array<unknown>(this.count);
  }

  /** Reserves `count` slots, and gives the number of the first. */
  take(count: number): number {
    const first = this.count;
    this.count += count;
    return first;
  }

  ofValue(key: Key<unknown>): Settable | undefined {
    return this.values.get(key);
  }

  addValue(key: Key<unknown>, lifestyle: Lifestyle): Settable {
    if (!this.values.has(key)) this.values.set(key, lifestyle.settable!(key, this.take(2)) as Settable);
    return this.values.get(key)!;
  }
}
