import { MortiseError } from '../errors/mortise-error.ts';
import { CALLBACK, Closing, needsAsyncDisposal, type Disposer, type Task } from './closing.ts';

const MOST_ROUNDS = 100;
const DONE: Promise<void> = Promise.resolve();

export function ignore(): void {}

/** The life of a scope or a container: what it owns, and its end. */
export class Lifetime {
  disposed = false;
  /** Newest first. */
  private owned: Task | undefined = undefined;
  private callbacks: (() => unknown)[] | undefined = undefined;
  private inFlight = 0;
  private closing: Closing | undefined = undefined;

  /** Takes over the disposal of `instance`. */
  track(instance: unknown, disposer: Disposer): void {
    this.owned = { instance, disposer, next: this.owned };
  }

  addCallback(callback: () => unknown): void {
    (this.callbacks ??= []).push(callback);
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
    const tasks = this.tasks();
    this.owned = undefined;
    for (const { instance, disposer } of tasks) (moves(disposer) ? part : this).track(instance, disposer);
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

  /** What it owns, oldest first. */
  protected tasks(): Task[] {
    const tasks: Task[] = [];
    for (let task = this.owned; task !== undefined; task = task.next) tasks.push(task);
    return tasks.reverse();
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
      const task = closing.round;
      if (task !== undefined) {
        closing.round = task.next;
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
      for (const instance of callbacks.reverse()) closing.round = { instance, disposer: CALLBACK, next: closing.round };
      return true;
    }
    closing.round = this.owned;
    this.owned = undefined;
    return true;
  }
}

function endlessDisposal(): MortiseError {
  const summary = `it stopped after ${MOST_ROUNDS} rounds, because callbacks or disposers keep adding more work.`;
  return new MortiseError('limit-exceeded', summary);
}
