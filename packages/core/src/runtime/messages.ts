import { FULL } from '../errors/edition.ts';
import { errorFor, problemFrom, type MortiseError } from '../errors/mortise-error.ts';
import { problem } from '../errors/problem.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Node } from '../planning/node.ts';

export function nodeRemoved(node: Node): MortiseError {
  const words = FULL && {
    summary: `${node.label} has been removed from the container.`,
    fix: 'Add it again before resolving it.',
  };
  return errorFor(problem('disposed', words), [node]);
}

/** For what a helper threw that was given no context. */
export function hintAtContext({ label, definition }: Node, error: unknown): unknown {
  if (!FULL || !(error instanceof TypeError) || (definition!.create ?? definition!.createAsync)!.length < 2)
    return error;
  const hints = ['It gets a context only if its node has deferred, reaches or contextual: true.'];
  return errorFor({ ...problemFrom(error, `Creating ${label}`), hints });
}

/** `trail` leads to something scoped, which a service of `level` has asked for. */
export function callerUnknown(trail: readonly Node[], level: Lifestyle, hasAmbientSource: boolean): MortiseError {
  const words = FULL && {
    summary: `A service of the level ${level.name} asks for ${trail.at(-1)!.name} on behalf of no inner scope, so all of them would share one.`,
    fix: hasAmbientSource
      ? `Ask from the work of a scope inside that ${level.name} scope, and not in a constructor. Or name one with .in(scope).`
      : "Name the caller's scope with .in(scope), or install ambientScopes(...) from @mortise/lifestyles.",
  };
  return errorFor(problem('no-scope', words), trail);
}
