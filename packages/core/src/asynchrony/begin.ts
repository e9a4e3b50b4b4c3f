// Finds or begins a creation, and takes it through its two steps: its waits, and then its synchronous graph.
import { traced } from '../errors/mortise-error.ts';
import type { Fill } from '../planning/context.ts';
import type { Component } from '../resolving/component.ts';
import type { Cell } from '../resolving/keeper.ts';
import { cycleAt } from '../resolving/messages.ts';
import type { Call } from '../scopes/call.ts';
import { Creation, type Listener } from './creation.ts';
import { isInsideCreationOf, isSharedAcrossCalls, isWaitingFor, mayLeadBack, trackFactory } from './cycles.ts';
import { existing, type Outcome } from './outcome.ts';
import { nodesBetween, waitsOf, type Wait, type Waits } from './waits.ts';

/** Finds or begins the instance of a component with asynchronous parts, as part of `call`, which is running. */
export function begin(main: Component, call: Call, fill?: Fill): Outcome {
  if (main.keeper === undefined || fill !== undefined) return create(main, call, undefined, fill);
  const cell = main.keeper.locate(call.scope);
  const { state } = cell;
  if (state === 'full') return existing(cell.instance);
  if (state === 'busy') return join(cell, call);
  const isAtHome = cell.home === call.scope && cell.place === undefined;
  return isAtHome ? create(cell.component, call, cell) : createAtHome(cell);
}

/** Gives a further consumer the creation that is under way in a cell. */
function join(cell: Cell, call: Call): Creation {
  const consumer = call.creation as Creation | undefined;
  const underWay = cell.creation as Creation | undefined;
  if (underWay === undefined || (call.caller && isWaitingFor(underWay, consumer!))) throw cycleAt(cell.component.node);
  if (consumer === undefined) return underWay;
  if (underWay.joiners === undefined) underWay.joiners = [consumer];
  else underWay.joiners.push(consumer);
  return underWay;
}

/** A singleton, a level's service or that of an opened place is built outside the scope that asks for it. */
function createAtHome(cell: Cell): Creation {
  const { flow } = cell.component.runtime;
  return flow.moveTo(cell.home, cell.place, () => create(cell.component, flow.call, cell));
}

function create(component: Component, call: Call, located: Cell | undefined, fill?: Fill): Creation {
  const waits = waitsOf(component);
  const consumer = call.creation as Creation | undefined;
  // What is part of a synchronous graph is put into its cell by whichever caller is ready first.
  const cell = component.keeper === undefined || waits.kind === 'synchronous' ? undefined : located;
  if (
    call.caller !== undefined &&
    !fill &&
    !isSharedAcrossCalls(cell) &&
    isInsideCreationOf(consumer, component, call.scope)
  ) {
    throw cycleAt(component.node);
  }
  if (component.node.awaits) checkAdmitted(component, call);
  const creation = new Creation(component, call, consumer, cell);
  new CreationDriver(creation, call, waits, fill).start();
  return creation;
}

/** Throws unless a disposal of the call's scope, or else of the container, may be made to wait for more. */
function checkAdmitted({ node, runtime }: Component, call: Call): void {
  const owner = call.scope ?? runtime.lifetime;
  if (owner.disposal === undefined || (call.caller as Creation | undefined)?.owner === owner) return;
  if (!owner.disposal.admitsWork(call.isDeferred)) throw traced(owner.disposedError(), node);
}

/** Takes one creation from its start to the call of its constructor or factory. */
class CreationDriver implements Listener {
  /** The waits that have not ended, and one more until all have begun. */
  private missing = 1;
  /** The waits whose instances are passed as arguments, by position. */
  private passed: Outcome[] | undefined = undefined;

  constructor(
    private readonly creation: Creation,
    private readonly call: Call,
    private readonly waits: Waits,
    private readonly fill: Fill | undefined,
  ) {}

