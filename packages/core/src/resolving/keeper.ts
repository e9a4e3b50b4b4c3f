import type { OpenScope } from '../scopes/open-scope.ts';
import { BUSY, NOTHING } from '../scopes/slots.ts';
import type { Component } from './component.ts';

/**
 * Finds the instances of one component. Every lifestyle but `transient` and `singleton` brings its own, perhaps from
 * another copy of the core.
 */
export interface Keeper {
  /** With `looksAhead` the lifestyle is asked now, and not again when the graph runs. */
  locate(scope: OpenScope | undefined, looksAhead?: boolean): Cell;
  /** Set if the instance is always in this slot of the current scope. Both back ends then look there themselves. */
  readonly slot?: number | undefined;
}

/** Where one instance is kept: a slot of a scope, or of an array that a keeper has. */
export class Cell {
  /** Set if it is in a place that a lifestyle opened. */
  declare place?: object;

  constructor(
    /** What makes the instance. Under a lifestyle with branches, it is that of the chosen one. */
    readonly component: Component,
    /** The scope that builds and disposes the instance. */
    readonly home: OpenScope | undefined,
    private readonly slots: unknown[],
    private readonly index = 0,
  ) {}

  get state(): 'empty' | 'busy' | 'full' {
    const content = this.slots[this.index];
    if (content === undefined) return 'empty';
    return content === BUSY ? 'busy' : 'full';
  }

  /** The instance of a full cell. */
  get instance(): unknown {
    const content = this.slots[this.index];
    return content === NOTHING ? undefined : content;
  }

  /** The creation of a busy cell. Undefined if the instance is being made synchronously. */
  get creation(): object | undefined {
    // Only a component with asynchronous parts has the second slot.
    return this.component.node.async ? (this.slots[this.index + 1] as object | undefined) : undefined;
  }

  set creation(creation: object | undefined) {
    this.slots[this.index + 1] = creation;
  }

  /** Makes it busy. */
  reserve(): void {
    this.slots[this.index] = BUSY;
  }

  put(instance: unknown): void {
    this.slots[this.index] = instance === undefined ? NOTHING : instance;
  }

  clear(): void {
    this.slots[this.index] = undefined;
  }
}

/** The one cell of a singleton, which is built outside any scope. It is its own keeper. */
export class SingletonCell extends Cell implements Keeper {
  constructor(component: Component) {
    super(component, undefined, [undefined]);
  }

  locate(): Cell {
    return this;
  }

  override put(instance: unknown): void {
    super.put(instance);
    this.component.keepForGood(instance);
  }
}
