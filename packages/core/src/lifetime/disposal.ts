import type { MortiseError } from '../errors/mortise-error.ts';
import type { Node } from '../planning/node.ts';
import { Agenda, MOST_ROUNDS } from './agenda.ts';
import type { CallerTracker } from './caller-tracker.ts';
import { toAwait } from './disposer.ts';
import type { Lifetime, Work } from './lifetime.ts';
import { aborted, disposalFailed, endlessDisposal, needsAsyncDisposal, type Failure } from './messages.ts';
import { onAbort } from './signal.ts';
import { isInner, nameOf, nodeOf, type InnerTask, type Task } from './task.ts';

/**
 * A disposal goes from `ready` to one of the others and back, until it has ended.
 *
 * - `delayed`: it has not begun, and waits for a drain, for example.
 * - `ready`: it is between two tasks.
 * - `awaiting-work`: creations or holds are in flight.
 * - `calling`: a task is on the stack.
 * - `awaiting-task`: a task has returned a promise.
 * - `ended`: no task is left.
 */
type Phase = 'delayed' | 'ready' | 'awaiting-work' | 'calling' | 'awaiting-task' | 'ended';

/** The options of {@link Disposal.start}. */
export interface DisposalSetup {
  readonly signal?: AbortSignal | undefined;
  /** It begins when this has resolved. */
  readonly delay?: Promise<unknown> | undefined;
  /** Tells the disposers of instances from other code, even after an `await`. */
  readonly tracker?: CallerTracker<true>;
}

/**
 * The end of one lifetime, under way: it does the agenda's tasks, waits, and gives up when a signal fires. It stays
 * synchronous for as long as the tasks do, which keeps the end of a request cheap.
 */
export class Disposal {
  /** Stands in while a lifetime calls its only disposer itself. */
  static readonly CALLING = Object.assign(new this(undefined!, true), { phase: 'calling' }) as unknown as Disposal;

  readonly agenda: Agenda;
  private phase: Phase = 'ready';

  // Few disposals need the rest, so they get these fields only when they do.
  declare private tracker?: CallerTracker<true>;
  /** Makes `proceed` go on. */
  declare private wake?: () => void;
  declare private finished?: Promise<void>;
  /** The task of the phase `awaiting-task`. */
  declare private awaited?: Task;
  /** The tasks whose promises are pending, awaited or not. */
  declare private running?: Set<Task>;
  /** The work that was in flight when it began. */
  declare private firstWork?: readonly Work[];
  declare private failures?: Failure[];
  /** Whether any of the failures is the lifetime's own, and not that of an inner scope. */
  declare private hasOwnFailure?: boolean;
  /** Set once a signal has fired. `pending` names what it has given up on. */
  declare private abortion?: { readonly reason: unknown; readonly pending: string[] };
  /** Passes an abortion on to the inner scopes. */
  declare private innerController?: AbortController;

  constructor(
    private readonly lifetime: Lifetime,
    private readonly sync: boolean,
  ) {
    this.agenda = new Agenda(lifetime);
  }

  /** Returns a promise unless there is nothing for the caller to wait for. */
  start({ signal, delay, tracker }: DisposalSetup): Promise<void> | undefined {
    if (tracker) this.tracker = tracker;
    if (this.sync || !this.lifetime.isCalledFromInside) return this.begin(signal, delay);
    // The caller cannot wait for what must wait for it. So it is let go, and the disposal begins when it has returned.
    this.begin(signal, delay ?? Promise.resolve())?.catch((error: unknown) => this.lifetime.report(error));
    return undefined;
  }

  /** For a further call of `dispose`: it hears of no failure but its own signal's. A disposer cannot wait for itself. */
  join(signal: AbortSignal | undefined): Promise<void> {
    return this.isInOwnTask || this.lifetime.isCalledFromInside ? Promise.resolve() : this.ended(signal);
  }

  // Who may still use the lifetime.

  /** Whether the running code is known to be one of its tasks. A container and its parts count each other's. */
  get isInOwnTask(): boolean {
    return this.phase === 'calling' || this.tracker?.caller === true;
  }

