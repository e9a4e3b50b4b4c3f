import type { CheckingHooks } from '../checking/hooks.ts';
import { aBoolean, aFunction, aName, anObject, checkArgument, checkOptions } from '../errors/guards.ts';
import type { ExecutionHooks } from '../resolving/hooks.ts';
import type { AmbientSource } from '../scopes/ambient-source.ts';
import type { PlanningHooks } from '../planning/hooks.ts';
import type { Host } from './host.ts';
import type { RehearsalHooks } from './rehearsal.ts';
import type { StepHooks } from './steps.ts';

/**
 * A named set of hooks, all optional. `S` is the state that it keeps in each container.
 *
 * @example
 * const counter: Extension<{ count: number }> = {
 *   name: 'counter',
 *   setup: () => ({ count: 0 }),
 *   created: (_node, _instance, _scope, state) => void state.count++,
 * };
 */
export interface Extension<S = unknown>
  extends PlanningHooks<S>, CheckingHooks<S>, ExecutionHooks<S>, StepHooks<S>, RehearsalHooks<S> {
  /** Identifies the extension: a container has at most one of each name. */
  readonly name: string;
  /**
   * Makes the state for one container, and may register with `host.container`. It runs again for each clone.
   *
   * @param host - The host of the container that the extension is being installed in.
   * @returns The state, which the other hooks are given.
   */
  setup?(host: Host): S;
  /**
   * Makes this extension the source of the ambient scope. A container has at most one.
   *
   * @param host - The host of the container that the source is for.
   * @param state - What the extension's `setup` returned for this container.
   */
  ambient?(host: Host, state: S): AmbientSource;
}

const HOOKS =
  'setup ambient wrap supply roots linked claims hint check severity around created ownedElsewhere disposed aroundStep rehearse';

export function checkExtension(verb: string, extension: unknown): void {
  checkArgument(verb, 'the extension', extension, anObject);
  checkArgument(verb, "the extension's name", (extension as Extension).name, aName);
  // A class instance may have fields of its own; in a plain object an unknown key is a misspelt hook.
  if (Object.getPrototypeOf(extension) !== Object.prototype) return;
  const rules = Object.fromEntries(HOOKS.split(' ').map((hook) => [hook, aFunction]));
  checkOptions(verb, extension, { name: aName, ...rules, onlyInforms: aBoolean, failOnWarnings: aBoolean });
}
