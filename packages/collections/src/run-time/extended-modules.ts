import type { Key } from '@mortise/core';
import type { Place } from '../reading/pass.ts';
import type { LoadedModule } from './loaded-module.ts';
import { NameIndex } from './name-index.ts';

/** The modules that `extend` has added to one group. */
export class ExtendedModules {
  readonly byName = new NameIndex();
  private readonly all = new Set<LoadedModule>();
  private places = new WeakMap<object, readonly Place[]>();
  private names = new WeakMap<object, ReadonlyMap<string, Place>>();

  get modules(): Iterable<LoadedModule> {
    return this.all;
  }

  get isEmpty(): boolean {
    return this.all.size === 0;
  }

  add(module: LoadedModule): void {
    this.all.add(module);
    this.byName.add(module);
    this.forget();
  }

  delete(module: LoadedModule): void {
    this.all.delete(module);
    this.byName.delete(module);
    this.forget();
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

  namedFor(key: Key<unknown>): ReadonlyMap<string, Place> {
    if (!this.names.has(key)) this.names.set(key, new Map([...this.all].flatMap((module) => module.namedFor(key))));
    return this.names.get(key)!;
  }

  private forget(): void {
    this.places = new WeakMap();
    this.names = new WeakMap();
  }
}
