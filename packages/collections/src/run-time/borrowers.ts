import type { Scope } from '@mortise/core';
import { onDisposed } from '@mortise/core/extend';

/** Counts the open scopes that have been handed an instance of one plug-in. It keeps none of them alive. */
export class Borrowers {
  private readonly known = new WeakSet<Scope>();
  private count = 0;
  private onLastEnded: (() => void) | undefined = undefined;

  get isEmpty(): boolean {
    return this.count === 0;
  }

  add(scope: Scope | undefined): void {
    if (scope === undefined || this.known.has(scope)) return;
    this.known.add(scope);
    this.count++;
    onDisposed(scope, () => {
      this.count--;
      if (this.isEmpty) this.onLastEnded?.();
    });
  }

  /** Calls `listener` when the last of the scopes has ended. A further call takes the place of this one. */
  whenEnded(listener: () => void): void {
    this.onLastEnded = listener;
  }
}
