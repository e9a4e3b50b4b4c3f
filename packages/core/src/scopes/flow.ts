import { CallerTracker } from '../lifetime/caller-tracker.ts';
import type { AmbientSource } from './ambient-source.ts';
import { Call, type Waiting } from './call.ts';
import type { Nesting } from './nesting.ts';
import type { OpenScope } from './open-scope.ts';

/** Knows the call, the scope and the creation of the running code. A factory that calls the container inherits them. */
export class Flow {
  ambient: AmbientSource | undefined = undefined;
  /** Set only if the container is inside another, or has one inside it. */
  nesting: Nesting | undefined = undefined;
  /** Follows some factories across their awaits. */
  readonly callers = new CallerTracker<Waiting>();
  private current: Call | undefined = undefined;

  constructor(private readonly runtime: object) {}

  /** The call on the stack. Code outside any gets one of its own. */
  get call(): Call {
    return this.current ?? this.newCall(undefined);
  }

  /** A scope that the caller named outranks the ambient one. */
  get scope(): OpenScope | undefined {
    return this.namedScope ?? (this.ambient?.current() as OpenScope | undefined);
  }

  get namedScope(): OpenScope | undefined {
    return this.current?.scope;
  }

  /** The creation that is on the stack. */
  get creation(): Waiting | undefined {
    return this.current?.creation;
  }

  /** The creation that waits for the running code, as far as that is known. */
  get caller(): Waiting | undefined {
    const caller = this.creation ?? this.callers.caller;
    return caller?.done ? undefined : caller;
  }

  /** A synchronous call in `scope`, made by the running code. With `continued` it is part of that call. */
  newCall(scope: OpenScope | undefined, continued?: Call): Call {
    const { creation } = this;
    return new Call(this.runtime, scope, creation, creation, continued);
  }

  /** Returns the call to go back to, with `leave`. */
  enter(call: Call | undefined): Call | undefined {
    const outer = this.current;
    this.current = call;
    if (this.nesting !== undefined) this.nesting.entered();
    return outer;
  }

  leave(outer: Call | undefined): void {
    this.current = outer;
    if (this.nesting !== undefined) this.nesting.left();
  }

  /** Runs `action` in `call`, with `scope` as the ambient one. */
  run<R>(call: Call | undefined, scope: OpenScope | undefined, action: () => R): R {
    const { ambient } = this;
    const outer = this.enter(call);
    try {
      return ambient === undefined || this.isAmbient(ambient, scope) ? action() : ambient.run(scope, action);
    } finally {
      this.leave(outer);
    }
  }

  /** Runs `action` for nobody. What is built outside any scope must not be disposed in that of whoever happens to end it. */
  outsideScopes<R>(action: () => R): R {
    return this.run(undefined, undefined, action);
  }

  /** Goes on with the call under way in another scope, or outside any, so that nothing captures the caller's. */
  moveTo<R>(scope: OpenScope | undefined, filling: object | undefined, action: () => R): R {
    const { call } = this;
    const moved = new Call(this.runtime, scope, call.creation, call.caller, call, call.isDeferred);
    moved.filling = filling;
    return this.run(moved, scope, action);
  }

  /** Whether a scope of a container inside or around this one shows to the running code, in place of `scope`. */
  showsOtherThan(scope: OpenScope | undefined): boolean {
    return this.nesting !== undefined && !this.nesting.shows(scope);
  }

  private isAmbient(ambient: AmbientSource, scope: OpenScope | undefined): boolean {
    return ambient.current() === scope && (this.nesting === undefined || this.nesting.showsAmbient(scope));
  }
}
