import type { MortiseError } from '../errors/mortise-error.ts';
import type { Node } from '../planning/node.ts';
import { Agenda, CALLBACK, MOST_ROUNDS } from './agenda.ts';
import type { CallerTracker } from './caller-tracker.ts';
import type { Inner, Lifetime, Work } from './lifetime.ts';
import { aborted, disposalFailed, endlessDisposal, needsAsyncDisposal, type Failure } from './messages.ts';
import { onAbort } from './signal.ts';
import { attempt, type Attempt, type Task } from './task.ts';

const INNER = 'An inner scope';

/**
 * The end of one lifetime, under way: it calls the disposers, waits, and gives up when a signal fires. It stays
 * synchronous for as long as the disposers do, which keeps the end of a request cheap.
 */
export class Disposal {
  /** Stands in while a lifetime calls its only disposer. */
  static readonly CALLING = Object.assign(new this(undefined!, true), { isCalling: true }) as Disposal;

  /** Ends the present wait. */
  declare wake?: () => void;

  private readonly agenda: Agenda;
  private isOver = false;
  /** Whether a disposer is on the stack. */
  private isCalling = false;

  // Few disposals need the rest.
  /** What it waits for before it begins. */
  declare private before?: Promise<unknown>;
  declare private awaited?: Task;
  declare private finished?: Promise<void>;
  /** Tells the disposers of instances from everybody else. */
  declare private tracker?: CallerTracker<true>;
  /** The work that was in flight when it began. */
  declare private firstWork?: readonly Work[];
  declare private running?: Set<Task>;
  declare private failures?: Failure[];
  /** Fires with the first of the callers' signals, and hurries the inner scopes. */
  declare private controller?: AbortController;
  /** Set once a signal has fired. */
  declare private pending?: string[];

  constructor(
    private readonly lifetime: Lifetime,
    private readonly sync: boolean,
  ) {
    this.agenda = new Agenda(lifetime, () => ({ name: INNER, dispose: (inner) => this.disposeInner(inner as Inner) }));
  }

  /** Returns a promise unless there is nothing for the caller to wait for. It begins when `before` has resolved. */
  start(signal?: AbortSignal, before?: Promise<unknown>, tracker?: CallerTracker<true>): Promise<void> | undefined {
    if (tracker) this.tracker = tracker;
    if (this.sync || !this.lifetime.isCalledFromInside) return this.begin(signal, before);
    // The caller cannot wait for what must wait for it. So it is let go, and the disposal begins when it has returned.
    this.begin(signal, before ?? Promise.resolve())?.catch((error: unknown) => this.lifetime.report(error));
    return undefined;
  }

  /** Goes on from a disposer that the lifetime has called itself. */
  takeOver(task: Task, outcome: Attempt): Promise<void> | undefined {
    this.follow(task, outcome);
    return this.start();
  }

  /** For a further call of `dispose`: it hears of no failure but its own signal's. A disposer cannot wait for itself. */
  join(signal: AbortSignal | undefined): Promise<void> {
    return this.isCaller || this.lifetime.isCalledFromInside ? Promise.resolve() : this.ended(signal);
  }

  /** Whether the running code is known to be a disposer or a callback. A container and its parts count each other's. */
  get isCaller(): boolean {
    return this.isCalling || this.tracker?.caller === true;
  }

  /** The inner scopes that it has taken over from the lifetime. */
  get inner(): readonly unknown[] | undefined {
    return this.agenda.inner;
  }

  /** Whether an inner scope may open. Not while it waits for one that came late, or traffic could keep it going for ever. */
  get admitsScope(): boolean {
    const waitsForLate = this.awaited?.disposer.name === INNER && !this.agenda.isInFirstRound;
    return waitsForLate ? this.lifetime.isCalledFromInside : this.admits(false);
  }

  /** Whether a disposer is being waited for, and the running code is known not to be that. */
  get isOutsider(): boolean {
    return Boolean(this.awaited?.disposer.node && this.tracker?.works && !this.tracker.caller);
  }

  /** Whether the running code is, or may be, a disposer's. */
  get isDisposer(): boolean {
    return this.isCalling || (this.awaited !== undefined && !this.isOutsider);
  }

  /** Whether new work may begin. */
  admits(isDeferred: boolean): boolean {
    if (this.isDisposer) return true;
    if (this.before || this.lifetime.isHeld) return true;
    // A factory that was in flight from the start may still call its lazy functions.
    return isDeferred && Boolean(this.firstWork?.some(({ done }) => !done));
  }

  /** Names the disposers and callbacks that it has called, and that have not finished. */
  describeDisposers(): string[] {
    return Array.from(this.running ?? [], ({ disposer }) => disposer.name).filter((name) => name !== INNER);
  }

  /** Throws if resolving `node` would hand out something that has been disposed. */
  checkNotClosed(node: Node): void {
    this.agenda.checkNotClosed(node);
  }

