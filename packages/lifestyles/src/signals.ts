import { onAbort } from '@mortise/core/extend';

/** Whether `work` settles, one way or the other, before the signal fires. */
export function settlesBefore(signal: AbortSignal | undefined, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const stop = onAbort(signal, () => resolve(false));
    const settled = (): void => {
      stop();
      resolve(true);
    };
    work.then(settled, settled);
  });
}
