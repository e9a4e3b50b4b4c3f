import type { Container, Scope } from '@mortise/core';
import { aFunction, checkArgument, hostOf, hostOfScope, messageOf, MortiseError } from '@mortise/core/extend';

/**
 * Opens a scope, makes it the ambient one if there is a store, and disposes it when `action` settles.
 *
 * @example
 * for await (const message of queue) await withScope(container, (scope) => scope.get(Consumer).handle(message));
 */
export function withScope<R>(container: Container, action: (scope: Scope) => R): Promise<Awaited<R>> {
  // Not an async function, and no idle `await` below: under an ambient store every promise is dear.
  try {
    const host = hostOf(container, 'withScope');
    checkArgument('withScope', 'the action', action, aFunction);
    const scope = container.createScope();
    return host.runInScope(scope, () => runAndDispose(scope, action));
  } catch (error) {
    return Promise.reject(error);
  }
}

async function runAndDispose<R>(scope: Scope, action: (scope: Scope) => R): Promise<Awaited<R>> {
  let result: R;
  try {
    result = action(scope);
    if (typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then === 'function') result = await result;
  } catch (error) {
    await scope.dispose().catch((failure: MortiseError) => {
      throw bothFailed(error, failure);
    });
    throw error;
  }
  await scope.dispose();
  return result as Awaited<R>;
}

function bothFailed(error: unknown, disposal: MortiseError): MortiseError {
  const errors = [error, ...((disposal.cause as AggregateError).errors as unknown[])];
  const summary = `The action of withScope threw: ${messageOf(error)}\nThen: ${disposal.message}`;
  return new MortiseError('disposal-failed', summary, { cause: new AggregateError(errors, 'Disposal failed.') });
}

/** Makes an existing scope the ambient one during `action`; does not dispose it. It needs `ambientScopes`. */
export function enterScope<R>(scope: Scope, action: () => R): R {
  const host = hostOfScope(scope, 'enterScope');
  checkArgument('enterScope', 'the action', action, aFunction);
  if (!host.hasAmbientScopes) {
    throw new MortiseError('no-scope', 'enterScope: the container has no store to keep an ambient scope in.', {
      fix: 'Call container.use(ambientScopes(new AsyncLocalStorage())), or resolve with scope.get.',
    });
  }
  return host.runInScope(scope, action);
}

/** The scope that `container.get` would use now; undefined if there is none, or it has been disposed. */
export function currentScope(container: Container): Scope | undefined {
  const scope = hostOf(container, 'currentScope').activeScope();
  return scope?.disposed ? undefined : scope;
}
