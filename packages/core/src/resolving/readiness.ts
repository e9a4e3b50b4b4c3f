import { traced } from '../errors/mortise-error.ts';
import type { OpenScope } from '../scopes/open-scope.ts';
import type { Component } from './component.ts';
import { asyncDependency } from './messages.ts';

/** Throws, before anything is constructed, if a synchronous resolve would meet an asynchronous part that does not exist. */
export function checkReady(component: Component, scope: OpenScope | undefined, seen = new Set<Component>()): void {
  if (component.isSettled || seen.has(component)) return;
  seen.add(component);
  const { node, inputs } = component;
  const cell = component.keeper?.locate(scope, true);
  if (cell?.state === 'full') return;
  if (node.awaits && !node.definition?.create) throw asyncDependency(node);
  const checkInputs = (): void => inputs.forEach((input) => checkReady(input, cell ? cell.home : scope, seen));
  try {
    if (cell?.place === undefined) checkInputs();
    else component.runtime.flow.moveTo(undefined, cell.place, checkInputs);
  } catch (error) {
    throw traced(error, node);
  }
  if (cell?.creation) throw asyncDependency(node);
  if (inputs.every(({ isSettled }) => isSettled)) component.settleIfIdle();
}
