import type { Dependency } from '@mortise/core';
import { defineDependency, defineLifestyle, statusOf } from '@mortise/core/extend';
import type { Context, ExtendableScopeStatus } from '@mortise/core/extend';
import { PER_SCOPE } from './scope-level.ts';

const perScope = /* @__PURE__ */ defineLifestyle({ name: PER_SCOPE, keep: 'scope' });

/**
 * Injects the `{ failed, error, signal, waitUntil }` of the scope that the consumer is built in.
 *
 * @example
 * class Export {
 *   constructor(readonly status: ScopeStatus) {}
 *   run(url: string) {
 *     return fetch(url, { signal: this.status.signal });
 *   }
 * }
 * container.register(Export, [scopeStatus], { lifestyle: scoped });
 */
export const scopeStatus: Dependency<ExtendableScopeStatus> = /* @__PURE__ */ defineDependency({
  name: 'scopeStatus',
  plan: (planner) =>
    planner.node({ kind: 'scope-status', label: 'scopeStatus', lifestyle: perScope, deferred: [], create }),
});

function create(_args: unknown[], { scope }: Context): ExtendableScopeStatus {
  return statusOf(scope!);
}
