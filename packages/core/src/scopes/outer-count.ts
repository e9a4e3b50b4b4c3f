import type { Scope } from '../lifestyles/scope.ts';
import type { ScopeCounter } from '../lifetime/scope-count.ts';
import type { Nesting } from './nesting.ts';

/** Counts the open scopes of a nested container in the containers around it, whose drains then wait for them. */
export class OuterCount implements ScopeCounter {
  private open = 0;
  /** Fixed while any scope is open, so that each is taken off where it was counted. */
  private outers: readonly Nesting[] = [];

  constructor(private readonly nesting: Nesting) {}

  opened(scope: Scope, isFollowUp: boolean): void {
    if (this.open === 0) this.outers = this.nesting.chain.slice(1);
    for (const outer of this.outers) {
      if (outer.runtime.lifetime.scopes.isDraining) this.admitDuringDrain(outer, isFollowUp);
    }
    const own = this.nesting.runtime.lifetime.scopes;
    this.open++;
    for (const { runtime } of this.outers) {
      const { scopes } = runtime.lifetime;
      scopes.add(scope);
      if (own.attachments.size > 0) scopes.inner.add(own);
    }
  }

  ended(scope: Scope): void {
    this.open--;
    for (const { runtime } of this.outers) {
      const { scopes } = runtime.lifetime;
      if (this.open === 0) scopes.inner.delete(this.nesting.runtime.lifetime.scopes);
      scopes.remove(scope);
    }
  }

  /** Work that is under way in an open scope may go on in a nested container, and so may that container's disposal. */
  private admitDuringDrain(outer: Nesting, isFollowUp: boolean): void {
    const { disposal, scopes, report } = this.nesting.runtime.lifetime;
    const isUnderWay = isFollowUp || outer.scope?.disposed === false;
    if (!disposal?.mayBeInOwnTask) outer.runtime.lifetime.scopes.checkDrainAdmits(isUnderWay);
    if (scopes.attachments.size === 0) return;
    // If an attachment is opening the scope, it has it by the next turn, and must not keep it once it is idle.
    Promise.resolve()
      .then(() => scopes.drainAttachments())
      .catch(report);
  }
}
