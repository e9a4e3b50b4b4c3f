import type { Key } from '@mortise/core';
import {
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
  readonly name?: string | undefined;
}

/** Everything that one injection point's collection draws from. */
export interface Sources {
  readonly key: Key<unknown>;
  readonly group: Group;
  readonly elements: readonly PlannedElement[];
  readonly selectors: readonly { readonly node: GraphNode; readonly loader: PartitionLoader }[];
}

export function planSources(group: Group, key: Key<unknown>, planner: Planner): Sources {
  const request = { service: key, args: memberOf(key)?.args ?? [], consumer: planner.consumer };
  const elements = group.elements
    .of(key)
    .filter(
      ({ registration }) =>
        !refusalOf(registration, key) && (registration.when === undefined || registration.when(request)),
    )
    .map((element) => planElement(group, element, key, planner));
  const selectors = [...group.partitions]
    .filter(([{ service }]) => fits(key, service))
    .map(([selector, loader]) => ({ node: planSelector(selector, planner), loader }));
  return { key, group, elements, selectors };
}

/** Whether two injection points draw from the very same nodes. */
export function sameSources(a: Sources, b: Sources): boolean {
  const [ours, theirs] = [a, b].map(({ elements, selectors }) => [
    ...elements.flatMap(({ nodes }) => nodes),
    ...selectors.flatMap(({ node }) => node.dependencies),
  ]) as [GraphNode[], GraphNode[]];
  return ours.length === theirs.length && ours.every((node, index) => node === theirs[index]);
}

export function refusalOf({ where }: Registration, key: Key<unknown>): string | undefined {
  return unmetConstraint(where, memberOf(key)?.args ?? []);
}

export function planElement(group: Group, element: Element, key: Key<unknown>, planner: Planner): PlannedElement {
  if (!element.isSequence) return { nodes: [planner.produce(element.registration, key)], name: element.name };
  const sequence = planSequence(group, element, key, planner);
  return { nodes: [sequence.source, sequence.item], sequence };
}

export function planSelector({ service, inject, select, origin }: Selector, planner: Planner): GraphNode {
  const site = origin === planner.origin ? planner : planner.from(origin);
  return planner.node({
    kind: 'selector',
    label: `the partition selector of ${nameOf(service)}`,
    dependencies: inject.map((dependency) => site.plan(dependency)),
    create: (args) => select(...args),
  });
}
