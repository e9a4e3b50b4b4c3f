import { checkArgument, invalid, nameOf, type Context, type GraphNode, type MortiseError } from '@mortise/core/extend';
import type { LoadedModule } from '../run-time/loaded-module.ts';
import { withItem, type PlannedSequence } from './sequence.ts';
import type { Sources } from './sources.ts';

/** One place in a collection. Nothing is built until it is resolved. */
export interface Place {
  readonly node: GraphNode;
  readonly sequence?: PlannedSequence;
  readonly item?: unknown;
  /** The module that it came with at run time. */
  readonly module?: LoadedModule;
}

/** The places of one pass. What was added at run time is fixed when the pass begins. */
export function* places(sources: Sources, context: Context): Generator<Place> {
  const [extended, partitions] = [sources.group.extended.placesFor(sources.key), partitionPlaces(sources, context)];
  for (const { nodes, sequence } of sources.elements) {
    if (sequence === undefined) yield { node: nodes[0]! };
    else yield* itemsOf(sequence, context.get(sequence.source), sources);
  }
  yield* notRemoved([...extended, ...partitions]);
}

/** The places of the partitions that this pass selects, which must be loaded. */
function partitionPlaces(sources: Sources, context: Context): readonly Place[] {
  return selectedPartitions(sources, context).flatMap((module) => module.placesFor(sources.key));
}

/** The modules of the partitions that this pass selects. Throws for one that is not loaded. */
export function selectedPartitions({ selectors, key }: Sources, context: Context): LoadedModule[] {
  return selectors.flatMap(({ node, loader }) => loader.loaded(context.get(node), key) ?? []);
}

export async function loadPartitions({ selectors }: Sources, context: Context): Promise<LoadedModule[]> {
  const loading = selectors.map(async ({ node, loader }) => {
    const { value: partition } = await context.getAsync(node);
    return partition === undefined ? [] : loader.load(partition);
  });
  try {
    return (await Promise.all(loading)).flat();
  } catch (first) {
    // The caller hears only of the first failure.
    loading.forEach((each, index) =>
      each.catch((error: unknown) => {
        if (reasonOf(error) !== reasonOf(first)) selectors[index]!.loader.report(error);
      }),
    );
    throw first;
  }
}

function reasonOf(error: unknown): unknown {
  return (error as MortiseError).cause ?? (error as MortiseError).code;
}

/** Like `places`, loading partitions and awaiting sequences. */
export async function* placesAsync(sources: Sources, context: Context): AsyncGenerator<Place> {
  const extended = sources.group.extended.placesFor(sources.key);
  const partitions = await loadPartitions(sources, context);
  for (const { nodes, sequence } of sources.elements) {
    if (sequence === undefined) yield { node: nodes[0]! };
    else yield* itemsOf(sequence, (await context.getAsync(sequence.source)).value, sources);
  }
  yield* notRemoved([...extended, ...partitions.flatMap((module) => module.placesFor(sources.key))]);
}

export function* itemsOf(sequence: PlannedSequence, items: unknown, { key }: Sources): Generator<Place> {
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

/** A module that has been removed meanwhile has disposed its singletons. */
function* notRemoved(added: readonly Place[]): Generator<Place> {
  for (const place of added) if (!place.module!.removed) yield place;
}

/** A singleton that a child container shares resolves outside the child's scope, and still hands the instance to that. */
function lend({ borrowers }: LoadedModule, context: Context): void {
  borrowers.add(context.scope);
  borrowers.add(context.innermostScope);
}

export function resolve({ node, sequence, item, module }: Place, context: Context): unknown {
  if (module !== undefined) lend(module, context);
  if (sequence === undefined) return context.get(node);
  return sequence.decorated ? withItem(sequence, item, () => context.get(node)) : item;
}

/** Undefined if its module was removed while it was being made. */
export async function resolveAsync(place: Place, context: Context): Promise<{ readonly value: unknown } | undefined> {
  const { node, sequence, item, module } = place;
  if (module !== undefined) lend(module, context);
  try {
    return await (sequence === undefined
      ? context.getAsync(node)
      : withItem(sequence, item, () => context.getAsync(node)));
  } catch (error) {
    if (module?.removed && (error as MortiseError).code === 'disposed') return undefined;
    throw error;
  }
}
