import type { ComponentOptions, Key } from '@mortise/core';
import {
  messageOf,
  MortiseError,
  nameOf,
  type Addition,
  type GraphNode,
  type Host,
  type Origin,
} from '@mortise/core/extend';
import { belongsIn, keysOf, type Element, type Service } from '../elements.ts';
import type { Group } from '../group.ts';
import { checkNameIsFree } from '../names.ts';
import type { Place } from '../reading/pass.ts';
import { checkProvidesSomething, discover, elementsOf } from '../registering/scan-modules.ts';
import { collections } from '../state.ts';
import { checkNoCycle, checkNoNewFaults, faultsOf } from './admission.ts';
import { Borrowers } from './borrowers.ts';
import type { PartitionLoader } from './partition-loader.ts';

/** Where a module goes. */
export interface Destination {
  readonly verb: string;
  readonly host: Host;
  readonly group: Group;
  readonly service: Service;
  readonly options: ComponentOptions<unknown> | undefined;
  /** Its classes look their dependencies up as this origin does. */
  readonly origin?: Origin | undefined;
}

/** The elements of a module that was added after the container locked. */
export class LoadedModule {
  removed = false;
  readonly borrowers = new Borrowers();
  readonly names: ReadonlySet<string>;
  private readonly planned = new WeakMap<object, readonly GraphNode[]>();
  private readonly named = new WeakMap<object, ReadonlyMap<string, Place>>();
  private readonly elements: readonly Element[];
  private readonly addition: Addition;
  private readonly host: Host;

  /** Plans and checks every element, for its own keys and for each stream that will show it, or throws. */
  constructor({ verb, host, group, service, options, origin }: Destination, exports: object, loader?: PartitionLoader) {
    this.host = host;
    this.elements = elementsOf(verb, discover(verb, service, [exports]), options, origin);
    checkProvidesSomething(verb, exports);
    this.names = new Set(this.elements.flatMap(({ name }) => name ?? []));
    for (const element of this.elements) {
      if (element.name === undefined) continue;
      const rivals = [this, ...group.modulesNaming(element.name, loader)].flatMap((module) => module.elements);
      checkNameIsFree(element, [...group.elements.named(element.name), ...rivals]);
    }
    const faultsBefore = faultsOf(host);
    this.addition = host.createAddition();
    group.loading.add(this);
    try {
      const groups = [...host.stateOf(collections)!.groups.values()];
      for (const key of new Set([...keysOf(this.elements), ...group.views.keys()])) {
        for (const element of this.nodesFor(key)) checkNoCycle(element, key, groups);
      }
      checkNoNewFaults(host, faultsBefore);
    } catch (error) {
      // Nothing has been built, so there is nothing to wait for.
      void this.remove();
      throw error;
    } finally {
      group.loading.delete(this);
    }
  }

  /** Throws for a fault. Under `variance`, a key may be asked for first after the load. */
  nodesFor(key: Key<unknown>): readonly GraphNode[] {
    if (this.removed) return [];
    if (!this.planned.has(key)) {
      const elements = this.elements.filter((element) => belongsIn(key, element));
      if (elements.length === 0) return [];
      const nodes = this.host.plan((planner) =>
        elements.map(({ registration }) => planner.produce(registration, key, this.addition)),
      );
      this.planned.set(key, nodes);
      try {
        this.host.checkHolders(nodes);
      } catch (error) {
        this.planned.delete(key);
        throw error;
      }
    }
    return this.planned.get(key)!;
  }

  placesFor(key: Key<unknown>): Place[] {
    return this.nodesFor(key).map((node) => ({ node, module: this }));
  }

  /** Its named elements in the collection of `key`. */
  namedFor(key: Key<unknown>): ReadonlyMap<string, Place> {
    if (!this.named.has(key)) {
      const elements = this.elements.filter((element) => belongsIn(key, element));
      const named = this.placesFor(key).flatMap((place, index): [string, Place][] => {
        const { name } = elements[index]!;
        return name === undefined ? [] : [[name, place]];
      });
      this.named.set(key, new Map(named));
    }
    return this.removed ? new Map() : this.named.get(key)!;
  }

  /** Like `nodesFor`, but plans nothing. */
  plannedFor(key: Key<unknown>): readonly GraphNode[] {
    return this.planned.get(key) ?? [];
  }

  /** It does not wait for open scopes, since the caller may be in one. */
  remove(): Promise<void> {
    this.removed = true;
    if (this.borrowers.isEmpty) return this.addition.remove();
    this.borrowers.whenEnded(() => void this.addition.remove().catch((error: unknown) => this.host.report(error)));
    return Promise.resolve();
  }
}

export function loadFailed(what: string, service: Service, cause: unknown): MortiseError {
  return new MortiseError('load-failed', `${what} could not be added to ${nameOf(service)}: ${messageOf(cause)}`, {
    path: [nameOf(service)],
    fix: 'Mend the cause of this error. Nothing was added, and it can be tried again.',
    cause,
  });
}
