import type { Scope } from '../lifestyles/scope.ts';
import type { ScopeCounter } from '../lifetime/root.ts';
import type { Nesting } from './nesting.ts';

/** Counts the open scopes of a nested container in the containers around it, whose drains then wait for them. */
export class OuterCount implements ScopeCounter {
  private open = 0;
  /** Fixed while any scope is open, so that each is taken off where it was counted. */
  private outers: readonly Nesting[] = [];

  constructor(private readonly nesting: Nesting) {}

  opened(scope: Scope, isFollowUp: boolean): void {
    if (this.open === 0) this.outers = this.nesting.line.slice(1);
    for (const outer of this.outers) {
      if (outer.runtime.root.isDraining) this.admitDuringDrain(outer, isFollowUp);
    }
    const { root } = this.nesting.runtime;
    this.open++;
    for (const { runtime } of this.outers) {
      runtime.root.tracked?.add(scope);
      runtime.root.countScopes(1);
      // An attachment, such as a pool, closes its idle scopes only when it is told to.
      if (root.hasAttachments) runtime.root.drainWith(root);
    }
  }

  ended(scope: Scope): void {
    this.open--;
    for (const { runtime } of this.outers) {
      if (this.open === 0) runtime.root.drainWithout(this.nesting.runtime.root);
      runtime.root.tracked?.delete(scope);
      runtime.root.countScopes(-1);
    }
  }

  /** Work that is under way in an open scope may go on in a nested container, and so may that container's disposal. */
  private admitDuringDrain(outer: Nesting, isFollowUp: boolean): void {
    const { root } = this.nesting.runtime;
    const isUnderWay = isFollowUp || outer.scope?.disposed === false;
    if (!root.disposal?.isDisposer) outer.runtime.root.checkDrainAdmits(isUnderWay);
    // If an attachment is opening the scope, it has it by the next turn, and must not keep it once it is idle.
    if (root.hasAttachments)
      Promise.resolve()
        .then(() => root.drainAttachments())
        .catch(root.report);
  }
}
