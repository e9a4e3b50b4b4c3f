import type { AbortOptions, Scope } from '@mortise/core';
import { isThenable } from './ending.ts';

export type ServiceAction = (service: unknown, scope: Scope) => unknown;

interface ServingOptions extends AbortOptions {
  readonly setup?: ((scope: Scope) => unknown) | undefined;
}

/** Fills a new scope, resolves a service there, and hands that to the action. */
export async function serve(
  scope: Scope,
  resolve: () => Promise<{ readonly value: unknown }>,
  action: ServiceAction,
  options: ServingOptions | undefined,
): Promise<unknown> {
  const ready = options?.setup?.(scope);
  if (isThenable(ready)) await ready;
  const { value } = await resolve();
  // The caller has been told that the work was given up, so it must not begin now.
  if (options?.signal?.aborted) throw options.signal.reason;
  return action(value, scope);
}
