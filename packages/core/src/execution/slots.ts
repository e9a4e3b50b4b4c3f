import type { Key } from '../keys/key.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';

export interface ScopeValue {
  readonly slot: number;
  readonly lifestyle: Lifestyle;
}

/** Numbers the slots that every scope of one container has. */
export class Slots {
  private count = 0;
  /** `scope.set` needs a value's slot before anything is planned. */
  private readonly values = new Map<unknown, ScopeValue>();

  create(): unknown[] {
    // A literal is made several times faster than an array whose length is a variable.
    return this.count <= 4 ? [undefined, undefined, undefined, undefined] : new Array<unknown>(this.count);
  }

  take(count: number): number {
    return (this.count += count) - count;
  }

  ofValue(key: Key<unknown>): ScopeValue | undefined {
    return this.values.get(key);
  }

  addValue(key: Key<unknown>, lifestyle: Lifestyle): ScopeValue {
    if (!this.values.has(key)) this.values.set(key, { slot: this.take(2), lifestyle });
    return this.values.get(key)!;
  }
}
