import { ignore } from '../errors/probe.ts';
import type { Creation } from './creation.ts';

/** An instance that exists, or its creation, which may have ended too. Instances travel in one, and are never awaited. */
export type Outcome = { readonly done: true; readonly value: unknown; readonly failure?: undefined } | Creation;

/** Hears that a creation is done. */
export interface Listener {
  hear(creation: Creation): void;
}

export function finished(value: unknown): Outcome {
  return { done: true, value };
}

/** For one who passes a finished outcome on to the user. */
export function valueOf(outcome: Outcome): unknown {
  if (outcome.failure !== undefined) throw outcome.takeFailure();
  return outcome.value;
}

/** `getAsync`'s promise. `read` gets the outcome and `state` at once, before a waiting disposal goes on. */
export function promiseOf(outcome: Outcome, read: Caller['read'] = valueOf, state?: unknown): Promise<unknown> {
  const caller: Caller = { hear: settle, read, state, resolve: ignore, reject: ignore };
  const promise = new Promise((resolve, reject) => {
    caller.resolve = resolve;
    caller.reject = reject;
  });
  if (outcome.done === true) settle.call(caller, outcome);
  else outcome.whenDone(caller);
  return promise;
}

/** An object, because a closure that is called only once costs more. */
interface Caller extends Listener {
  readonly state: unknown;
  read(outcome: Outcome, state: unknown): unknown;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

function settle(this: Caller, outcome: Outcome): void {
  try {
    this.resolve(this.read(outcome, this.state));
  } catch (error) {
    this.reject(error);
  }
}
