import { invalid, listNames, messageOf, MortiseError } from '@mortise/core/extend';

/** Why a scope did not commit. */
export interface Obstacle {
  readonly summary: string;
  readonly fix: string;
  readonly cause?: unknown;
}

const OWN_SCOPE = 'Give the work a scope of its own, with inNewScope(dependency) or withScope.';
const KEEP_ANYWAY = 'For work that must be kept anyway, use inNewScope(dependency) with { detached: true }.';

export const obstacles = {
  refused: (name: string, cause: unknown): Obstacle => ({
    summary: `${name} could not be committed: ${messageOf(cause)}`,
    fix: 'See the cause. If the work is safe to repeat, repeat it in a new scope.',
    cause,
  }),
  hookFailed: (cause: unknown): Obstacle => ({
    summary: `A callback before the commit failed: ${messageOf(cause)}`,
    fix: 'See the cause.',
    cause,
  }),
  scopeFailed: (cause: unknown): Obstacle => ({
    summary: `The scope has failed, so it cannot commit: ${messageOf(cause)}`,
    fix: `See the cause. ${OWN_SCOPE}`,
    cause,
  }),
  usedAfterFailure: (name: string, error: unknown): Obstacle => ({
    summary: `${name} was used after its scope had failed, so that work is rolled back too: ${messageOf(error)}`,
    fix: 'To retry or to write from an error handler, use inNewScope(dependency) with { detached: true }.',
    cause: new Error('Work went on after a failure.', { cause: error }),
  }),
  innerFailed: (name: string, cause: unknown): Obstacle => ({
    summary: `An inner scope that had joined ${name} has failed: ${messageOf(cause)}`,
    fix: 'Let that failure end the outer work too, or give useTransaction the option "nested" for a savepoint.',
    cause,
  }),
  savepointFailed: (name: string, cause: unknown): Obstacle => ({
    summary: `A savepoint in ${name} could not be ended, so it is not known what that holds: ${messageOf(cause)}`,
    fix: 'See the cause. Catch a failed statement outside the inner scope, so that its savepoint is rolled back.',
    cause,
  }),
  outerFailed: (name: string, cause: unknown): Obstacle => ({
    summary: `The scope has joined ${name} of an outer one, which has failed: ${messageOf(cause)}`,
    fix: KEEP_ANYWAY,
    cause,
  }),
  innerAtWork: (name: string): Obstacle => ({
    summary: `An inner scope that has joined ${name} has not finished, so its work may be half done.`,
    fix: 'Await the inner scope before the outer one completes or answers, or open it with { detached: true }.',
  }),
  outerWorkUndone: (name: string): Obstacle => ({
    summary: `${name} was used while an inner scope had a savepoint in it, and rolling that back has undone the work.`,
    fix: "Await the inner scope before the outer one goes on, and resolve the inner scope's services from that.",
  }),
  rolledBackAlready: (name: string): Obstacle => ({
    summary: `${name} was rolled back before its scope completed, because that or an outer scope had ended.`,
    fix: 'Keep the scopes open until the work has finished.',
  }),
};

export function commitFailed({ summary, fix, cause }: Obstacle, committed: readonly string[]): MortiseError {
  const hints = committed.length > 0 ? [`Committed before that, and not undone: ${listNames(committed)}.`] : [];
  return Object.assign(new MortiseError('commit-failed', summary, { hints, fix, cause }), { committed });
}

export function notCompleted(names: readonly string[]): MortiseError {
  const summary = `A scope ended without having completed or failed, so nothing of ${listNames(names)} was committed.`;
  return new MortiseError('not-completed', summary, {
    hints: [
      'If withScope, a pool or an adapter opened it, update @mortise/lifestyles and @mortise/integrations: 0.1.0 never commits.',
    ],
    fix: 'Use withScope, or call "await complete(scope)" before you dispose it. To roll back, call failScope(scope, error).',
  });
}

export function completedAlready(what: string): MortiseError {
  const summary = `${what} comes too late: its scope has completed, as a request's does before its first byte.`;
  return new MortiseError('transaction-ended', summary, {
    fix: `${OWN_SCOPE} To stay out of an outer transaction, pass { detached: true }.`,
  });
}

export function arrivedTooLate(name: string, cause: unknown): MortiseError {
  const summary = `${name} was still beginning when its scope ended, and is rolled back.`;
  return new MortiseError('transaction-ended', summary, {
    fix: `Await it before the scope completes. ${OWN_SCOPE}`,
    cause,
  });
}

export function outerRolledBack(name: string): MortiseError {
  return new MortiseError(
    'transaction-ended',
    `${name} of an outer scope has been rolled back, so it cannot be joined.`,
    {
      fix: KEEP_ANYWAY,
    },
  );
}

export function usedAfterEnd(name: string): MortiseError {
  return new MortiseError('transaction-ended', `${name} was used after it had been committed or rolled back.`, {
    fix: `Finish before the scope completes or answers; commitHooks.before is the last chance. ${OWN_SCOPE}`,
  });
}

export function inLevelScope(what: string, level: string): MortiseError {
  return new MortiseError('no-scope', `${what} needs a short-lived scope, and this one is of the level ${level}.`, {
    fix: OWN_SCOPE,
  });
}

export function mayDependOn(name: string, value: string): MortiseError {
  const summary = `An inner scope has another ${value}, which a singleton below ${name} can look up. So the outer transaction may not be the right one to join.`;
  return new MortiseError('lifestyle-mismatch', summary, {
    fix: `For a transaction of its own, add ${value} to the dependencies of useTransaction, or pass { detached: true }. To join, leave ${value} as it is.`,
  });
}

export function anotherInstance(name: string, dependency: string, lifestyle: string): MortiseError {
  const summary = `The lifestyle ${lifestyle} gave an inner scope another ${dependency} than the outer ${name} has. So that may not be the right one to join.`;
  return new MortiseError('lifestyle-mismatch', summary, {
    fix: `For a transaction of its own, add the scope value that decides to the dependencies of useTransaction, or pass { detached: true }. To join, have the lifestyle give both the same ${dependency}.`,
  });
}

export function savepointBusy(name: string, milliseconds: number): MortiseError {
  const summary = `A savepoint in ${name} has waited ${milliseconds} ms for that of a scope beside it to end.`;
  return new MortiseError('limit-exceeded', summary, {
    fix: 'Run the inner scopes one after another. If one needs the other, open the second inside the first.',
  });
}

export function retried(): MortiseError {
  const summary = 'The library called run again, to retry. A scope cannot repeat its work, so that was refused.';
  return new MortiseError('transaction-ended', summary, {
    fix: "Turn the library's retries off, and retry around withScope or inNewScope.",
  });
}

export function neverRun(): MortiseError {
  return invalid(
    'useTransaction: the function finished without calling run.',
    "Return the library's promise, as in (db, run) => db.transaction(run).",
  );
}

export function endedEarly(): MortiseError {
  return invalid(
    'useTransaction: the function finished without waiting for run, so its transaction was out of step with the scope.',
    "Await run(tx) in the library's callback, and return the library's promise.",
  );
}

/** What `run` rejects with. */
export function rollingBack(cause: unknown): Error {
  return new Error('The scope did not complete, so its transaction is rolled back.', { cause });
}
