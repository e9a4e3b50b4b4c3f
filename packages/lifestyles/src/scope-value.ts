import type { Lifestyle, Provider } from '@mortise/core';
import { aLevel, checkOptions, defineProvider } from '@mortise/core/extend';
import { scoped } from './lifestyles.ts';
import { valueMissing } from './messages.ts';

/** The options of {@link useScopeValue}. */
export interface ScopeValueOptions {
  /** Only scopes of this level can be given the value, so the services of that level may depend on it. */
  readonly level?: Lifestyle | undefined;
}

/**
 * A scoped value that a scope is given with `scope.set`, and that the scopes inside it see. It is not disposed.
 *
 * @param options - The `level` whose scopes are given the value, so that services of that level may depend on it.
 *
 * @example
 * container.register(User, useScopeValue());
 * await withScope(container, (scope) => scope.set(User, user).get(Checkout).run());
 */
export function useScopeValue(options?: ScopeValueOptions): Provider<never> {
  checkOptions('useScopeValue', options, { level: aLevel });
  const level = options?.level;
  const create = (): never => {
    throw valueMissing(level);
  };
  return defineProvider({ kind: 'scope-value', lifestyle: level ?? scoped, settable: true, owned: false, create });
}
