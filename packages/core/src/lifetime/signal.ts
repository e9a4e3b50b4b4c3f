import { checkOptions, type Rules } from '../errors/guards.ts';
import { aSignal } from '../lifestyles/scope.ts';

/** A bound `start` or `dispose` may serve as a callback, and get the name of a process signal or a `done`. */
export function checkAbortOptions(verb: string, options: unknown, rules?: Rules): void {
  if (typeof options !== 'string' && typeof options !== 'function')
    checkOptions(verb, options, { signal: aSignal, ...rules });
}

/** Calls `listener` when the signal fires, or now if it has. Returns what stops listening. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal?.aborted) listener();
  else signal?.addEventListener('abort', listener);
  return () => signal?.removeEventListener('abort', listener);
}
