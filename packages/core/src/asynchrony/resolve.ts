import type { Fill } from '../planning/context.ts';
import type { Component } from '../resolving/component.ts';
import { Call, type Waiting } from '../scopes/call.ts';
import type { OpenScope } from '../scopes/open-scope.ts';
import { begin } from './begin.ts';
import { existing, type Outcome } from './outcome.ts';

/** How a resolve through a lazy function or a stream differs from a plain one. */
export interface Deferred {
  /** Changes the arguments, and has the node built anew. */
  readonly fill: Fill | undefined;
  /** The call that it is part of. */
  readonly continued: Call | undefined;
  /** The creation that is waiting for it, if that is known better than the flow knows. */
  readonly caller: Waiting | undefined;
}

/** Begins an asynchronous resolve, with `component` as its root. */
export function resolveAsync(component: Component, scope: OpenScope | undefined, deferred?: Deferred): Outcome {
  const { runtime } = component;
  const { flow } = runtime;
  const fill = deferred?.fill;
  if (component.isSettled) return existing(component.entry.resolveIn(scope, fill, deferred?.continued));
  scope?.disposal?.checkNeedsNothingDisposed(component.node);
  const caller = deferred?.caller ?? flow.caller;
  const call = new Call(runtime, scope, caller, caller, deferred?.continued, deferred !== undefined);
  // A factory that calls the container after an `await` must still get the scope that the caller named.
  return flow.run(call, scope, () => begin(component, call, fill));
}
