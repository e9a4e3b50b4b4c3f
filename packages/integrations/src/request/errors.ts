import { invalid, MortiseError } from '@mortise/core/extend';

const REDIRECTS = [301, 302, 303, 307, 308];

/** How many pending things an error names. */
const MOST_NAMED = 5;

export function isRedirect(status: unknown): boolean {
  return REDIRECTS.includes(status as number);
}

/** The status of a redirect that was thrown, in any framework's way. Undefined for anything else. */
export function thrownRedirect(thrown: unknown): number | undefined {
  const { status, statusCode, digest } = Object(thrown) as Record<string, unknown>;
  const ofNext = typeof digest === 'string' && digest.startsWith('NEXT_REDIRECT;') ? 307 : undefined;
  return [status, statusCode, ofNext].find(isRedirect) as number | undefined;
}

/** Frameworks take a falsy error for success, and Express takes some strings for commands. */
export function asError(thrown: unknown): Error {
  return Object(thrown) === thrown ? (thrown as Error) : new Error(`Failed with ${String(thrown)}.`, { cause: thrown });
}

export function rethrow(thrown: unknown): never {
  throw asError(thrown);
}

export function latePool(): MortiseError {
  return invalid("pool: an earlier mount has opened this request's scope.", 'Give the pool to the first mount.');
}

export function foreignPool(): MortiseError {
  return invalid('pool: it belongs to another container.', "Give it a scopePool of the adapter's container.");
}

export function badStatus(status: number): Error {
  return new Error(`The status was ${status}.`);
}

export function clientLeft(): MortiseError {
  return new MortiseError('aborted', 'The client left before the handler was seen to finish.');
}

/** Named like the reason of any other signal, so that code which ignores an `AbortError` ignores it. */
export function stopping(): Error {
  return new DOMException('The server is stopping.', 'AbortError');
}

export function closingOverdue(count: number, pending: readonly string[]): MortiseError {
  const names = [...new Set(pending)].slice(0, MOST_NAMED).join(', ');
  return new MortiseError('aborted', `drainTimeout has passed. Open scopes: ${count}.`, {
    hints: names ? [`Pending: ${names}.`] : [],
    fix: "End the work when the scope's signal fires, or allow a longer drainTimeout.",
  });
}

export function handlerOvertaken(): MortiseError {
  return new MortiseError('aborted', 'Something else answered while the handler was still running.');
}

export function neverAnswered(): MortiseError {
  return new MortiseError('not-completed', 'A scope ended before its answer was seen, so nothing was committed.', {
    fix: 'Answer through the framework, or give the work a scope of its own with inNewScope.',
  });
}

export function bodyStuck(milliseconds: number): MortiseError {
  const summary = `A response's body had not cleaned up ${milliseconds} ms after its end, so its scope ends without it.`;
  return new MortiseError('aborted', summary, { fix: 'Have whatever feeds it stop when scopeStatus.signal fires.' });
}
