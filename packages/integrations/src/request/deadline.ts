import type { Rule } from '@mortise/core/extend';

/** How long what should end by itself is waited for, such as a closed server's scopes, when the user has set no deadline. */
export const PATIENCE = 10_000;

export const aTimeout: Rule = [
  'a number of milliseconds',
  (value) => typeof value === 'number' && value >= 0 && (value < 2 ** 31 || value === Infinity),
];

/**
 * Call it when a server begins to close, and the result once it has. That lets `drain` run until the deadline.
 * Only the user's own deadline cuts connections.
 */
export function beginClosing(
  server: { closeAllConnections?(): void } | undefined,
  timeout: number | undefined,
): (drain: (signal: AbortSignal) => Promise<void>) => Promise<void> {
  const deadline = new AbortController();
  const expire = (): void => (server?.closeAllConnections?.(), deadline.abort('drainTimeout has passed.'));
  // Neither undefined nor Infinity is below Infinity.
  let timer = timeout! < Infinity ? setTimeout(expire, timeout) : undefined;
  return (drain) => {
    if (timeout === undefined) timer = setTimeout(expire, PATIENCE);
    return drain(deadline.signal).finally(() => clearTimeout(timer));
  };
}
