import type { MortiseError } from '../errors/mortise-error.ts';
import type { Node } from '../planning/node.ts';
import { current, direct, reach, trailTo, type Parents } from '../planning/traversal.ts';
import type { CallerTracker } from './caller-tracker.ts';
import { consumersFirst } from './disposal-order.ts';
import type { Callback, Inner, Lifetime, Work } from './lifetime.ts';
import { aborted, closed, disposalFailed, endlessDisposal, needsAsyncDisposal, type Failure } from './messages.ts';
import { onAbort } from './signal.ts';
import { attempt, toArray, toAwait, toList, type Attempt, type Disposer, type Task } from './task.ts';

const MOST_ROUNDS = 100;
const INNER = 'An inner scope';
const CALLBACK: Disposer = {
  name: 'A scope-end callback',
  dispose: (box) => toAwait((box as [Callback])[0].call(undefined), box),
};

/**
 * The end of one lifetime, under way. It goes in rounds: inner scopes and callbacks, then instances, and again for
 * whatever those added. It stays synchronous for as long as the disposers do, which keeps the end of a request cheap.
 */
export class Disposal {
  /** Stands in while a lifetime calls its only disposer. */
  static readonly CALLING = Object.assign(new this(undefined!, true), { calling: true }) as Disposal;

  /** Ends the present wait. */
  declare wake?: () => void;

  private round: Task | undefined = undefined;
  /** How many have begun; -1 once it has finished. */
  private rounds = 0;
  /** What has been disposed since `closedNodes` was brought up to date. */
  private done: Task | undefined = undefined;
  /** Whether a disposer is on the stack. */
  private calling = false;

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
  declare private closedNodes?: Set<Node | undefined>;
  /** What disposers created, the nodes that these can reach, and the instances of those, which wait for them. */
  declare private late?: { tasks: Task[]; readonly needs: Parents; readonly postponed: Task[] };
  /** Fires with the first of the callers' signals, and hurries the inner scopes. */
  declare private controller?: AbortController;
  /** Set once a signal has fired. */
  declare private pending?: string[];

  constructor(
    private readonly lifetime: Lifetime,
    private readonly sync: boolean,
  ) {}

