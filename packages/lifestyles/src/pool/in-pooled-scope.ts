import { token, type Dependency, type Injectable, type Key, type Scope } from '@mortise/core';
import { aFunction, anInjectable, checkArgument, checkOptions, defineDependency } from '@mortise/core/extend';
import { dependencyOn, hostOfContext, isKey, nameOf } from '@mortise/core/extend';
import type { Context, GraphNode, Rule } from '@mortise/core/extend';
import type { InNewScopeOptions } from '../in-new-scope.ts';
import { serve, type ServiceAction } from '../running/serving.ts';
import { WITH_SCOPE_RULES } from '../with-scope.ts';
import type { Pool } from './pool.ts';
import type { ScopePool } from './scope-pool.ts';

/** Opens a scope inside that of `key`, resolves the service there, calls `action`, and ends the scope as `pool.use` does. */
export type InPooledScope<T, K = string> = <R>(
  key: K,
  action: (service: T, scope: Scope) => R,
  options?: Omit<InNewScopeOptions, 'detached'>,
) => Promise<Awaited<R>>;

const RULES = { ...WITH_SCOPE_RULES, setup: aFunction };

const aPool: Rule = [
  'a pool from scopePool()',
  (pool) => typeof (pool as Pool<unknown> | undefined)?.useFor === 'function',
];

/** What a unit test's stub of the scope goes by. */
const ScopeStub = /* @__PURE__ */ token<Scope>('the scope of inPooledScope');

/** Equal arguments give one dependency, which a container plans once and a unit test can name. */
const byPool = new WeakMap<object, <T>(dependency: Injectable) => Dependency<T>>();

/**
 * Injects a function that runs a piece of work for one key of a pool, such as a tenant. The dependency is verified up
 * front, and a service of any lifestyle may hold the function.
 *
 * @param pool - A `scopePool`. A holder that a clone or a child has built uses that container's own, as `pool.in` gives it.
 * @param dependency - What to resolve in each new scope, and hand to the work.
 *
 * @example
 * class NightlyJob {
 *   constructor(readonly forTenant: InPooledScope<Billing>) {}
 *   run(tenantId: string) {
 *     return this.forTenant(tenantId, (billing) => billing.run());
 *   }
 * }
 * container.register(NightlyJob, [inPooledScope(tenants, Billing)], { lifestyle: singleton });
 */
export function inPooledScope<T, K>(pool: ScopePool<K>, dependency: Injectable<T>): Dependency<InPooledScope<T, K>> {
  checkArgument('inPooledScope', 'the pool', pool, aPool);
  checkArgument('inPooledScope', 'the dependency', dependency, anInjectable);
  const dependencyFor = byPool.get(pool) ?? dependencyOn('inPooledScope', (each) => define(pool, each));
  byPool.set(pool, dependencyFor);
  return dependencyFor(dependency);
}

function define(pool: ScopePool<unknown>, dependency: Injectable): Dependency<unknown> {
  const label = `inPooledScope(${nameOf(dependency)})`;
  return defineDependency({
    name: label,
    parts: [dependency],
    imitate: (stubOf) => (isKey(dependency) ? imitation(stubOf(dependency), stubOf) : undefined),
    plan(planner) {
      const target = planner.plan(dependency);
      const create = (_args: unknown[], context: Context): unknown => opener(label, pool, context, target);
      return planner.node({ kind: 'new-scope', label, deferred: [target], sharing: 'never', create });
    },
  });
}

function opener(label: string, pool: ScopePool<unknown>, context: Context, target: GraphNode): unknown {
  let own: Pool<unknown> | undefined;
  return async (key: unknown, action: ServiceAction, options?: InNewScopeOptions): Promise<unknown> => {
    checkArgument(label, 'the action', action, aFunction);
    checkOptions(label, options, RULES);
    own ??= pool.in(hostOfContext(context).container) as Pool<unknown>;
    const run = (scope: Scope): unknown => serve(scope, () => context.in(scope).getAsync(target), action, options);
    return own.useFor(context, key, run, options && { level: options.level, signal: options.signal });
  };
}

/** It leaves the pool alone, whose `setup` may need a database. */
function imitation(value: unknown, stubOf: (key: Key<unknown>) => unknown): unknown {
  const scope = stubOf(ScopeStub) as Scope;
  return (_key: unknown, action: ServiceAction, options?: InNewScopeOptions) =>
    serve(scope, async () => ({ value }), action, options);
}
