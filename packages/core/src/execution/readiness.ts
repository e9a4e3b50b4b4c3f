import { traced } from '../errors/mortise-error.ts';
import type { Component } from './component.ts';
import { BUSY } from './keeper.ts';
import { asyncDependency } from './messages.ts';
import type { OpenScope } from './open-scope.ts';

/** Throws, before anything is constructed, if a synchronous resolve would meet an asynchronous part that does not exist. */
export function checkReady(component: Component, scope: OpenScope | undefined, seen = new Set<Component>()): void {
  if (component.settled || seen.has(component)) return;
  seen.add(component);
  const { node } = component;
  const cell = component.keeper?.locate(scope, true);
  const kept = cell?.slots[cell.index];
  if (kept !== undefined && kept !== BUSY) return;
  if (node.awaits && !node.definition?.create) throw asyncDependency(node);
  try {
    for (const input of component.inputs) checkReady(input, cell ? cell.home : scope, seen);
  } catch (error) {
    throw traced(error, node);
  }
  if (cell?.slots[cell.index + 1]) throw asyncDependency(node);
  component.updateSettled();
}
