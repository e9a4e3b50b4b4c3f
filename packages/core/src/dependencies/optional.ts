import { aKey, nameOf, type Dependency, type Key } from '../keys/key.ts';
import { defineDependency } from '../planning/dependency.ts';
import { dependencyOn } from './memoized.ts';

const optionalOf = /* @__PURE__ */ dependencyOn<Key<unknown>>(
  'optional',
  (key) => {
    const name = `optional(${nameOf(key)})`;
    return defineDependency({
      name,
      parts: [key],
      plan: (planner) => planner.find(key) ?? planner.constant(name, undefined),
    });
  },
  aKey,
);

/** The service, or `undefined` if no registration applies. A registered service with a fault is still a fault. */
export function optional<T>(key: Key<T>): Dependency<T | undefined> {
  return optionalOf(key);
}
