import type { Container, Scope } from '@mortise/core';
import { aFunction, checkArgument, hostOf, hostOfScope, MortiseError } from '@mortise/core/extend';

/**
 * Makes an existing scope the ambient one during `action`; does not dispose it. It needs `ambientScopes`.
 *
 * @param scope - An open scope, such as one from `createScope()`.
 * @param action - Is called at once.
 * @returns What `action` returned.
 */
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

/**
 * The scope that `container.get` would use now; undefined if there is none, or it has been disposed.
 *
 * @param container - The container whose ambient scope is wanted.
 */
export function currentScope(container: Container): Scope | undefined {
  const scope = hostOf(container, 'currentScope').activeScope();
  return scope?.disposed ? undefined : scope;
}
