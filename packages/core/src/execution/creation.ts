import { traced, type MortiseError } from '../errors/mortise-error.ts';
import { probe } from '../errors/probe.ts';
import type { Lifetime, Work } from '../lifetime/lifetime.ts';
import type { Fill } from '../planning/context.ts';
import type { Call } from './call.ts';
import type { Component, Store } from './component.ts';
import { cycleAt, scopeDisposed } from './messages.ts';
import { BUSY, NOTHING } from './slots.ts';

/** An instance that exists, or its creation, which may have ended too. Instances travel in one, and are never awaited. */
export type Outcome = { readonly done: true; readonly value: unknown; readonly failure?: undefined } | Creation;

/** Shared by a failure and by those that it causes in consumers. */
export interface Cause {
  /** Whether it has reached the user. */
  told?: boolean;
}

export function finished(value: unknown): Outcome {
  return { done: true, value };
}

/**
 * One asynchronous instance on its way. Concurrent callers share it. It tells its consumer directly, so a resolve
 * costs a promise for each asynchronous factory and not for each service above one.
 */
export class Creation implements Work {
  done = false;
  value: unknown = undefined;
  failure: MortiseError | undefined = undefined;
  older: Work | undefined = undefined;
  newer: Work | undefined = undefined;

  /** Set while it is listed as work. One that waits only for its own dependencies is covered by those. */
  private owner: Lifetime | undefined = undefined;
  /** The dependencies not yet there, and one more until all have been asked for. */
  private missing = 1;
  /** Its place among the arguments of `parent`, if that is to be told directly. */
  private position = -1;
  private listeners: (() => void)[] | undefined = undefined;
  declare cause?: Cause;
  /** The creations other than `parent` that wait for it. */
  declare private joined?: Creation[];

  private constructor(
    readonly component: Component,
    private call: Call,
    /** The creation that began it, as a dependency or by calling the container. */
    private parent: Creation | undefined,
    readonly place: Store | undefined,
    private readonly fill: Fill | undefined,
    private args: unknown[],
  ) {}

  /** Finds or begins the instance of a component with asynchronous parts, as part of `call`, which is running. */
  static begin(main: Component, call: Call, fill?: Fill): Outcome {
    const { scope, creation: caller } = call;
    const isKept = main.keep !== 'never' && !fill;
    const component = isKept ? main.branchFor(scope) : main;
    const place = isKept ? component.placeFor(scope) : undefined;
    const kept = place && component.lookUp(place);
    if (kept === BUSY) return Creation.join(component, place!, call);
    if (kept !== undefined) return finished(kept === NOTHING ? undefined : kept);
    if (call.caller && !place && !fill && caller!.isFor(component, scope)) throw cycleAt(main.node);

    const home = place === scope || !place ? scope : component.homeOf(place, scope);
    if (main.node.awaits) Creation.admit(main, home, call);
    const creation = new Creation(component, call, caller, place, fill, new Array<unknown>(component.inputs.length));
    if (home === scope) creation.start(call);
    else creation.startIn(home);
    return creation;
  }

  /** Throws unless a disposal of `scope`, or else of the container, may be made to wait for more. */
  private static admit({ node, runtime }: Component, scope: Call['scope'], { caller, isDeferred }: Call): void {
    const owner = scope ?? runtime.root;
    if (!owner.disposal || caller?.owner === owner || owner.disposal.admits(isDeferred)) return;
    throw traced(scope ? scopeDisposed([], false) : runtime.root.disposedError(), node);
  }

  private static join(component: Component, place: Store, call: Call): Creation {
    const { creation: caller } = call;
    const underWay = component.creationIn(place);
    // Everything that cannot end before the caller has.
    const waiting = new Set(call.caller ? [caller] : []);
    for (const each of waiting)
      if (each?.done === false) for (const next of [each.parent, ...(each.joined ?? [])]) waiting.add(next);
    if (!underWay || waiting.has(underWay)) throw cycleAt(component.node);
    if (caller) (underWay.joined ??= []).push(caller);
    return underWay;
  }

  get name(): string {
    return this.component.name;
  }

  /** Calls `listener` in the asynchronous context of whoever started the creation. */
  whenDone(listener: () => void): void {
    if (this.done) listener();
    else if (!this.listeners?.push(listener)) this.listeners = [listener];
  }

  /** Resolves when it is done, whether it has failed or not. */
  ended(): Promise<void> {
    return new Promise((resolve) => this.whenDone(resolve));
  }

  /** `getAsync`'s promise. */
  promise(): Promise<unknown> {
    return new Promise((resolve, reject) =>
      this.whenDone(() => (this.failure ? reject(this.takeFailure()) : resolve(this.value))),
    );
  }

  /** The failure, for one who passes it on to the user. */
  takeFailure(): MortiseError {
    this.cause!.told = true;
    return this.failure!;
  }

