import { CallerTracker } from '../lifetime/caller-tracker.ts';
import type { Node } from '../planning/node.ts';
import { planned, reach } from '../planning/traversal.ts';
import { Call } from './call.ts';
import type { Component } from './component.ts';
import type { Creation } from './creation.ts';
import type { AmbientSource } from './hooks.ts';
import type { Nesting } from './nesting.ts';
import type { OpenScope } from './open-scope.ts';
import type { Runtime } from './runtime.ts';

/** What the running code is part of. A scope stands for a call in it that nobody has needed as an object yet. */
export type Frame = Call | OpenScope | undefined;

/** Knows the scope, the call and the creation of the running code. A factory that calls the container inherits them. */
export class Flow {
  ambient: AmbientSource | undefined = undefined;
  /** What is being resolved without an entry, outside any scope. */
  once: Component | undefined = undefined;
  /** Set only if the container is inside another, or has one inside it. */
  declare nesting?: Nesting;
  private frame: Frame = undefined;
  private callers: CallerTracker<Creation> | undefined = undefined;
  private readonly mayDeadlock = new WeakMap<Node, boolean>();

  constructor(private readonly runtime: Runtime) {}

  /** A scope that the caller named outranks the ambient one. */
  get scope(): OpenScope | undefined {
    return this.frame?.scope ?? (this.ambient?.current() as OpenScope | undefined);
  }

  get namedScope(): OpenScope | undefined {
    return this.frame?.scope;
  }

  get isIdle(): boolean {
    return this.frame === undefined;
  }

  /** Whether the running code is outside any resolve and any scope. */
  get isUnenclosed(): boolean {
    return this.frame === undefined && this.once === undefined && this.ambient?.current() === undefined;
  }

  /**
   * Begins a call in `scope`, to be left with `leave(undefined)`. Gives undefined if something encloses or waits for
   * the running code, or `scope` would have to be made the ambient one.
   */
  enterPlain(scope: OpenScope | undefined): Call | undefined {
    const { ambient } = this;
    if (this.frame !== undefined || this.callers?.caller !== undefined) return undefined;
    if (ambient !== undefined && !this.isAmbient(ambient, scope)) return undefined;
    const call = new Call(this.runtime, scope, undefined);
    this.enter(call);
    return call;
  }

  get call(): Call {
    const { frame } = this;
    return frame instanceof Call ? frame : (this.frame = new Call(this.runtime, frame, undefined));
  }

  /** The creation that is on the stack. */
  get creation(): Creation | undefined {
    return (this.frame as Call | undefined)?.creation;
  }

  /** The creation that waits for the running code, as far as that is known. */
  get caller(): Creation | undefined {
    const caller = this.creation ?? this.callers?.caller;
    return caller?.done ? undefined : caller;
  }

  get tracksCallers(): boolean {
    return Boolean(this.callers?.works);
  }

  /** Whether a scope of a container inside or around this one shows to the running code, in place of `scope`. */
  showsOtherThan(scope: OpenScope | undefined): boolean {
    return this.nesting !== undefined && !this.nesting.shows(scope);
  }

  /** Returns the frame to go back to, with `leave`. */
  enter(frame: Frame): Frame {
    const outer = this.frame;
    this.frame = frame;
    if (this.nesting !== undefined) this.nesting.entered();
    return outer;
  }

  leave(outer: Frame): void {
    this.frame = outer;
    if (this.nesting !== undefined) this.nesting.left();
  }

  /** Resolves a synchronous component as a root, without making an entry for that. Only for unenclosed code. */
  resolveOnce(component: Component): unknown {
    this.once = component;
    try {
      return component.get(undefined);
    } finally {
      this.once = this.frame = undefined;
      component.knownEntry?.leave();
    }
  }

  /** Runs `action` in `frame`, with `scope` as the ambient one. */
  run<R>(frame: Frame, scope: OpenScope | undefined, action: () => R): R {
    const { ambient } = this;
    const outer = this.enter(frame);
    try {
      return !ambient || this.isAmbient(ambient, scope) ? action() : ambient.run(scope, action);
    } finally {
      this.leave(outer);
    }
  }

  /** Goes on with the call under way in another scope, or outside any, so that nothing captures the caller's. */
  moveTo<R>(scope: OpenScope | undefined, action: () => R): R {
    const { creation, whole, caller, isDeferred } = this.call;
    return this.run(new Call(this.runtime, scope, creation, whole, caller ?? null, isDeferred), scope, action);
  }

  /** Calls the factory of `creation`, and follows it across its awaits if a lazy function can lead back to it. */
  track<R>(creation: Creation, node: Node, factory: () => R): R {
    if (!this.mayDeadlock.has(node)) {
      const below = [...reach(node.dependencies, planned).keys()];
      // What is added at run time may close a cycle at any moment.
      const isOpen = ({ definition }: Node): unknown => definition?.reaches ?? definition?.contextual;
      this.mayDeadlock.set(node, below.includes(node) || below.some(isOpen));
    }
    if (!this.mayDeadlock.get(node)) return factory();
    const callers = (this.callers ??= new CallerTracker());
    creation.whenDone({ hear: () => callers.release() });
    return callers.track(creation, factory);
  }

  private isAmbient(ambient: AmbientSource, scope: OpenScope | undefined): boolean {
    return ambient.current() === scope && (this.nesting === undefined || this.nesting.showsAmbient(scope));
  }
}
