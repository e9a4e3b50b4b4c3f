import type { Key } from '@mortise/core';
import { MortiseError, nameOf } from '@mortise/core/extend';
import { LoadedModule, loadFailed, type Destination } from './loaded-module.ts';
import { NameIndex } from './name-index.ts';

interface Partition {
  readonly loading: Promise<LoadedModule>;
  module?: LoadedModule;
}

/** The partitions of one `appendPartitioned` in one container. */
export class PartitionLoader {
  readonly byName = new NameIndex();
  private readonly partitions = new Map<unknown, Partition>();

  constructor(
    private readonly destination: Destination,
    private readonly fetch: (partition: unknown) => object | Promise<object>,
  ) {}

  get modules(): LoadedModule[] {
    return [...this.partitions.values()].flatMap(({ module }) => module ?? []);
  }

  /** The module for plain iteration, which cannot wait. */
  loaded(name: unknown, key: Key<unknown>): LoadedModule | undefined {
    const module = this.partitions.get(name)?.module;
    if (name === undefined || module !== undefined) return module;
    throw new MortiseError('async-dependency', `${describe(name)} of ${nameOf(key)} is not loaded yet.`, {
      path: [nameOf(key)],
      fix: 'Iterate with "for await", or await preload(partition) first, at sign-in for instance.',
    });
  }

  /** Concurrent callers share one load. A failure is forgotten, so the next caller tries again. */
  load(name: unknown): Promise<LoadedModule> {
    const known = this.partitions.get(name);
    if (known !== undefined) return known.loading;
    const { host, service } = this.destination;
    // It loads outside the first user's scope, which the module's top-level code must not capture.
    const loading = host
      .runInScope(undefined, async () => this.fetch(name))
      .then((exports) => {
        partition.module = new LoadedModule(this.destination, exports, this);
        if (this.partitions.get(name) === partition) this.byName.add(partition.module);
        return partition.module;
      })
      .catch((cause: unknown) => {
        if (this.partitions.get(name) === partition) this.partitions.delete(name);
        throw loadFailed(describe(name), service, cause);
      });
    const partition: Partition = { loading };
    this.partitions.set(name, partition);
    return loading;
  }

  async unload(name: unknown): Promise<void> {
    const partition = this.partitions.get(name);
    this.partitions.delete(name);
    // A failed load has been reported to those who asked for it, and left nothing to remove.
    const module = partition?.module ?? (await partition?.loading.catch(() => undefined));
    if (module) this.byName.delete(module);
    await module?.remove();
  }

  /** Takes a failure of a load that has no caller to go to. */
  report(error: unknown): void {
    this.destination.host.report(error);
  }
}

function describe(name: unknown): string {
  return Object(name) === name ? 'The selected partition' : `The partition "${String(name)}"`;
}
