import { aFunction, checkArgument, checkOptions, orUndefined, type Rules } from '../errors/guards.ts';
import { aSignal } from '../lifestyles/scope.ts';

/** Stands for all who wait for one signal. A signal searches its own listeners at each change, which is slow for many. */
class SharedListener {
  readonly members = new Set<{ readonly listener: () => void }>();

  readonly tell = (): void => {
    for (const { listener } of this.members) listener();
  };
}

const sharedListeners = /* @__PURE__ */ new WeakMap<AbortSignal, SharedListener>();

/** A bound `start` or `dispose` may serve as a callback, and get the name of a process signal or a `done`. */
export function checkAbortOptions(verb: string, options: unknown, rules?: Rules): void {
  if (typeof options !== 'string' && typeof options !== 'function')
    checkOptions(verb, options, { signal: aSignal, ...rules });
}

/**
 * Calls `listener`, which must not throw, when the signal fires, or now if it has. Returns what stops listening.
 * Any number of calls add one listener to the signal, so it suits one that is shared, such as that of a shutdown.
 *
 * @param signal - The signal to listen to. Without one, the listener is never called.
 * @param listener - Is called at most once, without arguments.
 */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  checkArgument('onAbort', 'the signal', signal, orUndefined(aSignal));
  checkArgument('onAbort', 'the listener', listener, aFunction);
  if (signal?.aborted) listener();
  if (signal === undefined || signal.aborted) return () => {};

  const shared = sharedListeners.get(signal) ?? new SharedListener();
  const { members, tell } = shared;
  const member = { listener };
  if (members.size === 0) {
    sharedListeners.set(signal, shared);
    signal.addEventListener('abort', tell, { once: true });
  }
  members.add(member);
  return () => {
    const wasMember = members.delete(member);
    if (wasMember && members.size === 0) signal.removeEventListener('abort', tell);
  };
}
