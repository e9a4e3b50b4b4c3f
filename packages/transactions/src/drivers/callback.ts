// A library commits when its callback resolves, and rolls back when that rejects. So the callback is kept pending.
import { endedEarly, neverRun, retried, rollingBack } from '../messages.ts';
import type { Begun } from './driver.ts';

type Run = (transaction: unknown) => Promise<unknown>;

/** Resolves when the library has called `run`. */
export function beginByCallback(call: (run: Run) => PromiseLike<unknown>): Promise<Begun> {
  return new Promise((begun, failed) => new LibraryCall(call, begun, failed));
}

/** One call of a library's `transaction` function. */
class LibraryCall implements Begun {
  value: unknown = undefined;
  private phase: 'beginning' | 'open' | 'ending' | 'returned' = 'beginning';
  /** The library's own promise. */
  private readonly returned: Promise<unknown>;
  private resolveRun!: () => void;
  private rejectRun!: (reason: unknown) => void;
  /** Set if the library has tried again. It may swallow the refusal, and report success. */
  private refusal: Error | undefined = undefined;

  constructor(
    call: (run: Run) => PromiseLike<unknown>,
    private readonly begun: (call: Begun) => void,
    failed: (error: unknown) => void,
  ) {
    const run: Run = (value) => this.run(value);
    this.returned = (async () => call(run))();
    // Failing changes nothing once the transaction has been handed over.
    void this.returned
      .then(() => {
        if (this.phase === 'beginning') failed(neverRun());
      }, failed)
      .then(() => {
        this.phase = 'returned';
      });
  }

  async commit(): Promise<void> {
    if (this.phase === 'returned') {
      this.rejectRun(rollingBack(undefined));
      await this.returned;
      throw endedEarly();
    }
    this.phase = 'ending';
    this.resolveRun();
    await this.returned;
    if (this.refusal) throw this.refusal;
  }

  async rollBack(cause: unknown): Promise<void> {
    const hadEnded = this.phase === 'returned';
    // The library does not get the cause itself, which it might take for a reason to try again.
    const reason = rollingBack(cause);
    this.phase = 'ending';
    this.rejectRun(reason);
    try {
      await this.returned;
    } catch (error) {
      if (!hadEnded && !isCausedBy(error, [reason, this.refusal])) throw error;
    }
  }

  private run(value: unknown): Promise<void> {
    if (this.phase !== 'beginning') {
      this.refusal = this.phase === 'returned' ? endedEarly() : retried();
      return Promise.reject(this.refusal);
    }
    this.phase = 'open';
    this.value = value;
    const pending = new Promise<void>((resolve, reject) => {
      this.resolveRun = resolve;
      this.rejectRun = reject;
    });
    // A function that forgot to await `run` is told so at the commit, and must not end the process.
    pending.catch(() => {});
    this.begun(this);
    return pending;
  }
}

/** Some libraries wrap what their callback throws. */
function isCausedBy(error: unknown, causes: readonly (Error | undefined)[]): boolean {
  const { cause } = Object(error) as Error;
  return causes.some((each) => each !== undefined && (each === error || each === cause));
}
