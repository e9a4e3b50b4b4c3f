import type { Dependency, Injectable, Scope } from '@mortise/core';
import { aBoolean, aFunction, checkArgument, checkOptions, defineDependency, dependencyOn } from '@mortise/core/extend';
import { hostOfScope, nameOf, type Context, type GraphNode } from '@mortise/core/extend';
import { outerScopeEnded } from './messages.ts';
import { serve, type ServiceAction } from './running/serving.ts';
import { runInOpened, WITH_SCOPE_RULES, type WithScopeOptions } from './with-scope.ts';

/** The options of a call of an {@link InNewScope} function. */
export interface InNewScopeOptions extends WithScopeOptions {
  /** Fills the new scope before the service is resolved. It may be asynchronous. */
  readonly setup?: ((scope: Scope) => unknown) | undefined;
  /** Opens the scope at the top. It then sees no scope value of the caller's, and joins none of its transactions. */
  readonly detached?: boolean | undefined;
}

/** Opens a scope, resolves the service there, calls `action`, and ends the scope as `withScope` does. */
export type InNewScope<T> = <R>(
  action: (service: T, scope: Scope) => R,
  options?: InNewScopeOptions,
) => Promise<Awaited<R>>;

const RULES = { ...WITH_SCOPE_RULES, setup: aFunction, detached: aBoolean };

const inNewScopeOf = /* @__PURE__ */ dependencyOn('inNewScope', defineInNewScope);

/**
 * Injects a function that runs a piece of work in a scope of its own. That opens inside the scope which `lazy` would use,
 * if there is one. The dependency is verified up front, and a service of any lifestyle may hold the function.
 *
 * @param dependency - What to resolve in each new scope, and hand to the work.
 *
 * @example
 * class NightlyJob {
 *   constructor(readonly inScope: InNewScope<Billing>) {}
 *   run() {
 *     return this.inScope((billing) => billing.run());
 *   }
 * }
 * container.register(NightlyJob, [inNewScope(Billing)], { lifestyle: singleton });
 */
export function inNewScope<T>(dependency: Injectable<T>): Dependency<InNewScope<T>> {
  return inNewScopeOf(dependency);
}

function defineInNewScope(dependency: Injectable): Dependency<unknown> {
  const label = `inNewScope(${nameOf(dependency)})`;
  return defineDependency({
    name: label,
    parts: [dependency],
    plan(planner) {
      const target = planner.plan(dependency);
      const create = (_args: unknown[], context: Context): unknown => opener(label, context, target);
      return planner.node({ kind: 'new-scope', label, deferred: [target], sharing: 'never', create });
    },
  });
}

function opener(label: string, context: Context, target: GraphNode): unknown {
  return async (action: ServiceAction, options?: InNewScopeOptions): Promise<unknown> => {
    checkArgument(label, 'the action', action, aFunction);
    checkOptions(label, options, RULES);
    const outer = options?.detached ? undefined : context.scope;
    if (outer?.disposed) throw outerScopeEnded(label);
    const scope = (outer ?? context).createScope(options && { level: options.level });
    const run = (): Promise<unknown> => serve(scope, () => context.in(scope).getAsync(target), action, options);
    return runInOpened(hostOfScope(scope), scope, run, options?.signal);
  };
}
