import { FULL } from '../errors/edition.ts';
import { describeValue } from '../errors/messages.ts';
import { errorFor, misused, type MortiseError } from '../errors/mortise-error.ts';
import { problem } from '../errors/problem.ts';
import type { Node } from '../planning/node.ts';

export function scopeDisposed(trail?: readonly Node[], hasEnded = true): MortiseError {
  const words = FULL && {
    summary: hasEnded ? 'The scope has been disposed.' : 'The scope is being disposed, and takes no new work.',
    fix: 'Finish the work before the scope ends, or give work that outlives it a scope of its own.',
  };
  return errorFor(problem('disposed', words), trail);
}

export function foreignScope(verb: string, value: unknown, isScope: boolean): MortiseError {
  return misused(
    FULL && {
      summary: `${verb}: expected a scope of this container, but got ${isScope ? 'a scope of another container' : describeValue(value)}.`,
      fix: 'Pass one from its createScope().',
    },
  );
}

export function nestedTooDeep(limit: number): MortiseError {
  const words = FULL && {
    summary: `Scopes are nested more than ${limit} deep.`,
    fix: 'Open each from the same outer scope, and not from the one before it.',
  };
  return errorFor(problem('limit-exceeded', words));
}
