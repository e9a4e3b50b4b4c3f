/** How long one savepoint may keep the others waiting. It may be waiting for one of them itself. */
export const LONGEST_TURN = 10_000;

interface Waiter<T> {
  readonly taker: T;
  readonly settle: (isGranted: boolean) => void;
}

/** Lets the savepoints of one transaction run one at a time. Rolling back to one would undo the work of any beside it. */
export class Turns<T> {
  holder: T | undefined = undefined;
  private readonly waiting = new Set<Waiter<T>>();
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;

  /** Resolves to false if the wait was given up. */
  take(taker: T): Promise<boolean> {
    return new Promise((settle) => {
      this.waiting.add({ taker, settle });
      this.advance();
    });
  }

  /** Does nothing unless it is the turn of `taker`. */
  release(taker: T): void {
    if (this.holder !== taker) return;
    this.holder = undefined;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.advance();
  }

  private advance(): void {
    const [next] = this.waiting;
    if (next && this.holder === undefined) {
      this.waiting.delete(next);
      this.holder = next.taker;
      next.settle(true);
    }
    if (this.waiting.size > 0) this.timer ??= setTimeout(() => this.giveUp(), LONGEST_TURN);
  }

  private giveUp(): void {
    this.timer = undefined;
    for (const { settle } of this.waiting) settle(false);
    this.waiting.clear();
  }
}
