import type { Key } from '../keys/key.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { OpenScope } from './open-scope.ts';

/** What `scope.set` and `scope.has` work with. The lifestyle of a scope value brings it. */
export interface Settable {
  readonly slot: number;
  set(scope: OpenScope, value: unknown): void;
  isSetIn(scope: OpenScope): boolean;
  /** Undefined if it is not set. */
  valueIn(scope: OpenScope): unknown;
}

/** Numbers the slots that every scope of one container has. */
export class Slots {
  private count = 0;
  /** `scope.set` needs a value's slot before anything is planned. */
  private readonly values = new Map<unknown, Settable>();

  create(): unknown[] {
    // A literal is made several times faster than an array whose length is a variable.
    return this.count <= 4 ? [undefined, undefined, undefined, undefined] : new Array<unknown>(this.count);
  }

  take(count: number): number {
    return (this.count += count) - count;
  }

  ofValue(key: Key<unknown>): Settable | undefined {
    return this.values.get(key);
  }

  addValue(key: Key<unknown>, lifestyle: Lifestyle): Settable {
    if (!this.values.has(key)) this.values.set(key, lifestyle.settable!(key, this.take(2)) as Settable);
    return this.values.get(key)!;
  }
}
