import { FULL } from '../errors/edition.ts';
import { describeValue } from '../errors/messages.ts';
import { errorFor, misused, partsOf, problemFrom, type MortiseError } from '../errors/mortise-error.ts';
import { messageOf, problem } from '../errors/problem.ts';
import { nameOf } from '../keys/key.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Node } from '../planning/node.ts';

export function scopeDisposed(trail?: readonly Node[], hasEnded = true): MortiseError {
  const words = FULL && {
    summary: hasEnded ? 'The scope has been disposed.' : 'The scope is being disposed, and takes no new work.',
    fix: 'Finish the work before the scope ends, or give work that outlives it a scope of its own.',
  };
  return errorFor(problem('disposed', words), trail);
}

export function nodeRemoved(node: Node): MortiseError {
  const words = FULL && {
    summary: `${node.label} has been removed from the container.`,
    fix: 'Add it again before resolving it.',
  };
  return errorFor(problem('disposed', words), [node]);
}

export function asyncDependency(node: Node): MortiseError {
  const words = FULL && {
    summary: `${node.name} is created asynchronously and does not exist yet.`,
    fix: 'Use getAsync, lazyAsync or "for await". For a singleton that verification reaches, "await container.start()" is enough.',
  };
  return errorFor(problem('async-dependency', words), [node]);
}

/** For what a helper threw that was given no context. */
export function hintAtContext({ label, definition }: Node, error: unknown): unknown {
  if (!FULL || !(error instanceof TypeError) || (definition!.create ?? definition!.createAsync)!.length < 2)
    return error;
  const hints = ['It gets a context only if its node has deferred, reaches or contextual: true.'];
  return errorFor({ ...problemFrom(error, `Creating ${label}`), hints });
}

export function cycleAt(node: Node): MortiseError {
  const words = FULL && {
    summary: `${node.name} was asked for while it was being created.`,
    fix: 'Use a lazy function, a stream or a container after construction, not in a constructor or factory.',
  };
  return errorFor(problem('cycle', words), [node]);
}

/** The first failure of `start()`, with the others and with what is pending. */
export function startFailed(errors: MortiseError[], pending: readonly string[]): MortiseError {
  const { problem: first, trail } = partsOf(errors[0])!;
  const hints = FULL
    ? [
        ...(first.hints ?? []),
        ...errors.slice(1).map((error) => `This failed too: ${messageOf(error).split('\n')[0]}`),
        ...(pending.length > 0 ? [`Still pending: ${pending.join(', ')}.`] : []),
      ]
    : [];
  return Object.assign(errorFor({ ...first, hints }, trail), { errors, pending });
}

export function asynchronousInitializer(key: object): MortiseError {
  return misused(
    FULL && {
      summary: `The initializer for ${nameOf(key)} returned a promise, which nothing would await.`,
      fix: 'Do asynchronous set-up in useAsyncFactory.',
    },
  );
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
