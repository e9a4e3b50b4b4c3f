// How a scope ends once its action has settled.
import type { MortiseError, Scope } from '@mortise/core';
import { completeScope, disposeScope, failScope, statusOf } from '@mortise/core/extend';
import { bothFailed, generatorEscapes } from '../messages.ts';
import { interruptionOf } from './interruption.ts';

export type Action = (scope: Scope) => unknown;

/** Returns the action's result if the scope has ended well by then, and otherwise a promise. */
export function runAndEnd(scope: Scope, action: Action): unknown {
  let result: unknown;
  try {
    result = action(scope);
    if (isThenable(result)) {
      return Promise.resolve(result).then(
        (value) => succeed(scope, value),
        (error: unknown) => fail(scope, error),
      );
    }
  } catch (error) {
    return fail(scope, error);
  }
  return succeed(scope, result);
}

/** Has whatever waits for the completion undo its work. */
export function completeAsFailed(scope: Scope, error: unknown): Promise<void> | undefined {
  failScope(scope, error);
  // The rejection would only say that the scope has failed.
  return completeScope(scope)?.catch(() => {});
}

function succeed(scope: Scope, value: unknown): unknown {
  const error = isGenerator(value) ? generatorEscapes() : interruptionOf(scope);
  if (error !== undefined) return fail(scope, error);
  const completion = completeScope(scope);
  if (completion === undefined) return disposeAndGive(scope, value);
  return completion.then(
    () => disposeAndGive(scope, value),
    (failure: unknown) => fail(scope, failure),
  );
}

async function fail(scope: Scope, error: unknown): Promise<never> {
  const undone = completeAsFailed(scope, error);
  if (undone) await undone;
  await dispose(scope)?.catch((failure: MortiseError) => {
    throw bothFailed(error, failure);
  });
  throw error;
}

function disposeAndGive(scope: Scope, value: unknown): unknown {
  const pending = dispose(scope);
  return pending === undefined ? value : pending.then(() => value);
}

/** Gives undefined if there is nothing for the caller to wait for. */
function dispose(scope: Scope): Promise<void> | undefined {
  const disposal = disposeScope(scope);
  if (disposal === undefined || scope.disposed) return disposal;
  const { parent } = scope;
  if (parent === undefined || parent.level !== undefined || parent.disposed) return disposal;
  if (!statusOf(scope).extended) return disposal;
  // Work under `waitUntil` must not delay the answer of the request around it.
  statusOf(parent).waitUntil(disposal);
  return undefined;
}

export function isThenable(value: unknown): boolean {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
}

function isGenerator(value: unknown): boolean {
  try {
    // A name is much quicker to look up than a symbol.
    if ((value as Partial<Generator> | undefined)?.next === undefined) return false;
    const tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
    return tag === 'AsyncGenerator' || tag === 'Generator';
  } catch {
    // A strict proxy refuses properties that it does not know.
    return false;
  }
}
