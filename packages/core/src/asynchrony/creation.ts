import { traced, type MortiseError } from '../errors/mortise-error.ts';
import { probe } from '../errors/probe.ts';
import type { Lifetime, Work } from '../lifetime/lifetime.ts';
import type { Component } from '../resolving/component.ts';
import type { Cell } from '../resolving/keeper.ts';
import type { Call } from '../scopes/call.ts';

/** Shared by a failure and by those that it causes in consumers. */
export interface RootCause {
  /** Whether it has reached the user. */
  isReported?: boolean;
  /** Whether a start or a disposal was aborted, whose own error says so. */
  isGivenUp?: boolean;
}

/** Hears that a creation is done. It is an object, because a closure that is called only once costs more. */
export interface Listener {
  hear(creation: Creation): void;
}

/**
 * One asynchronous instance on its way. Its cell points to it meanwhile, so that concurrent callers share it. Unlike a
 * promise it tells its listeners at once, so a resolve costs a promise for each asynchronous factory and no more.
 */
export class Creation implements Work {
  done = false;
  instance: unknown = undefined;
  failure: { readonly error: MortiseError; readonly rootCause: RootCause } | undefined = undefined;
  /** The lifetime whose disposal waits for it. One that waits only for its own dependencies is covered by those. */
  owner: Lifetime | undefined = undefined;
  /** The creations that found it under way, and wait for it too. */
  joiners: Creation[] | undefined = undefined;
  older: Work | undefined = undefined;
  newer: Work | undefined = undefined;
  /** Most have one listener, which then needs no array. */
  private listener: Listener | undefined = undefined;
  private moreListeners: Listener[] | undefined = undefined;

  constructor(
    readonly component: Component,
    /** Like `starter` and `cell`, it is dropped at the end. */
    public call: Call,
    /** The creation that began it, as a dependency or by calling the container. */
    public starter: Creation | undefined,
    /** Undefined unless others can find it. */
    public cell: Cell | undefined,
  ) {
    if (cell === undefined) return;
    cell.reserve();
    cell.creation = this;
    component.main.creationsInFlight++;
    this.delayDisposal();
  }

  get kind(): 'creation' {
    return 'creation';
  }

  get name(): string {
    return this.component.name;
  }

  /** `listener` hears in the asynchronous context of whoever began the creation. */
  whenDone(listener: Listener): void {
    if (this.done === true) listener.hear(this);
    else if (this.listener === undefined) this.listener = listener;
    else if (this.moreListeners === undefined) this.moreListeners = [listener];
    else this.moreListeners.push(listener);
  }

  /** Resolves when it is done, whether it has failed or not. */
  ended(): Promise<unknown> {
    return new Promise((hear) => this.whenDone({ hear }));
  }

  /** The error of a failed creation, for one who passes it on to the user. */
  takeError(): MortiseError {
    const { error, rootCause } = this.failure!;
    rootCause.isReported = true;
    return error;
  }

  /** Has the disposal of its scope, or else of the container, wait for it. */
  delayDisposal(): void {
    if (this.owner !== undefined) return;
    this.owner = this.call.scope ?? this.component.runtime.lifetime;
    this.owner.beginWork(this);
  }

  /** Ends with the promise of its factory. The factory may have had it aborted already, so it is given its call again. */
  follow(running: Promise<unknown>, call: Call): void {
    running.then(this.onFulfilled.bind(this, call), this.onRejected.bind(this));
  }

  succeed(instance: unknown): void {
    if (this.done === true) return;
    this.instance = instance;
    this.end();
  }

  fail(error: unknown, rootCause: RootCause = {}): void {
    if (this.done) return;
    this.failure = { error: traced(error, this.component.node), rootCause };
    this.end();
  }

  giveUp(error: MortiseError): void {
    this.fail(error, { isReported: true, isGivenUp: true });
  }

  /** Its consumer has failed for another reason already, so nobody else may ever hear of its own failure. */
  abandon(): void {
    void this.ended().then(() => {
      const { failure } = this;
      if (failure === undefined || failure.rootCause.isReported || failure.error.code === 'disposed') return;
      this.component.runtime.lifetime.report(this.takeError());
    });
  }

  private onFulfilled(call: Call, instance: unknown): void {
    const { component } = this;
    if (this.done === true || this.owner!.disposed === true) {
      component.discard(instance, call.scope);
      if (!this.done) this.fail(this.owner!.disposedError());
      return;
    }
    // Its initializers, and the consumers that now go on, are part of the call again.
    const { flow } = component.runtime;
    const outer = flow.enter(call);
    call.creation = this;
    try {
      this.succeed(component.finish(instance, call.scope));
    } catch (error) {
      this.fail(error);
    }
    flow.leave(outer);
  }

  private onRejected(error: unknown): void {
    if (!this.done) return this.fail(error);
    // A factory that gives up for the same reason as its creation has nothing to add.
    const reason = this.failure!.error.cause;
    if (error === reason || probe(error, 'cause') === reason) return;
    this.component.runtime.lifetime.report(traced(error, this.component.node));
  }

  private end(): void {
    const { cell, owner, listener, moreListeners } = this;
    this.done = true;
    if (cell !== undefined) {
      cell.creation = undefined;
      if (this.failure === undefined) cell.put(this.instance);
      else cell.clear();
      this.component.main.creationsInFlight--;
    }
    // Lazy functions and timers remember the creation that made them, so it lets go of its scope and its callers.
    this.call = undefined!;
    this.starter = undefined;
    this.joiners = undefined;
    this.cell = undefined;
    this.owner = undefined;
    this.listener = undefined;
    this.moreListeners = undefined;
    if (listener !== undefined) listener.hear(this);
    if (moreListeners !== undefined) for (const each of moreListeners) each.hear(this);
    // Last, so that a caller who is waiting has the instance before a disposal that is waiting closes it.
    if (owner !== undefined) owner.endWork(this);
  }
}
