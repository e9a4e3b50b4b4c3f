import { traced, type MortiseError } from '../errors/mortise-error.ts';
import { probe } from '../errors/probe.ts';
import type { Lifetime, Work } from '../lifetime/lifetime.ts';
import type { Fill } from '../planning/context.ts';
import type { Call } from './call.ts';
import type { Component } from './component.ts';
import { BUSY, NOTHING, type Cell } from './keeper.ts';
import { cycleAt } from './messages.ts';
import { finished, type Listener, type Outcome } from './outcome.ts';

/** Shared by a failure and by those that it causes in consumers. */
export interface Cause {
  /** Whether it has reached the user. */
  told?: boolean;
  /** Whether a start or a disposal was aborted, whose own error says so. */
  isGivenUp?: boolean;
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
  private listener: Listener | undefined = undefined;

  // Few creations need the rest.
  declare cause?: Cause;
  declare private moreListeners?: Listener[] | undefined;
  /** The creations other than `parent` that wait for it. */
  declare private joined?: Creation[];

  constructor(
    readonly component: Component,
    private call: Call,
    /** The creation that began it, as a dependency or by calling the container. */
    private parent: Creation | undefined,
    /** Undefined unless others can find it. */
    private cell: Cell | undefined,
  ) {
    if (cell === undefined) return;
    cell.slots[cell.index] = BUSY;
    cell.slots[cell.index + 1] = this;
    component.countInFlight(1);
    this.list();
  }

  get kind(): 'creation' {
    return 'creation';
  }

  /** Finds or begins the instance of a component with asynchronous parts, as part of `call`, which is running. */
  static begin(main: Component, call: Call, fill?: Fill): Outcome {
    const { scope, creation: caller, runtime } = call;
    const located = fill ? undefined : main.keeper?.locate(scope);
    const { component, home } = located ?? { component: main, home: scope };
    const cell = component.keeper && located;
    const kept = cell?.slots[cell.index];
    if (kept === BUSY) return Creation.join(cell!, call);
    if (kept !== undefined) return finished(kept === NOTHING ? undefined : kept);
    if (call.caller && !fill && !sharesAcrossCalls(component, cell) && caller!.isFor(component, scope))
      throw cycleAt(main.node);
    if (main.node.awaits) Creation.admit(main, home, call);
    if (home === scope) return new Creation(component, call, caller, cell).start(fill);
    return runtime.flow.moveTo(home, () => new Creation(component, runtime.flow.call, caller, cell).start(fill));
  }

  /** Throws unless a disposal of `scope`, or else of the container, may be made to wait for more. */
  private static admit({ node, runtime }: Component, scope: Call['scope'], { caller, isDeferred }: Call): void {
    const owner = scope ?? runtime.root;
    if (!owner.disposal || caller?.owner === owner || owner.disposal.admits(isDeferred)) return;
    throw traced(owner.disposedError(), node);
  }

