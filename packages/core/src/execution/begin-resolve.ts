import type { Fill } from '../planning/context.ts';
import { Call } from './call.ts';
import type { Component } from './component.ts';
import { Creation } from './creation.ts';
import type { OpenScope } from './open-scope.ts';
import { finished, type Outcome } from './outcome.ts';

/** How a resolve through a context differs from a plain one. */
export interface Deferred {
  /** Changes the arguments, and has the node built anew. */
  readonly fill: Fill | undefined;
  /** The call that it is part of. */
  readonly call: Call | undefined;
  /** Who is waiting for it, if the context knows. */
  readonly caller: Creation | undefined;
}

/** Begins an asynchronous resolve in the general way. */
export function beginResolve(component: Component, scope: OpenScope | undefined, deferred?: Deferred): Outcome {
  const { runtime } = component;
  const { flow } = runtime;
  const { fill, call: whole, caller = flow.caller } = deferred ?? {};
  if (component.settled) return finished(component.entry.resolveIn(scope, fill, whole));
  scope?.disposal?.checkNotClosed(component.node);
  const call = new Call(runtime, scope, caller, whole, caller, Boolean(deferred));
  // A factory that calls the container after an `await` must still get the scope that the caller named.
  return flow.run(call, scope, () => Creation.begin(component, call, fill));
}
