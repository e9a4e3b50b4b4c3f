/** Calls `listener` when the signal fires, or now if it has. Returns what stops listening. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal?.aborted) listener();
  else signal?.addEventListener('abort', listener);
  return () => signal?.removeEventListener('abort', listener);
}

/** Whether `work` settles, one way or the other, before the signal fires. */
export function settlesBefore(signal: AbortSignal | undefined, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const stop = onAbort(signal, () => resolve(false));
    const settled = (): void => (stop(), resolve(true));
    work.then(settled, settled);
  });
}
