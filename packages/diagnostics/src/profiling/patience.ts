import { listNames, messageOf, MortiseError } from '@mortise/core/extend';

/** In ms. It is less than the command waits before it kills the process. */
const TIME_TO_STOP = 1500;

/** Waits for `work`. Once `signal` has fired, what is being stopped gets a little longer, and is then named. */
export function patiently<R>(work: Promise<R>, signal: AbortSignal | undefined, pending: () => string[]): Promise<R> {
  if (signal === undefined) return work;
  let timer: ReturnType<typeof setTimeout> | undefined;
  return new Promise((resolve, reject) => {
    const countDown = (): void => {
      timer = setTimeout(() => reject(gaveUp(signal.reason, pending())), TIME_TO_STOP);
    };
    if (signal.aborted) countDown();
    else signal.addEventListener('abort', countDown);
    void work.then(resolve, reject).finally(() => {
      clearTimeout(timer);
      signal.removeEventListener('abort', countDown);
    });
  });
}

function gaveUp(cause: unknown, pending: string[]): MortiseError {
  const summary = `The profile was given up while stopping: ${messageOf(cause)}\nPending: ${listNames(pending)}`;
  return Object.assign(new MortiseError('aborted', summary, { cause }), { pending, errors: [] });
}
