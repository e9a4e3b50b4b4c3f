import type { Key } from '@mortise/core';
import {
  describeProvider,
  memberOf,
  nameOf,
  unmetConstraint,
  type GraphNode,
  type Planner,
  type Registration,
} from '@mortise/core/extend';
import { fits, type Element } from '../elements.ts';
import type { Group, Selector } from '../group.ts';
import type { PartitionLoader } from '../run-time/partition-loader.ts';
import { planSequence, type PlannedSequence } from './sequence.ts';

/** A planned element: one node, or for a sequence its source and its item. */
export interface PlannedElement {
  readonly nodes: readonly GraphNode[];
  readonly sequence?: PlannedSequence;
}

/** Everything that one injection point's collection draws from. */
export interface Sources {
  readonly key: Key<unknown>;
  readonly group: Group;
  readonly elements: readonly PlannedElement[];
  readonly selectors: readonly { readonly node: GraphNode; readonly loader: PartitionLoader }[];
  /** Whether another injection point might get other nodes. */
  readonly varies: boolean;
}

export function planSources(group: Group, key: Key<unknown>, planner: Planner): Sources {
  const request = { service: key, args: memberOf(key)?.args ?? [], consumer: planner.consumer };
  const candidates = group.elements.of(key);
  const elements = candidates
    .filter(
      ({ registration }) =>
        !refusalOf(registration, key) && (registration.when === undefined || registration.when(request)),
    )
    .map((element) => planElement(group, element, key, planner));
  const selectors = [...group.partitions]
    .filter(([{ service }]) => fits(key, service))
    .map(([selector, loader]) => ({ node: planSelector(selector, planner), loader }));
  const varies =
    selectors.length > 0 ||
    candidates.some((element) => !refusalOf(element.registration, key) && dependsOnConsumer(element, key));
  return { key, group, elements, selectors, varies };
}

function dependsOnConsumer({ registration }: Element, key: Key<unknown>): boolean {
  return registration.when !== undefined || describeProvider(registration, key)?.kind === 'by-consumer';
}

export function refusalOf({ where }: Registration, key: Key<unknown>): string | undefined {
  return unmetConstraint(where, memberOf(key)?.args ?? []);
}

export function planElement(group: Group, element: Element, key: Key<unknown>, planner: Planner): PlannedElement {
  if (!element.isSequence) return { nodes: [planner.produce(element.registration, key)] };
  const sequence = planSequence(group, element, key, planner);
  return { nodes: [sequence.source, sequence.item], sequence };
}

export function planSelector({ service, inject, select }: Selector, planner: Planner): GraphNode {
  return planner.node({
    kind: 'selector',
    label: `the partition selector of ${nameOf(service)}`,
    dependencies: inject.map((dependency) => planner.plan(dependency)),
    create: (args) => select(...args),
  });
}