  /** Whether a disposer is being waited for, and the running code is known not to be that. */
  get isOutsider(): boolean {
    if (nodeOf(this.awaited) === undefined) return false;
    return this.tracker?.works === true && !this.tracker.caller;
  }

  /** Whether the running code is, or may be, one of its tasks. */
  get mayBeInOwnTask(): boolean {
    return this.phase === 'calling' || (this.phase === 'awaiting-task' && !this.isOutsider);
  }

  /** Whether an inner scope may open. Not while it waits for one that came late, or traffic could keep it going for ever. */
  get admitsScope(): boolean {
    const awaitsLateScope = isInner(this.awaited) && !this.agenda.isAtFirstTasks;
    return awaitsLateScope ? this.lifetime.isCalledFromInside : this.admitsWork(false);
  }

  admitsWork(isDeferred: boolean): boolean {
    if (this.phase === 'delayed' || this.mayBeInOwnTask || this.lifetime.isHeld) return true;
    // A factory that was in flight from the start may still call its lazy functions.
    return isDeferred && this.firstWork?.some(({ done }) => !done) === true;
  }

  /** Throws if resolving `node` would hand out something that has been disposed. */
  checkNeedsNothingDisposed(node: Node): void {
    this.agenda.checkNeedsNothingDisposed(node);
  }

  /** The tasks that it has called, and that have not finished. */
  runningTasks(): Task[] {
    return [...(this.running ?? [])];
  }

  // The transitions. Nothing outside this section sets the phase.

  /** Starts from a task that the lifetime has called itself. */
  startAfter(task: Task, running: Promise<unknown> | undefined): Promise<void> | undefined {
    this.phase = this.phaseAfter(task, running);
    return this.begin(undefined, undefined);
  }

  private begin(signal: AbortSignal | undefined, delay: Promise<unknown> | undefined): Promise<void> | undefined {
    if (delay) {
      this.phase = 'delayed';
      void delay.then(() => this.resumeFrom('delayed'));
    }
    const stopListening = signal && onAbort(signal, () => this.abort(signal.reason));
    let finished: Promise<void> | undefined;
    try {
      finished = this.proceed();
    } finally {
      if (!finished) stopListening?.();
    }
    if (!finished) return undefined;
    this.finished = stopListening ? finished.finally(stopListening) : finished;
    return this.finished;
  }

  private proceed(): Promise<void> | undefined {
    while (this.phase === 'ready') this.phase = this.step();
    if (this.phase === 'ended') return void this.finish();
    // A promise leads back to the caller's asynchronous context, and so to the ambient scope.
    const woken = new Promise<void>((wake) => {
      this.wake = wake;
    });
    return woken.then(() => this.proceed());
  }

  /** Does the next task, and gives the phase that follows. */
  private step(): Phase {
    if (this.lifetime.isBusy && this.awaitsWork()) return 'awaiting-work';
    const task = this.agenda.next();
    if (task === undefined) return 'ended';
    // A callback may commit work, so none follows a failure.
    if (task.kind === 'callback' && this.hasOwnFailure) return 'ready';
    let running: Promise<unknown> | undefined;
    this.phase = 'calling';
    try {
      running = this.call(task);
    } catch (error) {
      this.failTask(task, error);
    }
    return this.phaseAfter(task, running);
  }

  private phaseAfter(task: Task, running: Promise<unknown> | undefined): Phase {
    this.agenda.markDone(task);
    return running !== undefined && this.awaitsTask(task, running) ? 'awaiting-task' : 'ready';
  }

  /** Goes on, if `phase` is what it is waiting in. */
  resumeFrom(phase: 'delayed' | 'awaiting-work' | 'awaiting-task'): void {
    if (this.phase !== phase) return;
    this.phase = 'ready';
    this.awaited = undefined;
    this.wake?.();
  }

  // The steps.

  /** Notes the work in flight, and says whether to wait for it. */
  private awaitsWork(): boolean {
    const { lifetime } = this;
    if (this.sync && !this.firstWork) {
      this.fail(lifetime.isHeld ? 'Work under way' : 'An asynchronous creation', needsAsyncDisposal());
      lifetime.expectLateWork();
    }
    this.firstWork ??= lifetime.work();
    return !this.sync && !this.abortion;
  }

