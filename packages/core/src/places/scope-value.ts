import { areSame, type Lifestyle } from '../lifestyles/lifestyle.ts';
import type { OpenScope } from '../scopes/open-scope.ts';
import { BUSY, NOTHING, type Settable } from '../scopes/slots.ts';
import { valueOfAnotherLevel, valueSetTwice } from './messages.ts';

/** A key that scopes are given a value for. A scope that has none sees that of one around it. */
export class ScopeValue implements Settable {
  constructor(
    private readonly key: object,
    readonly slot: number,
    private readonly lifestyle: Lifestyle,
  ) {}

  set({ slots, level }: OpenScope, value: unknown): void {
    const { key, slot, lifestyle } = this;
    if (lifestyle.open !== undefined && !areSame(lifestyle, level)) throw valueOfAnotherLevel(key, lifestyle);
    if (slots[slot] !== undefined) throw valueSetTwice(key);
    slots[slot] = value === undefined ? NOTHING : value;
  }

  isSetIn(scope: OpenScope): boolean {
    const kept = holderOf(scope, this.slot)?.slots[this.slot];
    return kept !== undefined && kept !== BUSY;
  }

  valueIn(scope: OpenScope): unknown {
    const kept = holderOf(scope, this.slot)?.slots[this.slot];
    return kept === NOTHING || kept === BUSY ? undefined : kept;
  }
}

/** The nearest scope that has anything in the slot of a scope value. */
export function holderOf(scope: OpenScope | undefined, slot: number): OpenScope | undefined {
  return scope === undefined || scope.slots[slot] !== undefined ? scope : holderOf(scope.parent, slot);
}
