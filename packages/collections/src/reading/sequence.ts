import { family, token, transient, type Generic, type Key } from '@mortise/core';
import { memberOf, nameOf, type GraphNode, type Planner } from '@mortise/core/extend';
import type { Element } from '../elements.ts';
import type { Group } from '../group.ts';

/** An `appendFrom` as planned for one key. */
export interface PlannedSequence {
  /** Yields the iterable. */
  readonly source: GraphNode;
  /** Yields `current`, decorated. */
  readonly item: GraphNode;
  readonly decorated: boolean;
  /** The one-shot iterators, such as generators, that a pass has begun. */
  readonly spent: WeakSet<object>;
  current: unknown;
}

export function planSequence(group: Group, element: Element, key: Key<unknown>, planner: Planner): PlannedSequence {
  const byKey = group.sequences.get(element) ?? new WeakMap<object, PlannedSequence>();
  group.sequences.set(element, byKey);
  if (!byKey.has(key)) {
    const create = (): unknown => planned.current;
    const bare = planner.node({
      kind: 'placeholder',
      label: `an item of ${nameOf(key)}`,
      lifestyle: transient,
      create,
    });
    const item = checked(planner.wrap(bare, key), key, planner);
    const source = planner.produce(element.registration, sequenceKey(key));
    const planned: PlannedSequence = {
      source,
      item,
      decorated: item !== bare,
      spent: new WeakSet(),
      current: undefined,
    };
    byKey.set(key, planned);
  }
  return byKey.get(key)!;
}

/** A key of its own, with the same arguments, so that the decorators and initializers of `key` leave the iterable alone. */
function sequenceKey(key: Key<unknown>): Key<unknown> {
  const member = memberOf(key);
  if (member === undefined) return token(`sequence of ${nameOf(key)}`);
  return family<Generic, unknown[]>(`sequence of ${member.family.name}`).of(...member.args);
}

/** An item exists only while it is handed out, so a decorator that was cached, or asked later, would get the wrong one. */
function checked(item: GraphNode, key: Key<unknown>, planner: Planner): GraphNode {
  for (let layer = item; layer.wraps !== undefined; layer = layer.wraps) {
    if (layer.lifestyle?.keep === 'never' && layer.provider!.dependencies.includes(key)) continue;
    const summary = `${layer.label} cannot decorate the items that appendFrom yields for ${nameOf(key)}.`;
    const fix = 'Make it transient with a plain decoratee, or exclude those items with "when".';
    return planner.fault({ code: 'invalid-registration', summary, fix }, key);
  }
  return item;
}

export function withItem<R>(sequence: PlannedSequence, item: unknown, resolve: () => R): R {
  const outer = sequence.current;
  sequence.current = item;
  try {
    return resolve();
  } finally {
    sequence.current = outer;
  }
}
