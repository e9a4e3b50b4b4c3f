import type { AbortOptions, Container, Scope, ScopeOptions } from '@mortise/core';
import { aFunction, aLifestyle, aSignal, checkArgument, checkOptions } from '@mortise/core/extend';
import { hostOf, hostOfScope, messageOf, MortiseError, type Host } from '@mortise/core/extend';

/** The options of {@link withScope}. When `signal` fires, the scope is disposed without waiting for the action. */
export interface WithScopeOptions extends ScopeOptions, AbortOptions {}

const RULES = { level: aLifestyle, signal: aSignal };

/**
 * Opens a scope, makes it the ambient one if there is a store, and disposes it when `action` settles. Given a scope,
 * it opens the new one inside that.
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
    if (typeof action !== 'function') checkArgument('withScope', 'the action', action, aFunction);
    if (options !== undefined) checkOptions('withScope', options, RULES);
    const signal = options?.signal;
    const scope = outer.createScope(options && { level: options.level });
    const run = (): unknown =>
      signal === undefined ? runAndDispose(scope, action) : runUntil(signal, host, scope, action);
    return Promise.resolve(host.runInScope(scope, run)) as Promise<Awaited<R>>;
  } catch (error) {
    return Promise.reject(error);
  }
}

function runAndDispose(scope: Scope, action: (scope: Scope) => unknown, options?: AbortOptions): unknown {
  let result: unknown;
  try {
    result = action(scope);
    if (typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then === 'function') {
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
  const disposal = scope.dispose(options);
  // A scope that has ended gives one and the same promise to every call, except to the one that failed.
  return scope.disposed && disposal === scope.dispose() ? value : disposal.then(() => value);
}

async function fail(scope: Scope, error: unknown, options: AbortOptions | undefined): Promise<never> {
  await scope.dispose(options).catch((failure: MortiseError) => {
    throw bothFailed(error, failure);
  });
  throw error;
}

/** Ends the scope when the action settles or the signal fires, whichever comes first. */
function runUntil(signal: AbortSignal, host: Host, scope: Scope, action: (scope: Scope) => unknown): unknown {
  if (signal.aborted) return scope.dispose({ signal });
  let abort!: () => void;
  const aborted = new Promise<'aborted'>((resolve) =>
    signal.addEventListener('abort', (abort = () => resolve('aborted'))),
  );
  const acting = (async () => action(scope))();
  const first = Promise.race([aborted, acting.then(ignore, ignore)]);
  return first.then((outcome) => {
    signal.removeEventListener('abort', abort);
    if (outcome !== 'aborted') return runAndDispose(scope, () => acting, { signal });
    acting.catch((error: unknown) => isDueTo(signal, error) || host.report(error));
    return scope.dispose({ signal }).then(
      () => Promise.reject(actionAborted(signal)),
      (failure: MortiseError) => Promise.reject(actionAborted(signal, failure)),
    );
  });
}

function ignore(): void {}

/** Whether an action failed only because it was given up. */
function isDueTo({ reason }: AbortSignal, error: unknown): boolean {
  const isOurs = error instanceof MortiseError && (error.code === 'aborted' || error.code === 'disposed');
  return isOurs || error === reason || (error instanceof Error && error.cause === reason);
}

function actionAborted({ reason }: AbortSignal, disposal?: MortiseError): MortiseError {
  const pending = ['the action', ...(disposal?.pending ?? [])];
  const errors = disposal?.errors ?? [];
  const error = new MortiseError(
    'aborted',
    `withScope was aborted: ${messageOf(reason)}\n  Pending: ${pending.join(', ')}.`,
    {
      hints: errors.map((each) => `A disposer failed: ${messageOf(each)}`),
      fix: 'Find out what keeps those from finishing, or allow more time.',
      cause: reason,
    },
  );
  return Object.assign(error, { pending, errors });
}

function bothFailed(error: unknown, disposal: MortiseError): MortiseError {
  const summary = `The action of withScope threw: ${messageOf(error)}\nThen: ${disposal.message}`;
  if (disposal.code === 'aborted') {
    const { cause, pending, errors = [] } = disposal;
    return Object.assign(new MortiseError('aborted', summary, { cause }), { pending, errors: [error, ...errors] });
  }
  const errors = [error, ...((disposal.cause as AggregateError).errors as unknown[])];
  return new MortiseError('disposal-failed', summary, { cause: new AggregateError(errors, 'Disposal failed.') });
}
