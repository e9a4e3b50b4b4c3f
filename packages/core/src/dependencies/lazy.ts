import { nameOf, type Dependency, type Injectable } from '../keys/key.ts';
import type { Scope } from '../lifestyles/scope.ts';
import type { Context } from '../planning/context.ts';
import { defineDependency } from '../planning/dependency.ts';
import type { GraphNode } from '../planning/graph-node.ts';
import { dependencyOn } from './memoized.ts';

/** Resolves a dependency at each call, by that dependency's own lifestyle. */
export interface Lazy<T> {
  /** Uses the scope that its holder was built in; for a singleton or a level's service, the caller's ambient one. */
  (): T;
  /**
   * Uses the given scope.
   *
   * @param scope - The scope to resolve in, whichever one the running code is in.
   */
  in(scope: Scope): T;
}

function deferring(
  verb: string,
  resolve: (context: Context, target: GraphNode) => unknown,
): <T>(dependency: Injectable) => Dependency<T> {
  return dependencyOn(verb, (dependency) => {
    const label = `${verb}(${nameOf(dependency)})`;
    return defineDependency({
      name: label,
      parts: [dependency],
      plan(planner) {
        const target = planner.plan(dependency);
        const create = (_args: unknown[], context: Context): Lazy<unknown> => {
          const call = (): unknown => resolve(context, target);
          call.in = (scope: Scope): unknown => resolve(context.in(scope), target);
          return call;
        };
        return planner.node({ kind: 'lazy', label, deferred: [target], create });
      },
    });
  });
}

const lazyOf = /* @__PURE__ */ deferring('lazy', (context, target) => context.get(target));
const lazyAsyncOf = /* @__PURE__ */ deferring('lazyAsync', (context, target) =>
  context.getAsync(target).then((box) => box.value),
);

/**
 * A function that resolves the dependency when called. It is verified up front, may close a cycle, and lets a
 * singleton use something shorter-lived.
 *
 * @param dependency - What the function resolves at each call.
 *
 * @example
 * class Audit {
 *   constructor(readonly user: () => User) {}
 * }
 * container.register(Audit, [lazy(User)], { lifestyle: singleton });
 */
export function lazy<T>(dependency: Injectable<T>): Dependency<Lazy<T>> {
  return lazyOf(dependency);
}

/**
 * Like {@link lazy}, for a dependency with asynchronous parts.
 *
 * @param dependency - What the function resolves and awaits at each call.
 */
export function lazyAsync<T>(dependency: Injectable<T>): Dependency<Lazy<Promise<T>>> {
  return lazyAsyncOf(dependency);
}