  /** Gives a promise if the task has not finished. */
  private call(task: Task): Promise<unknown> | undefined {
    if (task.kind === 'callback') return toAwait(task.callback.call(undefined));
    if (task.kind !== 'instance') return this.sync ? void disposeInnerSync(task) : this.disposeInner(task);
    const { instance, disposer } = task;
    if (this.tracker === undefined || disposer.node === undefined) return disposer.dispose(instance, this.sync);
    return this.tracker.trackUntilSettled(true, () => disposer.dispose(instance, false));
  }

  /** Follows the promise of a task, and says whether to wait for it. */
  private awaitsTask(task: Task, running: Promise<unknown>): boolean {
    const end = (): void => {
      this.running!.delete(task);
      if (this.awaited === task) this.resumeFrom('awaiting-task');
    };
    this.running ??= new Set();
    this.running.add(task);
    running.then(end, (error: unknown) => {
      this.failTask(task, error);
      end();
    });
    if (this.sync) this.failTask(task, needsAsyncDisposal());
    // Inner scopes hear of an abortion too, and end at once.
    else if (!this.abortion || isInner(task)) this.awaited = task;
    return this.awaited === task;
  }

  private disposeInner(task: InnerTask): Promise<unknown> {
    this.innerController ??= new AbortController();
    const { signal } = this.innerController;
    const underWay = task.kind === 'lifetime' ? task.inner.disposal : undefined;
    const ending = underWay ? underWay.ended(signal) : task.inner.dispose({ signal });
    return ending.catch((error: MortiseError) => {
      if (!this.abortion || error?.code !== 'aborted') throw error;
      this.abortion.pending.push(...(error.pending ?? []));
      for (const each of error.errors ?? []) this.failTask(task, each);
    });
  }

  private async ended(signal: AbortSignal | undefined): Promise<void> {
    const stopListening = onAbort(signal, () => this.abort(signal!.reason));
    await this.finished?.finally(stopListening).catch((error: MortiseError) => {
      if (signal?.aborted && this.abortion) throw error;
    });
  }

  /** Gives up on what is stuck. The remaining disposers are still called in order, but none is waited for. */
  private abort(reason: unknown): void {
    const { lifetime } = this;
    if (this.abortion || lifetime.disposed) return;
    this.abortion = { reason, pending: lifetime.describeWork() };
    const error = aborted('Disposal', reason, this.abortion.pending);
    if (lifetime.isBusy) lifetime.expectLateWork();
    for (const work of lifetime.work()) work.giveUp(error);
    this.innerController ??= new AbortController();
    this.innerController.abort(reason);
    this.resumeFrom('delayed');
    this.resumeFrom('awaiting-work');
    if (!isInner(this.awaited)) this.resumeFrom('awaiting-task');
  }

  failTask(task: Task, error: unknown): void {
    this.fail(nameOf(task), error, !isInner(task));
  }

  private fail(name: string, error: unknown, isOwn = true): void {
    if (isOwn) {
      this.hasOwnFailure = true;
      this.lifetime.markFailed(error);
    }
    if (this.lifetime.disposal !== this) return this.lifetime.report(disposalFailed([{ name, error }]));
    this.failures ??= [];
    this.failures.push({ name, error });
  }

  private finish(): void {
    if (this.agenda.wasEndless) this.fail('Disposal', endlessDisposal(MOST_ROUNDS));
    this.lifetime.end();
    const { abortion, failures } = this;
    if (abortion) {
      const pending = [...abortion.pending, ...this.runningTasks().map(nameOf)];
      throw aborted('Disposal', abortion.reason, pending, failures);
    }
    if (failures) throw disposalFailed(failures);
  }
}

function disposeInnerSync(task: InnerTask): void {
  task.inner.disposeSync();
  // It was ending asynchronously already.
  if (task.kind === 'lifetime' && task.inner.disposal !== undefined) throw needsAsyncDisposal();
}