  /** Begins all the waits, so that they run concurrently. The creation may be done on return. It never throws. */
  start(): void {
    const { creation, call } = this;
    const { list } = this.waits;
    const outer = call.creation;
    let isSettled = true;
    call.creation = creation;
    for (let index = 0; index < list.length && creation.done === false; index++) {
      const wait = list[index]!;
      if (wait.component.isSettled === false || wait.position !== undefined) this.beginWait(wait);
      if (wait.component.isSettled === false) isSettled = false;
    }
    this.countDown();
    call.creation = outer;
    if (isSettled && creation.done === true && creation.failure === undefined) creation.component.settleIfIdle();
  }

  /** Hears that one of the waits has ended. */
  hear(wait: Creation): void {
    const { creation } = this;
    const { failure } = wait;
    if (failure === undefined) {
      this.countDown();
    } else if (!creation.done) {
      const between = nodesBetween(creation.component, wait.component.main, this.call.scope) ?? [];
      creation.fail(between.reduce(traced, failure.error), failure.rootCause);
    } else if (failure.rootCause !== creation.failure?.rootCause) {
      wait.abandon();
    }
  }

  private beginWait({ component, position }: Wait): void {
    const { creation, call } = this;
    try {
      const outcome =
        component.isSettled === true ? existing(component.entry.build(call.scope)) : begin(component, call);
      if (position !== undefined) {
        this.passed ??= [];
        this.passed[position] = outcome;
      }
      if (outcome.kind === 'existing') return;
      this.missing++;
      if (outcome.done === true || outcome.call === call) outcome.whenDone(this);
      else this.waitAcrossCalls(outcome);
    } catch (error) {
      // A transaction is refused once it has ended. That is no failure if the services that use it exist.
      const between = nodesBetween(creation.component, component, call.scope);
      if (between) creation.fail(between.reduce(traced, error));
    }
  }

  /** Such a wait ends in somebody else's asynchronous context. Only a promise leads back to ours. */
  private waitAcrossCalls(wait: Creation): void {
    const { creation, call } = this;
    if (creation.done) return wait.abandon();
    try {
      if (call.scope && wait.owner !== call.scope) checkAdmitted(wait.component, call);
    } catch (refusal) {
      wait.abandon();
      throw refusal;
    }
    creation.delayDisposal();
    void wait.ended().then(() => {
      const { flow } = creation.component.runtime;
      const outer = flow.enter(call);
      this.hear(wait);
      flow.leave(outer);
    });
  }

  private countDown(): void {
    const { creation, call } = this;
    this.missing--;
    if (this.missing > 0 || creation.done === true) return;
    const { component } = creation;
    const { scope } = call;
    call.creation = creation;
    try {
      component.runtime.lifetime.checkOpen(component.node);
      if (scope !== undefined && scope.disposed === true) throw scope.disposedError();
      if (this.waits.kind === 'synchronous' && this.fill === undefined) creation.succeed(component.entry.build(scope));
      else this.make(this.buildArguments());
    } catch (error) {
      creation.fail(error);
    }
  }

  /** Runs the synchronous graph of each dependency that is not passed. */
  private buildArguments(): unknown[] {
    const { creation, call, passed, fill } = this;
    const { inputs } = creation.component;
    const args = new Array<unknown>(inputs.length);
    for (let position = 0; position < args.length; position++) {
      const outcome = passed?.[position];
      args[position] = outcome === undefined ? inputs[position]!.entry.build(call.scope) : outcome.instance;
    }
    return fill === undefined ? args : fill(args);
  }

  private make(args: unknown[]): void {
    const { creation, call } = this;
    const { component } = creation;
    const { node } = component;
    // Making an argument may have had the creation aborted.
    if (creation.done === true) return;
    if (!node.awaits) return creation.succeed(component.finish(component.make(args, call.scope), call.scope));
    creation.delayDisposal();
    const running = mayLeadBack(node) ? trackFactory(creation, args) : component.make(args, call.scope, true);
    creation.follow(running as Promise<unknown>, call);
  }
}
