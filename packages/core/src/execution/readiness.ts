import { traced } from '../errors/mortise-error.ts';
import type { Component } from './component.ts';
import { asyncDependency } from './messages.ts';
import type { OpenScope } from './open-scope.ts';
import { BUSY } from './slots.ts';

/** Throws, before anything is constructed, if a synchronous resolve would meet an asynchronous part that does not exist. */
export function checkReady(main: Component, scope: OpenScope | undefined, seen = new Set<Component>()): void {
  if (main.settled || seen.has(main)) return;
  seen.add(main);
  const { node } = main;
  const component = main.branchFor(scope, true);
  const place = component.placeFor(scope, true);
  const kept = place && component.lookUp(place);
  if (kept !== undefined && kept !== BUSY) return;
  if (node.awaits && node.definition?.create === undefined) throw asyncDependency(node);
  try {
    for (const input of main.inputs) checkReady(input, component.homeOf(place, scope), seen);
  } catch (error) {
    throw traced(error, node);
  }
  if (place && component.creationIn(place)) throw asyncDependency(node);
  main.updateSettled();
}
