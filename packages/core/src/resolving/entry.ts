import type { Fill } from '../planning/context.ts';
import { throughAliases } from '../planning/traversal.ts';
import type { Call } from '../scopes/call.ts';
import type { OpenScope } from '../scopes/open-scope.ts';
import type { Build } from './closures.ts';
import type { Component } from './component.ts';
import { cycleAt } from './messages.ts';
import { checkReady } from './readiness.ts';

const MOST_NESTED = 500;

// What `Entry.enteredIn` holds besides the number of a scope.
const NOT_ENTERED = 0;
const NO_SCOPE = -1;

/** A component as the root of a synchronous resolve. It picks the back end, and guards against re-entry. */
export class Entry {
  /** The dependency that last led here. The look-up table checks it. */
  key: unknown = undefined;
  /** Whether `instance` is the answer from now on. */
  isConstant = false;
  instance: unknown = undefined;
  /** Runs the graph: on closures at first, and as generated code once it is hot. */
  build: Build = this.warmUp;

  private runs = 0;
  /** Whether it has run, and needs no scope and no call: it has only transients, over singletons that exist. */
  private isSelfContained = false;
  /** The number of the scope that it is being resolved in. */
  private enteredIn = NOT_ENTERED;
  /** How many resolves of it are on the stack. */
  private depth = 0;

  constructor(readonly component: Component) {}

  /** Resolves it in the scope of the running code. */
  resolve(): unknown {
    if (!this.isSelfContained || this.enteredIn !== NOT_ENTERED) {
      const { component } = this;
      const instance = this.resolveIn(component.runtime.flow.scope);
      this.isSelfContained = component.isSettled && !component.node.readsScope;
      return instance;
    }
    // Without a look at the ambient scope and without a call, a bare transient takes half the time.
    this.enteredIn = NO_SCOPE;
    try {
      return this.build(undefined);
    } finally {
      this.enteredIn = NOT_ENTERED;
    }
  }

  /** With `fill` it is built anew from changed arguments. With `continued` it is part of that call. */
  resolveIn(scope: OpenScope | undefined, fill?: Fill, continued?: Call): unknown {
    const { component, enteredIn } = this;
    const { flow } = component.runtime;
    const number = scope === undefined ? NO_SCOPE : scope.number;
    // In another scope, or with other arguments, a service may ask for itself. Then only depth shows a cycle.
    if ((enteredIn === number && fill === undefined) || this.depth === MOST_NESTED) throw cycleAt(component.node);
    if (scope !== undefined && scope.disposal !== undefined) scope.disposal.checkNeedsNothingDisposed(component.node);

    const outer = flow.enter(flow.newCall(scope, continued));
    if (fill === undefined) this.enteredIn = number;
    this.depth++;
    try {
      if (component.isSettled === false) checkReady(component, scope);
      return fill === undefined ? this.build(scope) : component.create(scope, fill);
    } finally {
      this.depth--;
      this.enteredIn = enteredIn;
      flow.leave(outer);
    }
  }

  /** Stands in for `build` until it is known which back end the graph stays on. */
  private warmUp(scope: OpenScope | undefined): unknown {
    const { component } = this;
    const { runtime, node } = component;
    if (component.isConstant || throughAliases(node).lifestyle?.keep === 'container') {
      this.instance = component.get(scope);
      this.isConstant = true;
      return this.instance;
    }
    this.runs++;
    if (this.runs < runtime.hotAfter) return component.get(scope);
    this.build = runtime.generate(component) ?? component.closure;
    return this.build(scope);
  }
}
