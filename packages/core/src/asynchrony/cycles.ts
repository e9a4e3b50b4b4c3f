// Verification finds the cycles of declared dependencies. These are the ones that a factory closes by calling the container.
import type { Node } from '../planning/node.ts';
import { planned, reach } from '../planning/traversal.ts';
import type { Component } from '../resolving/component.ts';
import type { Cell } from '../resolving/keeper.ts';
import type { OpenScope } from '../scopes/open-scope.ts';
import type { Creation } from './creation.ts';

const knownToLeadBack = new WeakMap<Node, boolean>();

/** Whether `underWay` cannot end before `consumer` has, so that the two would wait for each other. */
export function isWaitingFor(underWay: Creation, consumer: Creation): boolean {
  const waiting = new Set([consumer]);
  for (const { starter, joiners } of waiting) {
    if (starter) waiting.add(starter);
    for (const joiner of joiners ?? []) waiting.add(joiner);
  }
  return waiting.has(underWay);
}

/** Whether `consumer`, or what began it, is an unshared creation of `component`. Making another would then never end. */
export function isInsideCreationOf(
  consumer: Creation | undefined,
  component: Component,
  scope: OpenScope | undefined,
): boolean {
  if (consumer === undefined || consumer.done || isSharedAcrossCalls(consumer.cell)) return false;
  if (consumer.component === component && consumer.call.scope === scope) return true;
  return isInsideCreationOf(consumer.starter, component, scope);
}

export function isSharedAcrossCalls(cell: Cell | undefined): boolean {
  return cell !== undefined && cell.component.lifestyle!.keep !== 'resolve';
}

/** Calls the factory of `creation`, and follows it across its awaits. */
export function trackFactory(creation: Creation, args: unknown[]): unknown {
  const { component, call } = creation;
  const { callers } = component.runtime.flow;
  creation.whenDone({ hear: () => callers.release() });
  return callers.track(creation, () => component.make(args, call.scope, true));
}

/** Whether `node` has an asynchronous factory that a lazy function or a stream can lead back to. */
export function mayLeadBack(node: Node): boolean {
  if (node.defers === false || node.form !== 'await') return false;
  if (!knownToLeadBack.has(node)) {
    const below = [...reach(node.dependencies, planned).keys()];
    // What is added at run time may close a cycle at any moment.
    const isOpenEnded = ({ definition }: Node): unknown => definition?.reaches || definition?.contextual;
    knownToLeadBack.set(node, below.includes(node) || below.some(isOpenEnded));
  }
  return knownToLeadBack.get(node)!;
}
