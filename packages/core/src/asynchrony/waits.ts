// An asynchronous graph runs in two steps. First whatever it must wait for is created. Then the rest runs as an ordinary
// synchronous graph, which finds those instances in their cells. This file says what belongs to the first step.
import { traced } from '../errors/mortise-error.ts';
import type { Component } from '../resolving/component.ts';

/** A component that needs a creation of its own before a consumer can be built. */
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

/** The answer never changes, so a graph is built in the same order cold and hot. */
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
    if (input.isSettled) return;
    const below = waitsOf(input);
    // Looking below it may have shown that nothing there is left to wait for.
    if (input.isSettled) return;
    if (below.kind === 'synchronous') below.list.forEach(addKept);
    else if (below.kind === 'kept') addKept({ component: input, position: undefined });
    else list.push({ component: input, position });
  });
  if (list.length === 0) component.settleIfIdle();
  return { kind: kindOf(component, list), list };
}

function kindOf({ node, keeper, ownSlot, lifestyle }: Component, list: readonly Wait[]): Waits['kind'] {
  const isBuiltInPlace = keeper === undefined ? !node.awaits : ownSlot !== undefined;
  if (isBuiltInPlace && list.every(({ position }) => position === undefined)) return 'synchronous';
  // Under any other lifestyle the next look may lead to another cell.
  return lifestyle?.keep === 'container' || lifestyle?.keep === 'scope' ? 'kept' : 'passed';
}

/** Adds the components between `consumer` and one of its waits to the path of that wait's failure. */
export function tracedBetween(consumer: Component, wait: Component, error: unknown): unknown {
  const leadsToWait = (input: Component): boolean => {
    if (input === wait) return true;
    const below = input.waits as Waits | undefined;
    return below?.kind === 'synchronous' && below.list.some(({ component }) => component === wait);
  };
  const next = consumer.inputs.find(leadsToWait)!;
  return next === wait ? error : traced(tracedBetween(next, wait, error), next.node);
}
