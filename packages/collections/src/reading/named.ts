import { aName, checkArgument, listNames, MortiseError, nameOf, type Context } from '@mortise/core/extend';
import { repeatedName } from '../names.ts';
import type { LoadedModule } from '../run-time/loaded-module.ts';
import { loadPartitions, resolve, resolveAsync, selectedPartitions, type Place } from './pass.ts';
import type { Sources } from './sources.ts';

/** The named elements of a collection. It builds only the one that is asked for, by that one's own lifestyle. */
export interface Named<T> {
  /** The names that there are now, in the order of the collection. */
  readonly names: readonly string[];
  /** @param name - The `name` that an element may have been appended with. */
  has(name: string): boolean;
  /**
   * Fails with `not-registered` for an unknown name.
   *
   * @param name - The `name` that the element was appended with.
   */
  get(name: string): T;
  /**
   * Like `get`, for an asynchronous element or a partition that is not loaded.
   *
   * @param name - The `name` that the element was appended with.
   */
  getAsync(name: string): Promise<T>;
}

/** The registered elements by name. Throws for a repeat that conditions or templates have let through so far. */
export function placesByName({ key, elements }: Sources): ReadonlyMap<string, Place> {
  const places = new Map<string, Place>();
  for (const { name, nodes } of elements) {
    if (name === undefined) continue;
    const [rival, node] = [places.get(name)?.node, nodes[0]!];
    if (rival !== undefined) throw repeatedName(key, name, rival.undecorated.label, node.undecorated.label);
    places.set(name, { node });
  }
  return places;
}

export class LazyNamed implements Named<unknown> {
  constructor(
    private readonly sources: Sources,
    private readonly registered: ReadonlyMap<string, Place>,
    private readonly context: Context,
  ) {}

  get names(): string[] {
    return this.namesWith(this.partitions());
  }

  has(name: string): boolean {
    return this.findCommon(name) !== undefined || this.findIn(this.partitions(), name) !== undefined;
  }

  get(name: string): unknown {
    return resolve(this.findCommon(name) ?? this.requireIn(this.partitions(), name), this.context);
  }

  async getAsync(name: string): Promise<unknown> {
    const place = this.findCommon(name) ?? this.requireIn(await loadPartitions(this.sources, this.context), name);
    const made = await resolveAsync(place, this.context);
    // Its plug-in was removed meanwhile, so ask what the name means now.
    return made === undefined || place.module?.removed ? this.getAsync(name) : made.value;
  }

  private partitions(): LoadedModule[] {
    return selectedPartitions(this.sources, this.context);
  }

  /** Looks among the elements that everyone sees, which leaves out those of partitions. */
  private findCommon(name: string): Place | undefined {
    return this.registered.get(name) ?? this.findIn(this.sources.group.extended.byName.of(name), name);
  }

  private findIn(modules: readonly LoadedModule[], name: string): Place | undefined {
    return modules.flatMap((module) => module.namedFor(this.sources.key).get(name) ?? [])[0];
  }

  private requireIn(partitions: readonly LoadedModule[], name: string): Place {
    const place = this.findIn(partitions, name);
    if (place !== undefined) return place;
    const service = nameOf(this.sources.key);
    checkArgument(`byName(${service})`, 'the name', name, aName);
    const names = this.namesWith(partitions).map((each) => JSON.stringify(each));
    throw new MortiseError('not-registered', `No element of ${service} is named ${JSON.stringify(name)}.`, {
      path: [service],
      hints: [names.length > 0 ? `The names are ${listNames(names)}.` : 'None of its elements has a name.'],
      fix: 'Ask has(name) first, or append an element with { name }.',
    });
  }

  private namesWith(partitions: readonly LoadedModule[]): string[] {
    const { group, key } = this.sources;
    const added = [...group.extended.modules, ...partitions].flatMap((module) => [...module.namedFor(key).keys()]);
    return [...this.registered.keys(), ...added];
  }
}
