import { MortiseError } from '../errors/mortise-error.ts';
import { messageOf } from '../errors/problem.ts';
import { ASYNC_DISPOSE, DISPOSE } from './disposable.ts';

/** How to dispose the instances of one component. */
export interface Disposer {
  readonly name: string;
  /** Replaces the instance's own dispose methods. */
  readonly dispose: ((instance: unknown) => unknown) | undefined;
  readonly afterDisposal?: ((instance: unknown) => void) | undefined;
}

interface Task {
  readonly instance: unknown;
  readonly disposer: Disposer;
}

const CALLBACK: Disposer = { name: 'A scope-end callback', dispose: (callback) => (callback as () => unknown)() };
const MOST_ROUNDS = 100;
const DONE: Promise<void> = Promise.resolve();

export function ignore(): void {}

/** The life of a scope or a container: what it owns, and its end. */
export class Lifetime {
  disposed = false;
  protected owned: Task[] | undefined = undefined;
  private callbacks: Task[] | undefined = undefined;
  private inFlight = 0;
  private closing: Closing | undefined = undefined;

  /** Takes over the disposal of `instance`. */
  track(instance: unknown, disposer: Disposer): void {
    const task = { instance, disposer };
    // A literal of one is much smaller than an empty array that has grown.
    if (this.owned === undefined) this.owned = [task];
    else this.owned.push(task);
  }

  addCallback(callback: () => unknown): void {
    (this.callbacks ??= []).push({ instance: callback, disposer: CALLBACK });
  }

  /** Announces work that disposal must wait for. */
  beginWork(): void {
    this.inFlight++;
  }

  endWork(): void {
    if (--this.inFlight === 0) this.closing?.wake?.();
  }

  /** Moves the instances of some disposers to a lifetime of their own, which can end earlier. */
  split(moves: (disposer: Disposer) => boolean): Lifetime {
    const part = new Lifetime();
    part.owned = this.owned?.filter((task) => moves(task.disposer));
    this.owned = this.owned?.filter((task) => !moves(task.disposer));
    return part;
  }

  dispose(): Promise<void> {
    if (this.disposed) return DONE;
    if (this.closing !== undefined) return this.closing.finished?.then(ignore, ignore) ?? DONE;
    if (this.owned === undefined && this.callbacks === undefined && this.inFlight === 0) {
      this.end();
      return DONE;
    }
    const closing = (this.closing = new Closing(false));
    try {
      return (closing.finished = this.drain(closing)) ?? DONE;
    } catch (error) {
      return Promise.reject(error);
    }
  }

  disposeSync(): void {
    if (this.disposed || this.closing !== undefined) return;
    const closing = (this.closing = new Closing(true));
    if (this.inFlight > 0) closing.fail('An asynchronous creation', needsAsyncDisposal('is still in flight'));
    void this.drain(closing);
  }

  /** Called once, when nothing is left to dispose. */
  protected end(): void {
    this.disposed = true;
    this.owned = this.callbacks = this.closing = undefined;
  }

  /** Stays synchronous for as long as the disposers do, which keeps the end of a request cheap. */
  private drain(closing: Closing): Promise<void> | undefined {
    for (;;) {
      if (this.inFlight > 0 && !closing.sync) {
        return new Promise<void>((wake) => (closing.wake = wake)).then(() => this.drain(closing));
      }
      const task = closing.round?.pop();
      if (task !== undefined) {
        const running = closing.run(task);
        if (running !== undefined) return running.then(() => this.drain(closing));
      } else if (!this.nextRound(closing)) {
        this.end();
        closing.throwFailures();
        return undefined;
      }
    }
  }

  /** Callbacks and disposers may add more of either, which then run in a further round. */
  private nextRound(closing: Closing): boolean {
    const callbacks = closing.failures === undefined ? this.callbacks : undefined;
    this.callbacks = undefined;
    if (callbacks === undefined && this.owned === undefined) return false;
    if (++closing.rounds === MOST_ROUNDS) {
      this.disposed = true;
      closing.fail('Disposal', endlessDisposal());
    } else if (callbacks !== undefined) {
      closing.round = callbacks.reverse();
      return true;
    }
    closing.round = this.owned;
    this.owned = undefined;
    return true;
  }
}

/** The state of a disposal under way. */
class Closing {
  /** What is left of the current round, next task last. */
  round: Task[] | undefined = undefined;
  rounds = 0;
  failures: { name: string; error: unknown }[] | undefined = undefined;
  finished: Promise<void> | undefined = undefined;
  wake: (() => void) | undefined = undefined;

  constructor(readonly sync: boolean) {}

  /** Never throws or rejects: failures are collected. */
  run({ instance, disposer }: Task): Promise<void> | undefined {
    if (disposer === CALLBACK && this.failures !== undefined) return undefined;
    try {
      const result = this.invoke(instance, disposer) as Partial<PromiseLike<unknown>> | null | undefined;
      if (typeof result?.then === 'function') return this.follow(Promise.resolve(result), instance, disposer);
      disposer.afterDisposal?.(instance);
    } catch (error) {
      this.fail(disposer.name, error);
    }
    return undefined;
  }

  fail(name: string, error: unknown): void {
    (this.failures ??= []).push({ name, error });
  }

  throwFailures(): void {
    if (this.failures === undefined) return;
    const lines = this.failures.map(({ name, error }) => `\n  - ${name}: ${messageOf(error)}`);
    const errors = this.failures.map(({ error }) => error);
    throw new MortiseError('disposal-failed', `Disposal failed; everything else was disposed.${lines.join('')}`, {
      fix: 'See cause.errors for the original exceptions.',
      cause: new AggregateError(errors, 'Disposal failed.'),
    });
  }

  private invoke(instance: unknown, { dispose }: Disposer): unknown {
    if (dispose !== undefined) return dispose(instance);
    const disposable = instance as Partial<Disposable & AsyncDisposable>;
    if (!this.sync && typeof disposable[ASYNC_DISPOSE] === 'function') return disposable[ASYNC_DISPOSE]();
    const method = disposable[DISPOSE];
    if (typeof method !== 'function') throw needsAsyncDisposal('can only be disposed asynchronously');
    return method.call(instance);
  }

  private follow(disposal: Promise<unknown>, instance: unknown, disposer: Disposer): Promise<void> {
    const followed = disposal
      .then(() => disposer.afterDisposal?.(instance))
      .catch((error: unknown) => this.fail(disposer.name, error));
    if (this.sync) throw needsAsyncDisposal('returned a promise');
    return followed;
  }
}

function needsAsyncDisposal(reason: string): MortiseError {
  return new MortiseError('disposal-failed', `it ${reason}, so use "await dispose()" instead of disposeSync().`);
}

function endlessDisposal(): MortiseError {
  const summary = `it stopped after ${MOST_ROUNDS} rounds, because callbacks or disposers keep adding more work.`;
  return new MortiseError('limit-exceeded', summary);
}