  fail(error: unknown, cause: Cause = {}): void {
    if (this.done) return;
    this.failure = traced(error, this.component.node);
    this.cause = cause;
    this.end();
  }

  private startIn(home: Call['scope']): void {
    const { flow } = this.component.runtime;
    flow.moveTo(home, () => this.start((this.call = flow.call)));
  }

  /** Asks for the dependencies. It may be done on return, and never throws. */
  private start(call: Call): void {
    const { component, place, args } = this;
    const { inputs } = component;
    if (place) {
      component.write(place, BUSY, this);
      component.countInFlight(1);
      this.list();
    }
    const outer = call.creation;
    call.creation = this;
    try {
      for (let position = 0; position < args.length && !this.done; position++) {
        const input = inputs[position]!;
        if (input.settled) args[position] = input.made ? input.instance : input.entry.build(call.scope);
        else this.await(Creation.begin(input, call), position);
      }
    } catch (error) {
      this.fail(error);
    }
    this.proceed();
    call.creation = outer;
    if (this.done) component.updateSettled();
  }

  private list(): void {
    if (!this.owner) (this.owner = this.call.scope ?? this.call.runtime.root).beginWork(this);
  }

  private await(input: Outcome, position: number): void {
    this.missing++;
    if (this.done) return;
    if (input.done) return this.receive(input, position);
    if (input.parent === this && input.call === this.call && input.position < 0)
      return void (input.position = position);
    this.awaitForeign(input, position);
  }

  /** It ends in somebody else's asynchronous context. Only a promise leads back to ours. */
  private awaitForeign(input: Creation, position: number): void {
    const { call } = this;
    if (input.owner !== call.scope && call.scope) Creation.admit(input.component, call.scope, call);
    this.list();
    void input.ended().then(() => {
      const outer = call.runtime.flow.enter(call);
      this.receive(input, position);
      call.runtime.flow.enter(outer);
    });
  }

  private receive(input: Outcome, position: number): void {
    if (!this.done && !input.failure) {
      this.args[position] = input.value;
      this.proceed();
    } else if (input.failure) {
      if (!this.done) this.fail(input.failure, input.cause);
      else if (input.cause !== this.cause) input.reportIfUnheard();
    }
  }

  /** Runs with its call as the frame. */
  private proceed(): void {
    if (this.done || --this.missing > 0) return;
    const { component, call, fill } = this;
    const { node, runtime } = component;
    call.creation = this;
    try {
      runtime.checkOpen(node);
      const args = fill ? fill(this.args) : this.args;
      if (node.awaits) return this.callFactory(args);
      this.value = component.finish(component.make(args, call.scope), call.scope);
    } catch (error) {
      return this.fail(error);
    }
    this.end();
  }

  private callFactory(args: unknown[]): void {
    const { component, call } = this;
    const { node, runtime } = component;
    const { flow } = runtime;
    this.list();
    const make = (): unknown => component.make(args, call.scope, true);
    const running = (node.defers && node.form === 'await' ? flow.follow(this, node, make) : make()) as Promise<unknown>;
    running.then(
      (instance) => {
        if (this.done) return component.discard(instance, call.scope);
        flow.enter(call);
        call.creation = this;
        try {
          this.value = component.finish(instance, call.scope);
        } catch (error) {
          this.fail(error);
        }
        this.end();
        flow.enter(undefined);
      },
      (error: unknown) => {
        // A factory that gives up for the same reason as its creation has nothing to add.
        const isNews = this.done && ![error, probe(error, 'cause')].includes(this.failure!.cause);
        if (isNews) runtime.root.report(traced(error, node));
        this.fail(error);
      },
    );
  }

  private end(): void {
    if (this.done) return;
    const { component, parent, place, listeners, owner } = this;
    this.done = true;
    if (place) {
      if (this.failure) component.write(place, undefined);
      else component.keepIn(place, this.value);
      component.countInFlight(-1);
    }
    // Lazy functions and timers remember the creation that made them, so it lets go of its scope and its callers.
    this.call = this.parent = this.args = this.owner = this.listeners = undefined!;
    if (this.position >= 0) parent!.receive(this, this.position);
    if (listeners) for (let index = 0; index < listeners.length; index++) listeners[index]!();
    // Last, so that a caller who is waiting has the instance before a disposal that is waiting closes it.
    owner?.endWork(this);
  }

  /** Whether this one serves an instance of a component that keeps none, so that asking for another would never end. */
  private isFor(component: Component, scope: Call['scope']): boolean {
    if (this.done || this.place) return false;
    return (this.component === component && this.call.scope === scope) || Boolean(this.parent?.isFor(component, scope));
  }

  /** Its consumer has failed for another reason already, so nobody may ever hear of this one. */
  private reportIfUnheard(): void {
    void Promise.resolve().then(() => {
      const isNews = !this.cause!.told && !['disposed', 'aborted'].includes(this.failure!.code);
      if (isNews) this.component.runtime.root.report(this.takeFailure());
    });
  }
}
