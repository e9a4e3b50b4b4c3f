import type { Scope } from '@mortise/core';
import { aScope, checkArgument, completeScope } from '@mortise/core/extend';

/**
 * Commits the transactions of a scope from `createScope()`, or rejects with `commit-failed`. It does not dispose the scope.
 * `withScope`, pools, `inNewScope` and the adapters complete their scopes themselves.
 *
 * @param scope - The scope whose work has succeeded.
 *
 * @example
 * await using scope = container.createScope();
 * await (await scope.getAsync(Orders)).place('tea');
 * await complete(scope);
 */
export async function complete(scope: Scope): Promise<void> {
  checkArgument('complete', 'the scope', scope, aScope);
  await completeScope(scope);
}
