import type { Key } from '@mortise/core';
import type { Place } from '../reading/pass.ts';
import type { LoadedModule } from './loaded-module.ts';
import { NameIndex } from './name-index.ts';

/** The modules that `extend` has added to one group. */
export class ExtendedModules {
  readonly byName = new NameIndex();
  private readonly all = new Set<LoadedModule>();
  private places = new WeakMap<object, readonly Place[]>();

  get modules(): Iterable<LoadedModule> {
    return this.all;
  }

  get isEmpty(): boolean {
    return this.all.size === 0;
  }

  add(module: LoadedModule): void {
    this.all.add(module);
    this.byName.add(module);
    this.places = new WeakMap();
  }

  delete(module: LoadedModule): void {
    this.all.delete(module);
    this.byName.delete(module);
    this.places = new WeakMap();
  }

  /** The list is never changed, so a pass under way keeps its own. */
  placesFor(key: Key<unknown>): readonly Place[] {
    if (!this.places.has(key))
      this.places.set(
        key,
        [...this.all].flatMap((module) => module.placesFor(key)),
      );
    return this.places.get(key)!;
  }
}
