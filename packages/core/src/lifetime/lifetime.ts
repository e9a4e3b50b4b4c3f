import type { MortiseError } from '../errors/mortise-error.ts';
import type { AbortOptions } from '../lifestyles/scope.ts';
import { DONE } from './done.ts';
import { Disposal, type DisposalSetup } from './disposal.ts';
import type { Disposer } from './disposer.ts';
import { LinkedList, type Linked } from './linked-list.ts';
import { checkAbortOptions } from './signal.ts';
import { isInner, lifetimesOf, nameOf, type EarlyTask, type InstanceTask } from './task.ts';

/** Something in flight that a disposal must wait for. A hold also keeps the lifetime fully usable meanwhile. */
export interface Work extends Linked<Work> {
  readonly kind: 'creation' | 'hold';
  readonly name: string;
  readonly done: boolean;
  /** Makes it fail now, whatever it is waiting for. */
  giveUp(error: MortiseError): void;
}

const PLAIN: DisposalSetup = {};

/** The life of a scope or a container: what it must dispose, and what it must wait for. */
export abstract class Lifetime {
  disposed = false;
  /** Set while it is being disposed. */
  disposal: Disposal | undefined = undefined;
  /** Oldest first. Never empty. */
  protected owned: InstanceTask[] | undefined = undefined;
  private earlyTasks: LinkedList<EarlyTask> | undefined = undefined;
  private inFlight: LinkedList<Work> | undefined = undefined;

  /** Takes a failure that has no caller left to go to. */
  abstract report(error: unknown): void;

  /** The error for one who comes too late. */
  abstract disposedError(): MortiseError;

  dispose(options?: AbortOptions): Promise<void> {
    try {
      if (options !== undefined) this.checkOptions(options);
      if (this.disposed) return DONE;
      if (this.disposal !== undefined) return this.disposal.join(options?.signal);
      return this.beginDisposal(false, this.prepareDisposal(options)) ?? DONE;
    } catch (error) {
      return Promise.reject(error);
    }
  }

  disposeSync(): void {
    if (this.disposed === false && this.disposal === undefined) void this.beginDisposal(true, PLAIN);
  }

  // What it must dispose.

  /** Takes over the disposal of `instance`. */
  track(instance: unknown, disposer: Disposer): void {
    const task: InstanceTask = { kind: 'instance', instance, disposer };
    if (this.owned === undefined) this.owned = [task];
    else this.owned.push(task);
  }

  addEarlyTask(task: EarlyTask): EarlyTask {
    this.earlyTasks ??= new LinkedList();
    this.earlyTasks.add(task);
    return task;
  }

  /** Has `inner` end before the instances of this lifetime. */
  addInner(inner: Lifetime): EarlyTask {
    const isOpenedByDisposer = this.disposal?.isInOwnTask === true;
    return this.addEarlyTask({ kind: 'lifetime', inner, isOpenedByDisposer, older: undefined, newer: undefined });
  }

  /** Does nothing if the disposal has taken the task. */
  removeEarlyTask(task: EarlyTask): void {
    this.earlyTasks!.remove(task);
  }

  /** Those that it still has, and those that its disposal has taken. */
  innerLifetimes(): Lifetime[] {
    return lifetimesOf([...(this.disposal?.agenda.earlyTasks ?? []), ...itemsOf(this.earlyTasks)]);
  }

  get hasInnerScopes(): boolean {
    if (this.earlyTasks?.some(({ kind }) => kind === 'lifetime')) return true;
    return this.innerLifetimes().some((inner) => !inner.disposed);
  }

  /** Whether the running code is a disposer or a callback of something inside it. */
  get isCalledFromInside(): boolean {
    if (this.earlyTasks === undefined) return false;
    return this.innerLifetimes().some((inner) => inner.disposal?.isInOwnTask || inner.isCalledFromInside);
  }

  // What it must wait for.

  beginWork(work: Work): void {
    this.inFlight ??= new LinkedList();
    this.inFlight.add(work);
  }

  endWork(work: Work): void {
    this.inFlight!.remove(work);
    if (this.disposal !== undefined && !this.isBusy) this.disposal.resumeFrom('awaiting-work');
  }

  /** What is in flight, newest first. */
  work(): Work[] {
    return itemsOf(this.inFlight);
  }

  get isBusy(): boolean {
    return this.inFlight !== undefined && !this.inFlight.isEmpty;
  }

