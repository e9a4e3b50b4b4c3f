import type { Provider } from '@mortise/core';
import { defineProvider, MortiseError } from '@mortise/core/extend';
import { scoped } from './lifestyles.ts';

/**
 * A scoped value that each scope is given with `scope.set`. The scope does not dispose it.
 *
 * @example
 * container.register(User, useScopeValue());
 * await withScope(container, (scope) => scope.set(User, user).get(Checkout).run());
 */
export function useScopeValue(): Provider<never> {
  return defineProvider({ kind: 'scope-value', lifestyle: scoped, settable: true, owned: false, create: refuse });
}

function refuse(): never {
  throw new MortiseError('scope-value-missing', 'This scope has not been given the scope value that is asked for.', {
    fix: 'Call scope.set(key, value) before resolving. A scope from withScope(container, ...) inherits nothing.',
  });
}
