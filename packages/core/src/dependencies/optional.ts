import type { Rule } from '../errors/guards.ts';
import { isKey, nameOf, type Dependency, type Injectable, type Key } from '../keys/key.ts';
import { defineDependency, definitionOf } from '../planning/dependency.ts';
import { dependencyOn } from './memoized.ts';

/** A dependency that, like a key, may have nothing registered for it: `all(key)` and its kin. */
export interface Findable<T> extends Dependency<T> {
  /** Marks the type. It does not exist at run time. */
  readonly '~findable': true;
}

const aFindable: Rule = [
  'a class or a token, or a collection such as all(key)',
  (value) => isKey(value) || definitionOf(value)?.exists !== undefined,
];

const optionalOf = /* @__PURE__ */ dependencyOn<Injectable>(
  'optional',
  (wanted) => {
    const name = `optional(${nameOf(wanted)})`;
    return defineDependency({
      name,
      parts: [wanted],
      plan: (planner) => planner.find(wanted) ?? planner.constant(name, undefined),
    });
  },
  aFindable,
);

/**
 * The service or collection, or `undefined` if nothing is registered for it. One with a fault is still a fault.
 *
 * @param key - A token, a class, or a view of a collection such as `all(key)`.
 */
export function optional<T>(key: Key<T> | Findable<T>): Dependency<T | undefined> {
  return optionalOf(key);
}
