import type { AbortOptions, Container, Scope, CreateScopeOptions } from '@mortise/core';
import { aFunction, aLevel, aSignal, checkArgument, checkOptions } from '@mortise/core/extend';
import { hostOf, hostOfScope, type Host } from '@mortise/core/extend';
import { runUntil } from './running/deadline.ts';
import { runAndEnd, type Action } from './running/ending.ts';
import { failIfInterrupted } from './running/interruption.ts';

/** The options of {@link withScope}. When `signal` fires, the call rejects, and the scope ends without waiting for the action. */
export interface WithScopeOptions extends CreateScopeOptions, AbortOptions {}

export const WITH_SCOPE_RULES = { level: aLevel, signal: aSignal };

/**
 * Opens a scope, and makes it the ambient one if there is a store. When `action` resolves, the scope completes, which
 * commits its transactions; if it throws, the scope fails. Then the scope is disposed. Given a scope, it opens the new
 * one inside that.
 *
 * @param outer - The container, or the scope to open the new one in.
 * @param action - The work, which may be asynchronous. It gets the new scope.
 * @param options - A `signal` that gives the work up, and the scope's `level`.
 * @returns What `action` gave, after the commit.
 *
 * @example
 * for await (const message of queue) await withScope(container, (scope) => scope.get(Consumer).handle(message));
 */
export function withScope<R>(
  outer: Container | Scope,
  action: (scope: Scope) => R,
  options?: WithScopeOptions,
): Promise<Awaited<R>> {
  // This is no async function, because under an ambient store every further promise is costly.
  try {
    const host = (outer as Scope | undefined)?.onEnd
      ? hostOfScope(outer as Scope, 'withScope')
      : hostOf(outer as Container, 'withScope');
    checkAction('withScope', action, options);
    const result = runInNewScope(host, outer, action, options);
    return (result instanceof Promise ? result : Promise.resolve(result)) as Promise<Awaited<R>>;
  } catch (error) {
    return Promise.reject(error);
  }
}

export function checkAction(verb: string, action: Action, options: WithScopeOptions | undefined): void {
  if (typeof action !== 'function') checkArgument(verb, 'the action', action, aFunction);
  if (options !== undefined) checkOptions(verb, options, WITH_SCOPE_RULES);
}

/** Returns the action's result if the scope has ended well by then, and otherwise a promise. */
export function runInNewScope(
  host: Host,
  outer: Container | Scope,
  action: Action,
  options: WithScopeOptions | undefined,
): unknown {
  return runInOpened(host, outer.createScope(options && { level: options.level }), action, options?.signal);
}

/** Like {@link runInNewScope}, in a scope that has just been opened. */
export function runInOpened(host: Host, scope: Scope, action: Action, signal: AbortSignal | undefined): unknown {
  failIfInterrupted(scope);
  if (signal !== undefined) return host.runInScope(scope, () => runUntil(signal, host, scope, action));
  // With no ambient scope to set and no other scope to leave, there is nothing to enter.
  if (!host.hasAmbientScopes && !host.activeScope()) return runAndEnd(scope, action);
  return host.runInScope(scope, () => runAndEnd(scope, action));
}
