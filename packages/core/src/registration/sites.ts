import { aFunction, checkArgument } from '../errors/guards.ts';

/** On the global object, so that every copy of the core finds it, even one that is loaded later. */
const CAPTURE = Symbol.for('mortise.captureSite');

const shared = globalThis as { [CAPTURE]?: (() => unknown) | undefined };

/**
 * Calls `capture` inside every verb that makes a registration from now on, in any container, and keeps its answer as
 * the registration's `site`. Returns what ends that.
 *
 * @param capture - Gives something that tells where it was called from, such as a stack trace.
 *
 * @example
 * const stop = captureSites(() => new Error().stack);
 */
export function captureSites(capture: () => unknown): () => void {
  checkArgument('captureSites', 'the function', capture, aFunction);
  const outer = shared[CAPTURE];
  shared[CAPTURE] = capture;
  return () => {
    shared[CAPTURE] = outer;
  };
}

export function withSite<R extends object>(registration: R): R {
  const capture = shared[CAPTURE];
  return capture === undefined ? registration : { ...registration, site: capture() };
}
