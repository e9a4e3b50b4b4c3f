import type { Dependency } from '@mortise/core';
import { defineDependency, defineLifestyle, statusOf, type Context, type ScopeStatus } from '@mortise/core/extend';
import { PER_SCOPE } from './scope-level.ts';

const perScope = /* @__PURE__ */ defineLifestyle({ name: PER_SCOPE, keep: 'scope' });

/**
 * Injects the `{ failed, error, signal }` of the scope that the consumer is built in.
 *
 * @example
 * class UnitOfWork {
 *   static readonly inject = [Connection, scopeStatus] as const;
 *   constructor(readonly connection: Connection, readonly status: ScopeStatus) {}
 *   async [Symbol.asyncDispose]() {
 *     await this.connection.query(this.status.failed ? 'rollback' : 'commit');
 *   }
 * }
 */
export const scopeStatus: Dependency<ScopeStatus> = /* @__PURE__ */ defineDependency({
  name: 'scopeStatus',
  plan: (planner) =>
    planner.node({ kind: 'scope-status', label: 'scopeStatus', lifestyle: perScope, deferred: [], create }),
});

function create(_args: unknown[], { scope }: Context): ScopeStatus {
  return statusOf(scope!);
}
