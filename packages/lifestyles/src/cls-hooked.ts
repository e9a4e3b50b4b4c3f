import { aName, checkArgument, invalid } from '@mortise/core/extend';
import cls from 'cls-hooked';
import type { ContextStore } from './ambient-scopes.ts';

const KEY = 'mortise.scopes';

/**
 * A store for `ambientScopes` over cls-hooked. It shares the namespace of that name, or creates it.
 * Prefer AsyncLocalStorage unless other code already uses cls-hooked: a namespace slows every `await` in the process.
 *
 * @example
 * container.use(ambientScopes(clsHookedStore('app')));
 */
export function clsHookedStore(namespace = 'mortise'): ContextStore {
  checkArgument('clsHookedStore', 'the namespace', namespace, aName);
  const runtime = ['Bun', 'Deno'].find((name) => name in globalThis);
  if (runtime !== undefined) {
    throw invalid(
      `clsHookedStore: cls-hooked loses its context on ${runtime}, without saying so.`,
      "Use ambientScopes(new AsyncLocalStorage()), from 'node:async_hooks'.",
    );
  }
  const space = cls.getNamespace(namespace) ?? cls.createNamespace(namespace);
  return {
    // Not runPromise, which leaks its context to the caller and to sibling tasks.
    run: (value, action) =>
      space.runAndReturn(() => {
        space.set(KEY, value);
        return action();
      }),
    getStore: () => space.get(KEY) as unknown,
  };
}