  private async ended(signal: AbortSignal | undefined): Promise<void> {
    const stop = onAbort(signal, () => this.abort(signal!.reason));
    await this.finished?.finally(stop).catch((error: MortiseError) => {
      if (signal?.aborted && this.pending) throw error;
    });
  }

  private begin(signal: AbortSignal | undefined, before: Promise<unknown> | undefined): Promise<void> | undefined {
    if (before) void (this.before = before).then(() => ((this.before = undefined), this.wake?.()));
    const stop = signal && onAbort(signal, () => this.abort(signal.reason));
    let finished: Promise<void> | undefined;
    try {
      finished = this.proceed();
    } finally {
      if (!finished) stop?.();
    }
    return finished && (this.finished = stop ? finished.finally(stop) : finished);
  }

  private proceed(): Promise<void> | undefined {
    for (;;) {
      if ((this.before ?? this.awaited ?? this.lifetime.isBusy) && this.mustWait()) return this.wait();
      const task = this.agenda.next();
      if (!task) return void this.finish();
      this.run(task);
    }
  }

  /** A promise leads back to the caller's asynchronous context, and so to the ambient scope. */
  private wait(): Promise<void> {
    return new Promise<void>((wake) => (this.wake = wake)).then(() => this.proceed());
  }

  private mustWait(): boolean {
    if (this.before ?? this.awaited) return true;
    if (this.sync && !this.firstWork) {
      this.fail(this.lifetime.isHeld ? 'Work under way' : 'An asynchronous creation', needsAsyncDisposal());
      this.lifetime.expectLateWork();
    }
    this.firstWork ??= this.lifetime.work();
    return !this.sync && !this.pending;
  }

  private run(task: Task): void {
    const { disposer } = task;
    if (disposer === CALLBACK && this.failures?.some(({ name }) => name !== INNER)) return;
    const tracker = disposer.node && this.tracker;
    this.isCalling = true;
    const outcome = tracker ? tracker.track(true, () => attempt(task, false)) : attempt(task, this.sync);
    this.isCalling = false;
    this.follow(task, outcome, tracker);
  }

  private follow(task: Task, running: Attempt, tracker?: CallerTracker<true>): void {
    const { name } = task.disposer;
    this.agenda.markDone(task);
    if (running && 'error' in running) this.fail(name, running.error);
    if (!running || 'error' in running) return tracker?.release();
    (this.running ??= new Set()).add(task);
    if (this.sync) this.fail(name, needsAsyncDisposal());
    // Inner scopes hear the signal too, and end at once.
    else if (!this.pending || name === INNER) this.awaited = task;
    const end = (): void => {
      tracker?.release();
      this.running!.delete(task);
      if (this.awaited !== task) return;
      this.awaited = undefined;
      this.wake!();
    };
    running.then(end, (error: unknown) => (this.fail(name, error), end()));
  }

  private disposeInner(inner: Inner): Promise<unknown> | undefined {
    if (this.sync) {
      inner.disposeSync();
      // It was ending asynchronously already.
      if (disposalOf(inner)) throw needsAsyncDisposal();
      return undefined;
    }
    const { signal } = (this.controller ??= new AbortController());
    return (disposalOf(inner)?.ended(signal) ?? inner.dispose({ signal })).catch((error: MortiseError) => {
      if (!this.pending || error?.code !== 'aborted') throw error;
      this.pending.push(...(error.pending ?? []));
      for (const each of error.errors ?? []) this.fail(INNER, each);
    });
  }

  /** Gives up on what is stuck. The remaining disposers are still called in order, but none is waited for. */
  private abort(reason: unknown): void {
    const { lifetime } = this;
    if (this.pending ?? lifetime.disposed) return;
    const error = aborted('Disposal', reason, (this.pending = lifetime.describeWork()));
    if (lifetime.isBusy) lifetime.expectLateWork();
    for (const work of lifetime.work()) work.giveUp(error);
    (this.controller ??= new AbortController()).abort(reason);
    this.before = undefined;
    if (this.awaited?.disposer.name !== INNER) this.awaited = undefined;
    this.wake?.();
  }

  private fail(name: string, error: unknown): void {
    if (name !== INNER) this.lifetime.markFailed(error);
    if (this.isOver) this.lifetime.report(disposalFailed([{ name, error }]));
    else (this.failures ??= []).push({ name, error });
  }

  private finish(): void {
    if (this.agenda.wasEndless) this.fail('Disposal', endlessDisposal(MOST_ROUNDS));
    this.isOver = true;
    this.lifetime.end();
    if (this.pending ?? this.failures) throw this.error();
  }

  private error(): MortiseError {
    const { pending, failures } = this;
    if (!pending) return disposalFailed(failures!);
    const stuck = Array.from(this.running ?? [], ({ disposer }) => disposer.name);
    return aborted('Disposal', this.controller!.signal.reason, [...pending, ...stuck], failures);
  }
}

/** An attachment is an extension's object, whatever its fields are called. */
function disposalOf(inner: Inner): Disposal | undefined {
  const { disposal } = inner as Partial<Lifetime>;
  return disposal instanceof Disposal ? disposal : undefined;
}
