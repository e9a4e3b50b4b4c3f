import type { Extension, Scope } from '@mortise/core';
import { checkArgument, type AmbientSource, type Host, type Rule } from '@mortise/core/extend';

/** Carries a value along asynchronous calls. `new AsyncLocalStorage()` fits as it is. */
export interface ContextStore {
  /**
   * @param value - What the store holds during `action`, and in the asynchronous work that this starts.
   * @param action - Must be called at once.
   * @returns What `action` returned.
   */
  run<R>(value: unknown, action: () => R): R;
  getStore(): unknown;
}

const FRAME = Symbol.for('mortise.ambient');

/** What the store holds: the current scope of each container that uses it, as a short list, the newest first. */
interface Frame {
  /** The container's host, by which the frame is also recognised. */
  readonly [FRAME]: Host;
  readonly scope: Scope | undefined;
  readonly others: Frame | undefined;
}

const aStore: Rule = [
  'an AsyncLocalStorage, or an object with run and getStore',
  (store) => ['run', 'getStore'].every((method) => typeof (store as Record<string, unknown>)?.[method] === 'function'),
];

/**
 * Lets `container.get` and the lazy functions of singletons find the scope of the running code.
 *
 * @param store - Carries the scope across each `await`. Usually a `new AsyncLocalStorage()`.
 *
 * @example
 * container.use(ambientScopes(new AsyncLocalStorage()));
 */
export function ambientScopes(store: ContextStore): Extension {
  checkArgument('ambientScopes', 'the store', store, aStore);
  return { name: 'ambientScopes', ambient: (host) => sourceFor(host, store) };
}

function sourceFor(host: Host, store: ContextStore): AmbientSource {
  const frames = (): Frame | undefined => {
    const stored = store.getStore() as Frame | null | undefined;
    return stored?.[FRAME] === undefined ? undefined : stored;
  };
  return {
    current() {
      let frame = frames();
      while (frame !== undefined && frame[FRAME] !== host) frame = frame.others;
      return frame?.scope;
    },
    innermost(accepts) {
      let frame = frames();
      while (frame !== undefined && !accepts(frame[FRAME])) frame = frame.others;
      return frame?.scope;
    },
    run: (scope, action) => store.run({ [FRAME]: host, scope, others: without(host, frames()) }, action),
  };
}

/** The outer scope of the same container is dropped, or a chain of jobs that each start the next would never be freed. */
function without(host: Host, frame: Frame | undefined): Frame | undefined {
  if (frame === undefined) return undefined;
  return frame[FRAME] === host ? frame.others : { ...frame, others: without(host, frame.others) };
}
