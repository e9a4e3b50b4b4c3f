import type { Fill } from '../planning/context.ts';
import { throughAliases } from '../planning/traversal.ts';
import { beginResolve } from './begin-resolve.ts';
import { Call } from './call.ts';
import type { Build } from './closures.ts';
import type { Component } from './component.ts';
import type { Flow } from './flow.ts';
import type { Stretch } from './keeper.ts';
import { cycleAt } from './messages.ts';
import type { OpenScope } from './open-scope.ts';
import { promiseOf } from './outcome.ts';
import { checkReady } from './readiness.ts';
import { generate, ifAllowed, isWorthGenerating } from './writer.ts';

const MOST_NESTED = 500;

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
  /** While it is being resolved, the number of the scope, or -1 outside any. Else 0. */
  private enteredIn = 0;
  private depth = 0;
  private waits = 0;
  private stretch: Stretch | undefined = undefined;

  constructor(readonly component: Component) {
    if (component.runtime.flow.once === component) this.enteredIn = -1;
  }

  /** Ends the resolve that was under way, without an entry, when this one was made. */
  leave(): void {
    this.enteredIn = 0;
  }

  /** Resolves it in the scope of the running code. */
  resolve(): unknown {
    if (this.plain === false || this.enteredIn !== 0) return this.resolveIn(this.component.runtime.flow.scope);
    this.enteredIn = -1;
    try {
      return this.build(undefined);
    } finally {
      this.enteredIn = 0;
    }
  }

  /** `resolveIn` for the usual call of `scope.get`, which nothing encloses. It is small enough to be inlined. */
  resolveFor(scope: OpenScope, flow: Flow): unknown {
    if (this.isReady === false || this.enteredIn !== 0 || scope.disposal !== undefined || !flow.isIdle)
      return this.resolveIn(scope);
    flow.enter(scope);
    this.enteredIn = scope.number;
    try {
      return this.build(scope);
    } finally {
      this.enteredIn = 0;
      flow.leave(undefined);
    }
  }

  /** With `fill` it is built anew from changed arguments. With `whole` it is part of that call. */
  resolveIn(scope: OpenScope | undefined, fill?: Fill, whole?: Call): unknown {
    const { component, enteredIn } = this;
    const { runtime } = component;
    const { flow } = runtime;
    const number = scope ? scope.number : -1;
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
      flow.leave(outer);
    }
  }

  getAsync(scope: OpenScope | undefined): Promise<unknown> {
    const { component } = this;
    if (component.settled === true) return Promise.resolve(this.resolveIn(scope));
    const { runtime } = component;
    // While singletons are on their way, it is too early to tell what will always have to be waited for.
    if (this.stretch === undefined && ++this.waits % runtime.hotAfter === 0 && !runtime.root.isBusy) {
      this.stretch = ifAllowed(stretchFor, component);
    }
    return this.stretch?.(scope) ?? promiseOf(beginResolve(component, scope));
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

/** Leaves it to the keeper of the first thing that `root` waits for. */
function stretchFor(root: Component): Stretch | undefined {
  let wait: Component | undefined = root;
  while (wait && !wait.keeper && !wait.node.awaits) wait = wait.inputs.find(({ settled }) => !settled);
  return wait?.keeper?.stretch?.(root);
}

function warmUp(this: Entry, scope: OpenScope | undefined): unknown {
  const { component } = this;
  const { runtime, node } = component;
  if ((node.form === 'alias' ? throughAliases(node) : node).lifestyle?.keep === 'container' || component.made) {
    this.value = component.get(scope);
    this.constant = true;
    return this.value;
  }
  const isHot = ++this.runs >= runtime.hotAfter;
  const generated = isHot && isWorthGenerating(component) ? ifAllowed(generate, component) : undefined;
  if (generated !== undefined) return (this.build = generated)(scope);
  if (this.runs > 1 && (isHot || runtime.hotAfter === Infinity)) this.build = component.closure();
  return component.get(scope);
}
