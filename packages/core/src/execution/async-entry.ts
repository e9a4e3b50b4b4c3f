import type { Fill } from '../planning/context.ts';
import { Call } from './call.ts';
import type { Component } from './component.ts';
import { Creation } from './creation.ts';
import type { Stretch } from './keeper.ts';
import type { OpenScope } from './open-scope.ts';
import { finished, promiseOf, type Outcome } from './outcome.ts';
import { ifAllowed, INLINE_LIMIT } from './writer.ts';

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

/** A component with asynchronous parts as the root of `getAsync`. It turns to generated code once hot. */
export class AsyncEntry {
  private runs = 0;
  private stretch: Stretch | undefined = undefined;

  constructor(private readonly component: Component) {}

  get(scope: OpenScope | undefined): Promise<unknown> {
    const { component } = this;
    const { runtime } = component;
    const { flow, root } = runtime;
    // While singletons are on their way, it is too early to tell what will always have to be waited for.
    if (this.stretch === undefined && ++this.runs % runtime.hotAfter === 0 && !root.isBusy) {
      this.stretch = ifAllowed(stretchFor, component);
    }
    let promise;
    if (this.stretch !== undefined && flow.isPlainIn(scope) && (scope ?? root).disposal === undefined) {
      const call = new Call(runtime, scope, undefined);
      flow.enter(call);
      try {
        promise = this.stretch(scope, call);
      } finally {
        flow.enter(undefined);
      }
    }
    return promise ?? promiseOf(beginResolve(component, scope));
  }
}

/** Most asynchronous resolves wait for one thing, such as a request's session, with only transients above it. */
function stretchFor(root: Component): Stretch | undefined {
  const unsettled = [root];
  let wait: Component | undefined;
  for (const component of unsettled) {
    if (component.keeper ?? component.node.awaits) {
      if ((wait ??= component) !== component) return undefined;
    } else if (unsettled.push(...component.inputs.filter(({ settled }) => !settled)) > INLINE_LIMIT) {
      return undefined;
    }
  }
  return wait?.keeper?.stretch?.(root);
}