  /** Returns a promise unless it has finished. It begins when `before` has resolved. */
  start(signal?: AbortSignal, before?: Promise<unknown>, tracker?: CallerTracker<true>): Promise<void> | undefined {
    if (tracker) this.tracker = tracker;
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

  /** Goes on from a disposer that the lifetime has called itself. */
  takeOver(task: Task, outcome: Attempt): Promise<void> | undefined {
    this.follow(task, outcome);
    return this.start();
  }

  /** For a further call of `dispose`: it hears of no failure but its own signal's. A disposer cannot wait for itself. */
  async join(signal: AbortSignal | undefined): Promise<void> {
    if (this.calling || this.tracker?.caller) return;
    const stop = onAbort(signal, () => this.abort(signal!.reason));
    await this.finished?.finally(stop).catch((error: MortiseError) => {
      if (signal?.aborted && this.pending) throw error;
    });
  }

  /** Whether a disposer is being waited for, and the running code is known not to be that. */
  get isOutsider(): boolean {
    return Boolean(this.awaited?.disposer.node && this.tracker?.works && !this.tracker.caller);
  }

  /** Whether the running code is, or may be, a disposer's. */
  get isDisposer(): boolean {
    return this.calling || (this.awaited !== undefined && !this.isOutsider);
  }

  /** Whether new work may begin. Disposers may start it, and the lazy functions of what was in flight from the start. */
  admits(isDeferred: boolean): boolean {
    return Boolean(this.before ?? (this.isDisposer || (isDeferred && this.firstWork?.some(({ done }) => !done))));
  }

  /** Throws if resolving `node` would hand out something that has been disposed. */
  checkNotClosed(node: Node): void {
    for (; this.done; this.done = this.done.next) (this.closedNodes ??= new Set()).add(this.done.disposer.node);
    if (!this.closedNodes) return;
    const parents = reach([node], direct);
    for (const each of parents.keys()) {
      const keep = this.closedNodes.has(each) && each.lifestyle?.keep;
      if (keep && keep !== 'never' && keep !== 'resolve') throw closed(trailTo(each, parents));
    }
  }

  private proceed(): Promise<void> | undefined {
    const { lifetime } = this;
    for (;;) {
      if ((this.before !== undefined || this.awaited !== undefined || lifetime.isBusy) && this.mustWait())
        return this.wait();
      const task = this.round ?? (this.late !== undefined || lifetime.hasMore ? this.nextRound() : undefined);
      if (task === undefined) return void this.finish();
      this.round = task.next;
      if ((this.done === undefined && this.closedNodes === undefined) || !this.postpones(task)) this.run(task);
    }
  }

  /** A promise leads back to the caller's asynchronous context, and so to the ambient scope. */
  private wait(): Promise<void> {
    return new Promise<void>((wake) => (this.wake = wake)).then(() => this.proceed());
  }

  private mustWait(): boolean {
    if (this.before ?? this.awaited) return true;
    if (this.sync && !this.firstWork) this.fail('An asynchronous creation', needsAsyncDisposal());
    this.firstWork ??= this.lifetime.work();
    return !this.sync && !this.pending;
  }

  private nextRound(): Task | undefined {
    const { lifetime } = this;
    const first = lifetime.takeFirst();
    if (++this.rounds === MOST_ROUNDS) this.giveUp();
    else if (first !== undefined && first.size > 0) return this.tasksFor([...first]);
    const owned = this.late === undefined ? lifetime.takeOwned() : this.takeWithLate();
    return owned?.next === undefined ? owned : consumersFirst(owned);
  }

  private giveUp(): void {
    this.lifetime.refuseMore();
    this.fail('Disposal', endlessDisposal(MOST_ROUNDS));
  }

  private takeWithLate(): Task | undefined {
    const { tasks, postponed } = this.late!;
    this.late = undefined;
    return toList([...toArray(this.lifetime.takeOwned()), ...tasks, ...postponed]);
  }

  /** Inner scopes newest first, then callbacks oldest first. */
  private tasksFor(first: (Inner | [Callback])[]): Task | undefined {
    const inner: Disposer = { name: INNER, dispose: (scope) => this.disposeInner(scope as Inner) };
    const inOrder = [...first.filter((item) => !Array.isArray(item)).reverse(), ...first.filter(Array.isArray)];
    return toList(
      inOrder.map((instance) => ({ instance, disposer: Array.isArray(instance) ? CALLBACK : inner }) as Task),
    );
  }

  /** What a disposer creates is disposed in the next round, so whatever that can reach waits until then. */
  private postpones(task: Task): boolean {
    const { node } = task.disposer;
    const created = node && this.lifetime.takeOwned();
    if (created) {
      const late = (this.late ??= { tasks: [], needs: new Map(), postponed: [] });
      const tasks = toArray(created);
      late.tasks = [...tasks, ...late.tasks];
      reach(
        tasks.flatMap(({ disposer }) => disposer.node ?? []),
        current,
        late.needs,
      );
    }
    return this.late !== undefined && this.late.needs.has(node!) && this.late.postponed.push(task) > 0;
  }

  private run(task: Task): void {
    const { disposer } = task;
    if (disposer === CALLBACK && this.failures?.some(({ name }) => name !== INNER)) return;
    const tracker = disposer.node && this.tracker;
    this.calling = true;
    const outcome = tracker ? tracker.track(true, () => attempt(task, false)) : attempt(task, this.sync);
    this.calling = false;
    this.follow(task, outcome, tracker);
  }

  private follow(task: Task, running: Attempt, tracker?: CallerTracker<true>): void {
    const { name } = task.disposer;
    task.next = this.done;
    this.done = task;
    if (running && 'error' in running) this.fail(name, running.error);
    if (!running || 'error' in running) return tracker?.release();
    (this.running ??= new Set()).add(task);
    if (this.sync) this.fail(name, needsAsyncDisposal());
    // Inner scopes hear the signal too, and end at once.
    else if (!this.pending || name === INNER) this.awaited = task;
    const end = (): void => {
      tracker?.release();
      this.running!.delete(task);
      if (this.awaited === task) this.awaited = void this.wake!();
    };
    running.then(end, (error: unknown) => (this.fail(name, error), end()));
  }

  private disposeInner(inner: Inner): Promise<unknown> | undefined {
    if (this.sync) return void inner.disposeSync();
    return inner
      .dispose({ signal: (this.controller ??= new AbortController()).signal })
      .catch((error: MortiseError) => {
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
    for (const work of lifetime.work()) work.fail(error);
    (this.controller ??= new AbortController()).abort(reason);
    this.before = undefined;
    if (this.awaited?.disposer.name !== INNER) this.awaited = undefined;
    this.wake?.();
  }

  private fail(name: string, error: unknown): void {
    if (this.rounds < 0) this.lifetime.report(disposalFailed([{ name, error }]));
    else (this.failures ??= []).push({ name, error });
  }

  private finish(): void {
    this.rounds = -1;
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
