import type { PartialLifetime } from '../lifetime/partial-lifetime.ts';
import type { Component } from '../resolving/component.ts';
import { Cell } from '../resolving/keeper.ts';
import type { Runtime } from '../runtime/runtime.ts';

/** What `places.open()` gives. Its instances are built outside any scope, so the container owns them. */
export class OpenedPlace {
  readonly kind = 'opened';
  disposed = false;
  private readonly cells = new WeakMap<Component, Cell>();
  private lifetime: PartialLifetime | undefined = undefined;

  constructor(readonly runtime: Runtime) {}

  cellOf(component: Component): Cell {
    const cell = this.cells.get(component) ?? new Cell(component, undefined, []);
    cell.place = this;
    this.cells.set(component, cell);
    return cell;
  }

  /** Bound, since a lifestyle may pass it on as a callback. */
  readonly dispose = (): Promise<void> => {
    this.disposed = true;
    this.lifetime ??= this.runtime.partialLifetime(
      (component, instance) => this.takeInstance(component, instance),
      (creation) => this.cells.get(creation.component)?.creation === creation,
    );
    return this.runtime.flow.outsideScopes(() => this.lifetime!.dispose());
  };

  /** Whether it keeps this instance. Another place may keep the very same value, so it says so only once. */
  private takeInstance(component: Component, instance: unknown): boolean {
    const cell = this.cells.get(component);
    if (cell?.state !== 'full' || cell.instance !== instance) return false;
    this.cells.delete(component);
    return true;
  }
}
