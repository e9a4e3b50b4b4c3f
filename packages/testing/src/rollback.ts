import type { Scope } from '@mortise/core';
import { failScope, watchCompletion } from '@mortise/core/extend';

/**
 * Returns what marks a scope and those around it as failed, so that their transactions roll back without a report. A
 * scope that has nothing to commit is left as it is, because the unit's disposer may read its status.
 */
export function prepareRollback(innermost: Scope): () => void {
  const committing: Scope[] = [];
  for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) {
    const watched = scope;
    watchCompletion(watched, () => void committing.push(watched));
  }
  return () => {
    for (const scope of committing) failScope(scope, new Error('An isolated unit commits nothing.'));
  };
}
