import type { Dependency } from '../keys/key.ts';
import { defineDependency } from '../planning/dependency.ts';

/**
 * A plain value in a dependency list. It is injected as it is, and never shown in a message.
 *
 * @param value - What the parameter gets, such as a string or a number.
 *
 * @example
 * container.register(Pool, [value('db://main'), Logger]);
 */
export function value<T>(value: T): Dependency<T> {
  return defineDependency({ name: 'value', plan: (planner) => planner.constant('value', value) });
}
