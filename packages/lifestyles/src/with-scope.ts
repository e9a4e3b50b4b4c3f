import type { AbortOptions, Container, Scope, CreateScopeOptions } from '@mortise/core';
import { abortScope, aFunction, aLevel, aSignal, checkArgument, checkOptions, failScope } from '@mortise/core/extend';
import { hostOf, hostOfScope, MortiseError, type Host } from '@mortise/core/extend';
import { failIfInterrupted, interruptionOf } from './interruption.ts';
import { aborted, bothFailed, generatorEscapes } from './messages.ts';
import { onAbort, settlesBefore } from './signals.ts';

/** The options of {@link withScope}. When `signal` fires, the scope is disposed without waiting for the action. */
export interface WithScopeOptions extends CreateScopeOptions, AbortOptions {}

type Action = (scope: Scope) => unknown;

const RULES = { level: aLevel, signal: aSignal };

/**
 * Opens a scope, makes it the ambient one if there is a store, and disposes it when `action` settles. Given a scope,
 * it opens the new one inside that. If the action throws, the scope's status says so to its disposers.
 *
 * @example
 * for await (const message of queue) await withScope(container, (scope) => scope.get(Consumer).handle(message));
 */
export function withScope<R>(
  outer: Container | Scope,
  action: (scope: Scope) => R,
  options?: WithScopeOptions,
): Promise<Awaited<R>> {
  // No async function, and no promise that is not needed: under an ambient store every one is dear.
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
  if (options !== undefined) checkOptions(verb, options, RULES);
}

/** Returns the action's result if the scope has ended well by then, and otherwise a promise. */
export function runInNewScope(
  host: Host,
  outer: Container | Scope,
  action: Action,
  options: WithScopeOptions | undefined,
): unknown {
  const signal = options?.signal;
  const scope = outer.createScope(options && { level: options.level });
  failIfInterrupted(scope);
  // With no ambient scope to set and no other scope to leave, there is nothing to enter.
  if (signal === undefined && !host.hasAmbientScopes && !host.activeScope()) return runAndDispose(scope, action);
  return host.runInScope(scope, () =>
    signal === undefined ? runAndDispose(scope, action) : runUntil(signal, host, scope, action),
  );
}

function runAndDispose(scope: Scope, action: Action, options?: AbortOptions): unknown {
  let result: unknown;
  try {
    result = action(scope);
    if (isThenable(result)) {
      return Promise.resolve(result).then(
        (value) => succeed(scope, value, options),
        (error: unknown) => fail(scope, error, options),
      );
    }
  } catch (error) {
    return fail(scope, error, options);
  }
  return succeed(scope, result, options);
}

function succeed(scope: Scope, value: unknown, options: AbortOptions | undefined): unknown {
  const error = isGenerator(value) ? generatorEscapes() : interruptionOf(scope);
  if (error !== undefined) return fail(scope, error, options);
  const disposal = scope.dispose(options);
  // A scope that has ended gives one and the same promise to every call, except to the one that failed.
  return scope.disposed && disposal === scope.dispose() ? value : disposal.then(() => value);
}

async function fail(scope: Scope, error: unknown, options: AbortOptions | undefined): Promise<never> {
  failScope(scope, error);
  await scope.dispose(options).catch((failure: MortiseError) => {
    throw bothFailed(error, failure);
  });
  throw error;
}

export function isThenable(value: unknown): boolean {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
}

function isGenerator(value: unknown): boolean {
  try {
    // A name is much quicker to look up than a symbol.
    if ((value as Partial<Generator> | undefined)?.next === undefined) return false;
    const tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
    return tag === 'AsyncGenerator' || tag === 'Generator';
  } catch {
    // A strict proxy refuses properties that it does not know.
    return false;
  }
}

/** Ends the scope when the action settles or the signal fires, whichever comes first. */
async function runUntil(signal: AbortSignal, host: Host, scope: Scope, action: Action): Promise<unknown> {
  if (signal.aborted) return scope.dispose({ signal });
  const stopListening = onAbort(signal, () => abortScope(scope, signal.reason));
  try {
    const acting = (async () => action(scope))();
    if (await settlesBefore(signal, acting)) return await runAndDispose(scope, () => acting, { signal });

    acting.catch((error: unknown) => isDueTo(signal, error) || host.report(error));
    failScope(scope, signal.reason);
    const disposal = await scope.dispose({ signal }).catch((failure: MortiseError) => failure);
    throw aborted('withScope', signal.reason, ['the action', ...(disposal?.pending ?? [])], disposal?.errors);
  } finally {
    stopListening();
  }
}

/** Whether work failed only because it was given up. */
export function isDueTo({ reason }: AbortSignal, error: unknown): boolean {
  const isOurs = error instanceof MortiseError && (error.code === 'aborted' || error.code === 'disposed');
  return isOurs || error === reason || (error instanceof Error && error.cause === reason);
}