  private static join({ component, slots, index }: Cell, call: Call): Creation {
    const { creation: caller } = call;
    const underWay = slots[index + 1] as Creation | undefined;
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

  /** Whether it began through a lazy function or a stream. Ask only while it is under way. */
  get isDeferred(): boolean {
    return this.call.isDeferred;
  }

  /** `listener` hears in the asynchronous context of whoever started the creation. */
  whenDone(listener: Listener): void {
    if (this.done === true) listener.hear(this);
    else if (this.listener === undefined) this.listener = listener;
    else (this.moreListeners ??= []).push(listener);
  }

  /** Resolves when it is done, whether it has failed or not. */
  ended(): Promise<unknown> {
    return new Promise((hear) => this.whenDone({ hear }));
  }

  /** Its consumer has failed for another reason already, so nobody may ever hear of its own failure. */
  abandon(): void {
    void this.ended().then(() => {
      const isNews = this.failure && !this.cause!.told && this.failure.code !== 'disposed';
      if (isNews) this.component.runtime.root.report(this.takeFailure());
    });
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

  giveUp(error: MortiseError): void {
    this.fail(error, { told: true, isGivenUp: true });
  }

  /** Ends with the promise of its factory. That may have had it aborted already, so it is told its call again. */
  follow(running: Promise<unknown>, call: Call): void {
    const { component } = this;
    const { node, runtime } = component;
    running.then(
      (instance) => {
        if (this.done === true || this.owner!.disposed === true) return this.turnAway(instance, call);
        runtime.flow.enter(call);
        call.creation = this;
        this.complete(instance, call);
        runtime.flow.leave(undefined);
      },
      (error: unknown) => {
        // A factory that gives up for the same reason as its creation has nothing to add.
        const isNews = this.done && ![error, probe(error, 'cause')].includes(this.failure!.cause);
        if (isNews) runtime.root.report(traced(error, node));
        this.fail(error);
      },
    );
  }

  /** Asks for the dependencies. It may be done on return, and never throws. */
  private start(fill: Fill | undefined): this {
    const { component, call } = this;
    const { inputs } = component;
    const args = new Array<unknown>(inputs.length);
    // One more, until all have been asked for.
    let missing = 1;
    const receive = (input: Outcome, position: number): void => {
      if (input.failure) {
        if (!this.done) this.fail(input.failure, input.cause);
        else if (input.cause !== this.cause) input.abandon();
      } else {
        args[position] = input.value;
        if (--missing === 0) this.make(args, fill);
      }
    };
    const outer = call.creation;
    call.creation = this;
    try {
      for (let position = 0; position < args.length && !this.done; position++) {
        const input = inputs[position]!;
        if (input.settled) {
          args[position] = input.made ? input.instance : input.entry.build(call.scope);
        } else {
          const outcome = Creation.begin(input, call);
          missing++;
          this.waitFor(outcome, () => receive(outcome, position));
        }
      }
    } catch (error) {
      this.fail(error);
    }
    if (--missing === 0) this.make(args, fill);
    call.creation = outer;
    if (this.done) component.updateSettled();
    return this;
  }

  private waitFor(input: Outcome, hear: () => void): void {
    const { call } = this;
    if (input.done) return hear();
    if (this.done) return input.abandon();
    if (input.call === call) return input.whenDone({ hear });
    // It ends in somebody else's asynchronous context. Only a promise leads back to ours.
    try {
      if (input.owner !== call.scope && call.scope) Creation.admit(input.component, call.scope, call);
    } catch (refusal) {
      input.abandon();
      throw refusal;
    }
    this.list();
    void input.ended().then(() => {
      const outer = call.runtime.flow.enter(call);
      hear();
      call.runtime.flow.leave(outer);
    });
  }

  private list(): void {
    if (this.owner === undefined) (this.owner = this.call.scope ?? this.call.runtime.root).beginWork(this);
  }

  /** Runs with its call as the frame. */
  private make(inputs: unknown[], fill: Fill | undefined): void {
    if (this.done) return;
    const { component, call } = this;
    const { node, runtime } = component;
    call.creation = this;
    try {
      runtime.checkOpen(node);
      if (call.scope?.disposed) throw call.scope.disposedError();
      const args = fill ? fill(inputs) : inputs;
      if (!node.awaits) return this.complete(component.make(args, call.scope), call);
      this.list();
      const run = (): unknown => component.make(args, call.scope, true);
      const running = node.defers && node.form === 'await' ? runtime.flow.track(this, node, run) : run();
      this.follow(running as Promise<unknown>, call);
    } catch (error) {
      this.fail(error);
    }
  }

  /** For an instance that comes after it was given up, or after its owner has ended. */
  private turnAway(instance: unknown, { scope }: Call): void {
    this.component.discard(instance, scope);
    if (!this.done) this.fail(this.owner!.disposedError());
  }

  private complete(instance: unknown, { scope }: Call): void {
    try {
      this.value = this.component.finish(instance, scope);
    } catch (error) {
      this.fail(error);
    }
    this.end();
  }

  private end(): void {
    if (this.done === true) return;
    const { component, cell, listener, moreListeners, owner } = this;
    this.done = true;
    if (cell !== undefined) {
      cell.slots[cell.index + 1] = undefined;
      if (this.failure === undefined) component.keepIn(cell, this.value);
      else cell.slots[cell.index] = undefined;
      component.countInFlight(-1);
    }
    // Lazy functions and timers remember the creation that made them, so it lets go of its scope and its callers.
    this.call = this.parent = this.cell = this.owner = this.listener = undefined!;
    if (listener !== undefined) listener.hear(this);
    if (moreListeners !== undefined) for (const each of moreListeners.splice(0)) each.hear(this);
    // Last, so that a caller who is waiting has the instance before a disposal that is waiting closes it.
    if (owner !== undefined) owner.endWork(this);
  }

  /** Whether it serves an instance of a component that each call makes anew, so that asking for another would never end. */
  private isFor(component: Component, scope: Call['scope']): boolean {
    if (this.done || sharesAcrossCalls(this.component, this.cell)) return false;
    return (this.component === component && this.call.scope === scope) || Boolean(this.parent?.isFor(component, scope));
  }
}

function sharesAcrossCalls({ lifestyle }: Component, cell: Cell | undefined): boolean {
  return cell !== undefined && lifestyle!.keep !== 'resolve';
}
