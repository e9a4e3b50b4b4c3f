import type { Key } from '../keys/key.ts';
import type { Component } from '../resolving/component.ts';
import { Cell } from '../resolving/keeper.ts';
import type { OpenScope } from '../scopes/open-scope.ts';
import { PlaceKeeper, type Ask } from './place-keeper.ts';
import { holderOf } from './scope-value.ts';

/** The `place` of a lifestyle that keeps instances in the current scope. */
export const currentScope: Ask = (scope) => scope;

/** Keeps instances in a numbered slot that every scope has. */
export class SlotKeeper extends PlaceKeeper {
  readonly slot: number | undefined;
  private readonly index: number;
  /** A scope value is only ever set, and may come from a scope further out. */
  private readonly isValue: boolean;

  constructor(component: Component, place: Ask) {
    super(component, place);
    const { node, runtime } = component;
    this.isValue = Boolean(node.provider?.settable);
    if (this.isValue) this.index = runtime.slots.addValue(node.service as Key<unknown>, node.lifestyle!).slot;
    else this.index = runtime.slots.take(node.async ? 2 : 1);
    this.slot = place === currentScope ? this.index : undefined;
  }

  override locate(scope: OpenScope | undefined, looksAhead?: boolean): Cell {
    // The place can only be the scope. Asking and checking would add a sixth to a request with waits.
    const isInOpenScope = this.slot !== undefined && scope !== undefined && scope.disposed === false;
    return isInOpenScope ? this.cellInScope(scope) : super.locate(scope, looksAhead);
  }

  protected override cellInScope(scope: OpenScope): Cell {
    const { component, index } = this;
    const holder = this.isValue ? holderOf(scope, index) : undefined;
    return new Cell(component, scope, (holder ?? scope).slots, index);
  }
}
