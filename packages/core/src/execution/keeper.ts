import type { Disposer } from '../lifetime/task.ts';
import type { Build } from './closures.ts';
import type { Component } from './component.ts';
import type { OpenScope } from './open-scope.ts';
import type { Writer } from './writer.ts';

// What a cell holds instead of an instance. They are symbols, so one `typeof` tells the fast paths to stand back.

/** The instance is being made. If that is asynchronous, the next slot holds its creation. */
export const BUSY = Symbol.for('mortise.busy');
/** The instance is `undefined`, which otherwise means that the cell is empty. */
export const NOTHING = Symbol.for('mortise.nothing');

/** Where one instance is kept: `slots[index]`. */
export interface Cell {
  /** What makes the instance. Under a lifestyle with branches, it is that of the chosen one. */
  readonly component: Component;
  /** The scope that builds and disposes the instance. */
  readonly home: OpenScope | undefined;
  readonly slots: unknown[];
  readonly index: number;
}

/** Runs a whole `getAsync`. Gives undefined, before it has made anything, if that needs the general way. */
export type Stretch = (scope: OpenScope | undefined) => Promise<unknown> | undefined;

/**
 * Finds the instances of one component. Every lifestyle but `transient` and `singleton` brings its own, perhaps from
 * another copy of the core.
 */
export interface Keeper {
  /** `early` is for looking ahead: the lifestyle is asked now, and not again when the graph runs. */
  locate(scope: OpenScope | undefined, early?: boolean): Cell;
  /** A faster way to the instance. `create` makes a new one. */
  closure?(create: Build): Build;
  /** The same for generated code. Returns the name that holds the instance. */
  write?(writer: Writer, consumer: number): string;
  /** What generated code may hand straight to the scope, with a disposable instance. */
  disposer?(): Disposer | undefined;
  /** Generates the `getAsync` of `root`, if that waits only for this component, through transients. */
  stretch?(root: Component): Stretch | undefined;
}

/** The one cell of a singleton, which is built outside any scope. */
export class OneCell implements Keeper, Cell {
  readonly home = undefined;
  readonly slots: unknown[] = [undefined];
  readonly index = 0;

  constructor(readonly component: Component) {}

  locate(): Cell {
    return this;
  }
}
