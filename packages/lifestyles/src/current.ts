import type { Dependency, Key, Scope } from '@mortise/core';
import { aKey, defineDependency, dependencyOn, nameOf, type Context, type GraphNode } from '@mortise/core/extend';
import { notAScopeValue } from './messages.ts';

/** Gives the scope value in force, or undefined if it is not set or there is no scope. */
export interface Current<T> {
  /**
   * Uses the scope that its holder was built in; for a singleton or a level's service, the caller's ambient one. For a
   * singleton that may be a scope of a child container.
   */
  (): T | undefined;
  /**
   * Uses the given scope.
   *
   * @param scope - The scope to look in, whichever one the running code is in.
   */
  in(scope: Scope): T | undefined;
}

const currentOf = /* @__PURE__ */ dependencyOn<Key<unknown>>('current', defineCurrent, aKey);

/**
 * Like `lazy`, for a scope value that may be absent.
 *
 * @param key - A key that is registered with `useScopeValue()`.
 * @returns A dependency on a function, which gives the value or undefined.
 *
 * @example
 * class Logger {
 *   constructor(readonly requestId: Current<RequestId>) {}
 * }
 * container.register(Logger, [current(RequestId)], { lifestyle: singleton });
 */
export function current<T>(key: Key<T>): Dependency<Current<T>> {
  return currentOf(key);
}

function defineCurrent(key: Key<unknown>): Dependency<unknown> {
  const label = `current(${nameOf(key)})`;
  return defineDependency({
    name: label,
    parts: [key],
    imitate(stubOf) {
      const stub = stubOf(key);
      return Object.assign(() => stub, { in: () => stub });
    },
    plan(planner) {
      const target = planner.plan(key);
      if (target.kind !== 'fault' && !target.undecorated.provider?.settable) {
        return planner.fault(notAScopeValue(nameOf(key)), key);
      }
      const helper = { kind: 'lazy', label, deferred: [target] };
      // A decorator of the value must be built in the scope, which only that scope's container can do.
      if (target.wraps) return planner.node({ ...helper, create: (_args, context) => resolving(context, key, target) });
      return planner.node({ ...helper, sharing: 'any-scope', create: (_args, context) => reading(context, key) });
    },
  });
}

function reading(context: Context, key: Key<unknown>): Current<unknown> {
  return Object.assign(() => context.scopeValue(key), { in: (scope: Scope) => context.scopeValue(key, scope) });
}

function resolving(context: Context, key: Key<unknown>, target: GraphNode): Current<unknown> {
  return Object.assign(() => resolve(context, key, target), {
    in: (scope: Scope) => resolve(context.in(scope), key, target),
  });
}

function resolve(context: Context, key: Key<unknown>, target: GraphNode): unknown {
  return context.scope?.has(key) ? context.get(target) : undefined;
}
