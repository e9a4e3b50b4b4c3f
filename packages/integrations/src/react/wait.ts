import { afterRender } from './after-render.ts';

type State = 'pending' | 'fulfilled' | 'rejected';

/** A promise, as a render can read it. */
export interface Wait {
  state: State;
  /** The value or the error. While it is pending, a promise that fulfils when it no longer is. */
  result: unknown;
  /** From this time on, a render should make a new attempt. Only a failure has one. */
  expiresAt?: number;
}

/** If no render has met a failure within this many milliseconds, whoever waited for it has gone. */
const UNREAD_FOR = 5000;

/** What the render that is running has read, and in which state. */
const reads = new Map<Wait, State>();

export function waitFor(promise: PromiseLike<unknown>): Wait {
  const wait: Wait = {
    state: 'pending',
    result: promise.then(
      (result) => Object.assign(wait, { state: 'fulfilled', result }),
      (result) => Object.assign(wait, { state: 'rejected', result, expiresAt: performance.now() + UNREAD_FOR }),
    ),
  };
  return wait;
}

/** Gives the value, throws the error, or suspends. A thrown promise does that in React 18 too, which has no `use`. */
export function read(wait: Wait): unknown {
  if (reads.size === 0) afterRender(expireFailures);
  reads.set(wait, wait.state);
  if (wait.state !== 'fulfilled') throw wait.result;
  return wait.result;
}

/** Says that the render is no longer held up by `wait`. */
export function passOver(wait: Wait): void {
  reads.delete(wait);
}

/**
 * A failure must last until React has shown it, or each render would suspend on a new attempt. React renders once more
 * before it shows an error, and drops the error if a neighbour suspends. Once shown, it must go, so that a reset retries.
 */
function expireFailures(): void {
  const hasSuspended = [...reads.values()].includes('pending');
  for (const [wait, state] of reads) {
    if (state === 'rejected') wait.expiresAt = hasSuspended ? Infinity : 0;
  }
  reads.clear();
}
