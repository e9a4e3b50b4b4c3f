// Who is asking, and whom an instance belongs to. None of this depends on what Mortise takes for the current scope.
import { AsyncLocalStorage } from 'node:async_hooks';

/** Holds the `tenant`, `session`, `user` and `request` that the running code works for. */
export const callers = new AsyncLocalStorage();

export const caller = () => callers.getStore() ?? {};

/** Some of the facts about the caller, to mark an instance with. */
export const ownerBy = (...facts) => Object.fromEntries(facts.map((fact) => [fact, caller()[fact]]));

/** An instance with no mark is everybody's. */
export const belongsTo = (owner, asker) =>
  Object.entries(owner).every(([fact, value]) => value === undefined || asker[fact] === value);

/** Whatever a request can be handed: a service, a scope value, or the reason why a request was given up. */
export class Marked {
  isClosed = false;
  /** Its dependencies, each as `{ wire, handle }`. */
  held = [];
  /** What it has read through them while it was built. */
  kept = [];

  constructor(name, owner, part = undefined) {
    Object.assign(this, { name, owner, part });
  }
}
