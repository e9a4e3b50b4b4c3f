import type { LoadedModule } from './loaded-module.ts';

/** Loaded modules by the names of their elements, so that a load need not look at all earlier ones. */
export class NameIndex {
  private readonly modules = new Map<string, Set<LoadedModule>>();

  of(name: string): LoadedModule[] {
    return [...(this.modules.get(name) ?? [])];
  }

  add(module: LoadedModule): void {
    for (const name of module.names) {
      if (!this.modules.has(name)) this.modules.set(name, new Set());
      this.modules.get(name)!.add(module);
    }
  }

  delete(module: LoadedModule): void {
    for (const name of module.names) {
      const named = this.modules.get(name);
      named?.delete(module);
      if (named?.size === 0) this.modules.delete(name);
    }
  }
}
