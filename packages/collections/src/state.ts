import type { Container, Extension, Key } from '@mortise/core';
import {
  aService,
  checkArgument,
  hostOf,
  nameOf,
  type GraphNode,
  type Host,
  type Planner,
  type Problem,
} from '@mortise/core/extend';
import { keysOf, rootOf, type Service } from './elements.ts';
import { Group } from './group.ts';
import { planElement, planSelector, refusalOf } from './reading/sources.ts';

export interface Collections {
  readonly host: Host;
  readonly groups: Map<Service, Group>;
  /** For each key, a class that provides it and that discovery took for a decorator. */
  readonly passedOver: Map<Service, string>;
}

export const collections: Extension<Collections> = {
  name: '@mortise/collections',
  setup: (host) => ({ host, groups: new Map(), passedOver: new Map() }),
  roots: (planner, { groups }) => [...groups.values()].flatMap((group) => rootsOf(group, planner)),
  hint(key, { groups, passedOver }) {
    const name = nameOf(key);
    if (passedOver.has(key)) {
      return `Discovery passed over ${passedOver.get(key)}: it depends on ${name}, so it looks like a decorator.`;
    }
    return groups.has(rootOf(key)) ? `There is a collection of ${name}. Ask for all(${name}).` : undefined;
  },
};

/** Elements are verified even if nobody consumes their collection. */
function rootsOf(group: Group, planner: Planner): GraphNode[] {
  const forKey = (key: Key<unknown>): GraphNode[] =>
    group.elements
      .of(key)
      .filter(({ registration }) => registration.provider?.kind !== 'by-consumer')
      .filter(
        ({ registration, serves }) => serves.includes(key) || (!registration.when && !refusalOf(registration, key)),
      )
      .flatMap((element) => planElement(group, element, key, planner).nodes);
  const selectors = [...group.partitions.keys()].map((selector) => planSelector(selector, planner));
  return [...[...new Set(keysOf(group.elements.all))].flatMap(forKey), ...selectors];
}

/** Checks the first two arguments of a verb. */
export function hostFor(verb: string, container: Container, service: unknown): Host {
  const host = hostOf(container, verb);
  checkArgument(verb, 'the service', service, aService);
  return host;
}

/** Changes the group of `service`, creating it if need be. */
export function changeGroup(
  verb: string,
  host: Host,
  service: Service,
  change: (group: Group, host: Host) => void,
): void {
  host.configure(verb, collections, ({ groups }, current) => {
    const root = rootOf(service);
    if (!groups.has(root)) groups.set(root, new Group());
    change(groups.get(root)!, current);
  });
}

export function groupIn(reader: Host | Planner, service: Service): Group | undefined {
  return reader.stateOf(collections)?.groups.get(rootOf(service));
}

export function noCollection(service: object, hasSingle: boolean): Problem {
  const name = nameOf(service);
  return {
    code: 'not-registered',
    summary: `No collection of ${name} is registered.`,
    hints: hasSingle ? [`${name} has a single registration, which is independent of its collection.`] : [],
    fix: `Append an element, or declare it empty with registerCollection(container, ${name}, []).`,
  };
}
