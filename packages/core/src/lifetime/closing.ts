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

/** One thing to dispose, and the head of a list of those that come after it. */
export interface Task {
  readonly instance: unknown;
  readonly disposer: Disposer;
  readonly next: Task | undefined;
}

export const CALLBACK: Disposer = {
  name: 'A scope-end callback',
  dispose: (callback) => (callback as () => unknown)(),
};

/** The state of a disposal under way. */
export class Closing {
  /** What is left of the current round. */
  round: Task | undefined = undefined;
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

export function needsAsyncDisposal(reason: string): MortiseError {
  return new MortiseError('disposal-failed', `it ${reason}, so use "await dispose()" instead of disposeSync().`);
}
