import type { Context } from '@mortise/core/extend';
import { itemsOf, selectedPartitions, type Place } from './pass.ts';
import type { PlannedSequence } from './sequence.ts';
import type { Sources } from './sources.ts';

/** Places in a row that can be counted and indexed without a walk, so that a loop over `at` stays linear. */
interface Stretch {
  readonly length: number;
  at(index: number): Place | undefined;
}

const layouts = new WeakMap<Sources, readonly (Place[] | PlannedSequence)[]>();

/** The places of one pass, as a few stretches. */
export function stretches(sources: Sources, context: Context): Stretch[] {
  const { key, group } = sources;
  const partitions = selectedPartitions(sources, context);
  return [
    ...layoutOf(sources).map((part) => (Array.isArray(part) ? part : itemStretch(part, sources, context))),
    group.extended.placesFor(key),
    ...partitions.map((module) => mapped(module.nodesFor(key), (node) => ({ node, module }))),
  ];
}

export function lengthOf(all: readonly Stretch[]): number {
  return all.reduce((sum, { length }) => sum + length, 0);
}

/** Takes an index as `Array.prototype.at` does. */
export function placeAt(all: readonly Stretch[], index: number): Place | undefined {
  let left = Math.trunc(index) || 0;
  if (left < 0) left += lengthOf(all);
  for (const stretch of all) {
    if (left >= 0 && left < stretch.length) return stretch.at(left);
    left -= stretch.length;
  }
  return undefined;
}

/** The registered elements, with neighbours that are not sequences joined. */
function layoutOf(sources: Sources): readonly (Place[] | PlannedSequence)[] {
  if (!layouts.has(sources)) {
    const layout: (Place[] | PlannedSequence)[] = [];
    for (const { nodes, sequence } of sources.elements) {
      const last = layout.at(-1);
      if (sequence === undefined && Array.isArray(last)) last.push({ node: nodes[0]! });
      else layout.push(sequence ?? [{ node: nodes[0]! }]);
    }
    layouts.set(sources, layout);
  }
  return layouts.get(sources)!;
}

function itemStretch(sequence: PlannedSequence, sources: Sources, context: Context): Stretch {
  const items = context.get(sequence.source);
  if (!Array.isArray(items)) return [...itemsOf(sequence, items, sources)];
  return mapped(items, (item: unknown) => ({ node: sequence.item, sequence, item }));
}

function mapped<T>(list: readonly T[], toPlace: (each: T) => Place): Stretch {
  return { length: list.length, at: (index) => toPlace(list[index]!) };
}
