import type { Fill } from '../planning/context.ts';
import { throughAliases } from '../planning/traversal.ts';
import { Call } from './call.ts';
import type { Build } from './closures.ts';
import type { Component } from './component.ts';
import { Creation, finished, type Outcome } from './creation.ts';
import type { Flow } from './flow.ts';
import { generate, isWorthGenerating } from './generated.ts';
import { cycleAt } from './messages.ts';
import type { OpenScope } from './open-scope.ts';
import { checkReady } from './readiness.ts';

const MOST_NESTED = 500;
const NOT_ENTERED = -1;

/** How a resolve through a context differs from a plain one. */
export interface Deferred {
  /** Changes the arguments, and has the node built anew. */
  readonly fill: Fill | undefined;
  /** The call that it is part of. */
  readonly call: Call | undefined;
  /** Who is waiting for it, if the context knows. */
  readonly caller: Creation | undefined;
}

/** A component as the root of a resolve. It picks the back end, and guards against re-entry. */
export class Entry {
  /** The dependency that last led here; the look-up table checks it. */
  key: unknown = undefined;
  /** Whether `value` is the answer from now on. */
  constant = false;
  value: unknown = undefined;
  /** Closures at first, generated code once hot. */
  build: Build = warmUp;
  runs = 0;

  /** Whether it has run, and has no asynchronous part left. */
  private isReady = false;
  /** Whether it needs no scope and no call: only transients, over singletons that exist. */
  private plain = false;
  /** The number of the scope that it is being resolved in, 0 for none. */
  private enteredIn = NOT_ENTERED;
  private depth = 0;

  constructor(readonly component: Component) {}

  /** Resolves it in the scope of the running code. */
  resolve(): unknown {
    if (!this.plain || this.enteredIn !== NOT_ENTERED) return this.resolveIn(this.component.runtime.flow.scope);
    this.enteredIn = 0;
    try {
      return this.build(undefined);
    } finally {
      this.enteredIn = NOT_ENTERED;
    }
  }

  /** `resolveIn` for the usual call of `scope.get`, which nothing encloses. It is small enough to be inlined. */
  resolveFor(scope: OpenScope, flow: Flow): unknown {
    if (!this.isReady || this.enteredIn !== NOT_ENTERED || scope.disposal !== undefined || !flow.isIdle)
      return this.resolveIn(scope);
    flow.enter(scope);
    this.enteredIn = scope.number;
    try {
      return this.build(scope);
    } finally {
      this.enteredIn = NOT_ENTERED;
      flow.enter(undefined);
    }
  }

  /** With `fill` it is built anew from changed arguments. With `whole` it is part of that call. */
  resolveIn(scope: OpenScope | undefined, fill?: Fill, whole?: Call): unknown {
    const { component, enteredIn } = this;
    const { runtime } = component;
    const { flow } = runtime;
    const number = scope ? scope.number : 0;
    // In another scope, or with other arguments, a service may ask for itself. Then only depth shows a cycle.
    if ((enteredIn === number && !fill) || this.depth === MOST_NESTED) throw cycleAt(component.node);
    scope?.disposal?.checkNotClosed(component.node);

    const { creation } = flow;
    const outer = flow.enter((creation ?? whole) ? new Call(runtime, scope, creation, whole) : scope);
    if (!fill) this.enteredIn = number;
    this.depth++;
    try {
      return this.isReady && !fill ? this.build(scope) : this.prepared(scope, fill);
    } finally {
      this.depth--;
      this.enteredIn = enteredIn;
      flow.enter(outer);
    }
  }

  /** Begins an asynchronous resolve. */
  begin(scope: OpenScope | undefined, deferred?: Deferred): Outcome {
    const { component } = this;
    const { runtime } = component;
    const { flow } = runtime;
    if (component.settled) return finished(this.resolveIn(scope, deferred?.fill, deferred?.call));
    scope?.disposal?.checkNotClosed(component.node);
    const call = new Call(
      runtime,
      scope,
      deferred?.caller ?? flow.caller,
      deferred?.call,
      undefined,
      Boolean(deferred),
    );
    // A factory that calls the container after an `await` must still get the scope that the caller named.
    return flow.run(call, scope, () => Creation.begin(component, call, deferred?.fill));
  }

  private prepared(scope: OpenScope | undefined, fill: Fill | undefined): unknown {
    const { component } = this;
    if (!component.settled) checkReady(component, scope);
    if (fill) return component.create(scope, fill);
    const instance = this.build(scope);
    this.isReady = component.settled;
    this.plain = this.isReady && !component.node.readsScope;
    return instance;
  }
}

function warmUp(this: Entry, scope: OpenScope | undefined): unknown {
  const { component } = this;
  const { runtime, node } = component;
  if (component.made || throughAliases(node).lifestyle?.keep === 'container') {
    this.value = component.get(scope);
    this.constant = true;
    return this.value;
  }
  const isHot = ++this.runs >= runtime.hotAfter;
  const generated = isHot && isWorthGenerating(component) ? tryToGenerate(component) : undefined;
  if (generated !== undefined) return (this.build = generated)(scope);
  if (this.runs > 1 && (isHot || runtime.hotAfter === Infinity)) this.build = component.closure();
  return component.get(scope);
}

/** Asked anew in each container, when needed: some runtimes allow `new Function` at load time and not later. */
function tryToGenerate(component: Component): Build | undefined {
  try {
    return generate(component);
  } catch (error) {
    // That would be a mistake in the writer, and must not pass for a refusal.
    if (error instanceof SyntaxError) throw error;
    return void component.runtime.stopGenerating();
  }
}
