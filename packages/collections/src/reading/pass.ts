import { checkArgument, invalid, nameOf, type Context, type GraphNode } from '@mortise/core/extend';
import type { LoadedModule } from '../run-time/loaded-module.ts';
import { withItem, type PlannedSequence } from './sequence.ts';
import type { Sources } from './sources.ts';

/** One place in a collection. Nothing is built until it is resolved. */
export interface Place {
  readonly node: GraphNode;
  readonly sequence?: PlannedSequence;
  readonly item?: unknown;
}

/** The places of one pass. What was added at run time is fixed when the pass begins. */
export function* places(sources: Sources, context: Context): Generator<Place> {
  const partitions = sources.selectors.flatMap(
    ({ node, loader }) => loader.loaded(context.get(node), sources.key) ?? [],
  );
  const modules = [...sources.group.modules, ...partitions];
  for (const { nodes, sequence } of sources.elements) {
    if (sequence === undefined) yield { node: nodes[0]! };
    else yield* itemsOf(sequence, context.get(sequence.source), sources);
  }
  yield* addedPlaces(modules, sources);
}

/** Like `places`, loading partitions and awaiting sequences. */
export async function* placesAsync(sources: Sources, context: Context): AsyncGenerator<Place> {
  const extended = sources.group.modules;
  const partitions = await Promise.all(
    sources.selectors.map(async ({ node, loader }) => {
      const { value: partition } = await context.getAsync(node);
      return partition === undefined ? [] : loader.load(partition);
    }),
  );
  for (const { nodes, sequence } of sources.elements) {
    if (sequence === undefined) yield { node: nodes[0]! };
    else yield* itemsOf(sequence, (await context.getAsync(sequence.source)).value, sources);
  }
  yield* addedPlaces([...extended, ...partitions.flat()], sources);
}

function* itemsOf(sequence: PlannedSequence, items: unknown, { key }: Sources): Generator<Place> {
  checkArgument(`appendFrom(${nameOf(key)})`, 'what its provider yields', items, [
    'an iterable',
    (value) => Symbol.iterator in Object(value),
  ]);
  const iterator = (items as Iterable<unknown>)[Symbol.iterator]();
  if (iterator === items) {
    if (sequence.spent.has(items as object)) {
      throw invalid(
        `appendFrom(${nameOf(key)}): its provider gave the same iterator again, which an earlier pass has used up.`,
        'Yield an array, or make the provider transient.',
      );
    }
    sequence.spent.add(items as object);
  }
  for (const item of { [Symbol.iterator]: () => iterator }) yield { node: sequence.item, sequence, item };
}

function* addedPlaces(modules: readonly LoadedModule[], { key }: Sources): Generator<Place> {
  for (const module of modules) {
    // A module that has been removed meanwhile has disposed its singletons.
    for (const node of module.nodesFor(key)) if (!module.removed) yield { node };
  }
}

export function resolve({ node, sequence, item }: Place, context: Context): unknown {
  if (sequence === undefined) return context.get(node);
  return sequence.decorated ? withItem(sequence, item, () => context.get(node)) : item;
}

export function resolveAsync({ node, sequence, item }: Place, context: Context): Promise<{ readonly value: unknown }> {
  return sequence === undefined ? context.getAsync(node) : withItem(sequence, item, () => context.getAsync(node));
}
