// A signal bounds the action. The clean-up goes on in order, or a connection would be released under its rollback.
import type { Scope } from '@mortise/core';
import { abortScope, completeScope, giveUpCreations, MortiseError, pendingIn, type Host } from '@mortise/core/extend';
import { failScope, onAbort, statusOf } from '@mortise/core/extend';
import { aborted, errorsOf } from '../messages.ts';
import { settlesBefore } from '../signals.ts';
import { completeAsFailed, runAndEnd, type Action } from './ending.ts';

/** What work runs into when it goes on after its scope has ended. */
const CODES_OF_AN_END: readonly string[] = ['aborted', 'disposed', 'transaction-ended'];

/** Like `runAndEnd`, but rejects when the signal fires. */
export async function runUntil(signal: AbortSignal, host: Host, scope: Scope, action: Action): Promise<unknown> {
  if (signal.aborted) return scope.dispose({ signal });
  const stopListening = onAbort(signal, () => abortScope(scope, signal.reason));
  try {
    const acting = (async () => action(scope))();
    if (!(await settlesBefore(signal, acting))) {
      acting.catch((error: unknown) => {
        if (!isDueTo(signal, error)) host.report(error);
      });
      throw await giveUpAction(signal, host, scope);
    }
    const ending = Promise.resolve(runAndEnd(scope, () => acting));
    const errors: unknown[] = await acting.then(
      () => [],
      (error: unknown) => [error],
    );
    // The caller must hear how a commit went, or it would repeat work that has been done.
    const isCommitting = !statusOf(scope).failed && completeScope(scope) !== undefined;
    if (isCommitting || scope.disposed || (await settlesBefore(signal, ending))) return await ending;

    failScope(scope, signal.reason);
    ending.catch((error: unknown) => {
      if (!errors.includes(error)) host.report(error);
    });
    throw aborted('withScope', signal.reason, pendingIn(scope), errors);
  } finally {
    stopListening();
  }
}

/** Begins the end of a scope whose action is still running, and gives the error for its caller. */
async function giveUpAction({ reason }: AbortSignal, host: Host, scope: Scope): Promise<MortiseError> {
  const unfinished = ['the action', ...pendingIn(scope)];
  void completeAsFailed(scope, reason);
  giveUpCreations(scope, aborted('withScope', reason, unfinished));
  const disposal = scope.dispose();
  if (scope.disposed) return aborted('withScope', reason, unfinished, await disposal.then(() => [], errorsOf));
  disposal.catch((error: unknown) => host.report(error));
  return aborted('withScope', reason, [...new Set([...unfinished, ...pendingIn(scope)])]);
}

/** Whether work failed only because it was given up. */
export function isDueTo({ reason }: AbortSignal, error: unknown): boolean {
  const isOurs = error instanceof MortiseError && CODES_OF_AN_END.includes(error.code);
  return isOurs || error === reason || (error instanceof Error && error.cause === reason);
}
