// An asynchronous graph runs in two steps. First whatever it must wait for is created. Then the rest runs as an ordinary
// synchronous graph, which finds those instances in their cells. This file says what belongs to the first step.
import { keepsIn } from '../lifestyles/lifestyle.ts';
import type { Node } from '../planning/node.ts';
import { reach } from '../planning/traversal.ts';
import type { Component } from '../resolving/component.ts';
import type { OpenScope } from '../scopes/open-scope.ts';

/** A component that is resolved in the first step, before its consumer can be built. */
export interface Wait {
  readonly component: Component;
  /** Set if no cell will have the instance afterwards. It is then passed as this argument of its direct consumer. */
  readonly position: number | undefined;
}

/** How a component with asynchronous parts is resolved. */
export interface Waits {
  /**
   * - `synchronous`: it is part of the synchronous graph, and its waits are those of its consumer too.
   * - `kept`: it is a wait, and is found in its cell afterwards.
   * - `passed`: it is a wait, and its instance is passed to its consumer.
   */
  readonly kind: 'synchronous' | 'kept' | 'passed';
  /** What it waits for, in the order of its dependencies. */
  readonly list: readonly Wait[];
}

/** Worked out once, from what has settled by then, so a graph is built in the same order cold and hot. */
export function waitsOf({ main }: Component): Waits {
  main.waits ??= findWaits(main);
  return main.waits as Waits;
}

function findWaits(component: Component): Waits {
  const list: Wait[] = [];
  const listed = new Set<Component>();
  const addKept = (wait: Wait): void => {
    if (!listed.has(wait.component)) list.push(wait);
    listed.add(wait.component);
  };
  component.inputs.forEach((input, position) => {
    // Looking below an input may show that it has settled.
    const below = input.isSettled ? undefined : waitsOf(input);
    if (below === undefined || input.isSettled) {
      if (dependsOnTheMoment(input.node)) list.push({ component: input, position });
    } else if (below.kind === 'synchronous') {
      below.list.forEach(addKept);
    } else if (below.kind === 'kept') {
      addKept({ component: input, position: undefined });
    } else {
      list.push({ component: input, position });
    }
  });
  if (list.every((wait) => wait.component.isSettled)) component.settleIfIdle();
  return { kind: kindOf(component, list), list };
}

/** A hybrid or custom lifestyle may go by a variable, such as the current tenant. So it is asked before any wait. */
function dependsOnTheMoment(node: Node): boolean {
  const below = reach([node], (each) => (each.readsScope ? each.dependencies : []));
  return [...below.keys()].some(({ lifestyle }) => lifestyle !== undefined && keepsIn(lifestyle, 'custom', 'branch'));
}

function kindOf({ node, keeper, ownSlot, lifestyle }: Component, list: readonly Wait[]): Waits['kind'] {
  const isBuiltInPlace = keeper === undefined ? !node.awaits : ownSlot !== undefined;
  if (isBuiltInPlace && list.every(({ position }) => position === undefined)) return 'synchronous';
  // Under any other lifestyle the next look may lead to another cell.
  return lifestyle?.keep === 'container' || lifestyle?.keep === 'scope' ? 'kept' : 'passed';
}

/**
 * The nodes between `consumer` and one of its waits, the nearest to the wait first. Undefined if `scope` has all that
 * needs the wait already.
 */
export function nodesBetween(
  consumer: Component,
  wait: Component,
  scope: OpenScope | undefined,
  seen = new Set<Component>(),
): Node[] | undefined {
  for (const input of consumer.inputs) {
    if (input === wait) return [];
    const isBuiltAfterwards = (input.waits as Waits | undefined)?.kind === 'synchronous';
    const exists = input.ownSlot !== undefined && scope?.slots[input.ownSlot] !== undefined;
    if (!isBuiltAfterwards || exists || seen.has(input)) continue;
    seen.add(input);
    const below = nodesBetween(input, wait, scope, seen);
    if (below) return [...below, input.node];
  }
  return undefined;
}