  /** Whether something keeps it fully usable, even if its disposal has been asked for. */
  get isHeld(): boolean {
    return this.work().some(({ kind }) => kind === 'hold');
  }

  describeWork(): string[] {
    return this.work().map(({ name }) => name);
  }

  /** Its work in flight and its running disposers, and those of the lifetimes inside it. */
  describePending(): string[] {
    const inside = this.innerLifetimes().flatMap((inner) => inner.describePending());
    const ownTasks = this.disposal?.runningTasks().filter((task) => !isInner(task)) ?? [];
    return [...this.describeWork(), ...inside, ...ownTasks.map(nameOf)];
  }

  /** Fails the creations in flight, here and in the lifetimes inside it. */
  giveUpCreations(error: MortiseError): void {
    const creations = this.work().filter(({ kind }) => kind === 'creation');
    if (creations.length > 0) this.expectLateWork();
    for (const creation of creations) creation.giveUp(error);
    for (const inner of this.innerLifetimes()) inner.giveUpCreations(error);
  }

  // What its disposal calls.

  get hasTasks(): boolean {
    return this.owned !== undefined || (this.earlyTasks !== undefined && !this.earlyTasks.isEmpty);
  }

  /** Newest first, or undefined if there is none. Callbacks, and what a disposer has opened, wait for a new round. */
  takeEarlyTasks(isNewRound: boolean): EarlyTask[] | undefined {
    const isDue = (task: EarlyTask): boolean => isNewRound || (isInner(task) && !task.isOpenedByDisposer);
    const tasks = this.earlyTasks?.items().filter(isDue);
    if (tasks === undefined || tasks.length === 0) return undefined;
    for (const task of tasks) this.removeEarlyTask(task);
    for (const inner of lifetimesOf(tasks)) inner.interrupt();
    return tasks;
  }

  /** Oldest first, or undefined if there is none. */
  takeOwned(): InstanceTask[] | undefined {
    const { owned } = this;
    this.owned = undefined;
    return owned;
  }

  /** Called when it is going to end without waiting for the work in flight, whose instances may still arrive. */
  expectLateWork(): void {}

  /** Called when one of its own disposers or callbacks has failed. */
  markFailed(_error: unknown): void {}

  refuseMore(): void {
    this.disposed = true;
  }

  /** Called once, when nothing is left to dispose. */
  end(): void {
    this.disposed = true;
    this.disposal = undefined;
  }

  /** Called when a lifetime around it is about to end it. The innermost hear of that first. */
  protected interrupt(): void {
    for (const inner of lifetimesOf(itemsOf(this.earlyTasks))) inner.interrupt();
  }

  protected checkOptions(options: unknown): void {
    checkAbortOptions('dispose', options);
  }

  /** Called before an asynchronous disposal begins. */
  protected prepareDisposal(options: AbortOptions | undefined): DisposalSetup {
    return options?.signal ? { signal: options.signal } : PLAIN;
  }

  private beginDisposal(sync: boolean, setup: DisposalSetup): Promise<void> | undefined {
    // Most scopes end with nothing to dispose, or with one thing. A `Disposal` for that would add nearly half to a request.
    if (setup === PLAIN && this.earlyTasks === undefined && !this.isBusy) {
      if (this.owned === undefined) return void this.end();
      if (this.owned.length === 1) return this.disposeOnly(this.owned[0]!, sync);
    }
    return this.newDisposal(sync).start(setup);
  }

  /** Calls the only disposer. A `Disposal` takes over unless that finishes at once, and adds nothing. */
  private disposeOnly(task: InstanceTask, sync: boolean): Promise<void> | undefined {
    let running: Promise<unknown> | undefined;
    this.owned = undefined;
    this.disposal = Disposal.CALLING;
    try {
      running = task.disposer.dispose(task.instance, sync);
    } catch (error) {
      const disposal = this.newDisposal(sync);
      disposal.failTask(task, error);
      return disposal.startAfter(task, undefined);
    }
    if (running === undefined && !this.hasTasks && !this.isBusy) return void this.end();
    return this.newDisposal(sync).startAfter(task, running);
  }

  private newDisposal(sync: boolean): Disposal {
    this.disposal = new Disposal(this, sync);
    return this.disposal;
  }
}

function itemsOf<T extends Linked<T>>(list: LinkedList<T> | undefined): T[] {
  return list?.items() ?? [];
}
