import { FULL } from '../errors/edition.ts';
import { errorFor, type MortiseError } from '../errors/mortise-error.ts';
import { messageOf, problem } from '../errors/problem.ts';
import type { Node } from '../planning/node.ts';

export interface Failure {
  readonly name: string;
  readonly error: unknown;
}

const linesOf = (failures: readonly Failure[]): string =>
  failures.map(({ name, error }) => `\n  - ${name}: ${messageOf(error)}`).join('');

const errorsOf = (failures: readonly Failure[]): unknown[] => failures.map(({ error }) => error);

export function disposalFailed(failures: readonly Failure[]): MortiseError {
  const words = FULL && {
    summary: `Disposal failed; everything else was disposed.${linesOf(failures)}`,
    fix: 'See cause.errors for the original exceptions.',
  };
  return errorFor(problem('disposal-failed', words, new AggregateError(errorsOf(failures), 'Disposal failed.')));
}

export function needsAsyncDisposal(): MortiseError {
  const words = FULL && { summary: 'it cannot end synchronously, so use "await dispose()" instead of disposeSync().' };
  return errorFor(problem('disposal-failed', words));
}

export function endlessDisposal(rounds: number): MortiseError {
  const words = FULL && {
    summary: `it stopped after ${rounds} rounds, because callbacks or disposers keep adding more work.`,
  };
  return errorFor(problem('limit-exceeded', words));
}

export function describeOpenScopes(count: number): string {
  return `${count} open ${count === 1 ? 'scope' : 'scopes'}`;
}

export function aborted(
  what: string,
  reason: unknown,
  pending: readonly string[],
  failures: readonly Failure[] = [],
): MortiseError {
  const words = FULL && {
    summary: `${what} was aborted: ${messageOf(reason)}\n  Pending: ${pending.join(', ') || 'nothing'}.${linesOf(failures)}`,
    fix: 'Find out what keeps those from finishing, or allow more time.',
  };
  return Object.assign(errorFor(problem('aborted', words, reason)), { pending, errors: errorsOf(failures) });
}

export function containerDisposed(hasEnded: boolean, site: Error | undefined): MortiseError {
  const words = FULL && {
    summary: hasEnded ? 'The container has been disposed.' : 'The container is shutting down, and takes no new work.',
    fix: 'Dispose it only once all work has finished. The cause of this error shows where it was disposed.',
  };
  return errorFor(problem('disposed', words, site));
}

/** `trail` ends at the node whose instance has been disposed. */
export function closed(trail: readonly Node[]): MortiseError {
  const words = FULL && {
    summary: `${trail.at(-1)!.name} has been disposed already, and its owner is closing.`,
    fix: 'Finish the work first. If a disposer needs it, declare it as a dependency, plain or lazy, and it stays open.',
  };
  return errorFor(problem('disposed', words), trail);
}
