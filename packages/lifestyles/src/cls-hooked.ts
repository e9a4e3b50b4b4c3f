import { aName, checkArgument, invalid } from '@mortise/core/extend';
import cls, { type Namespace } from 'cls-hooked';
import type { ContextStore } from './ambient-scopes.ts';

/** On a namespace, its store. On a context, the store's value. */
const STORED = Symbol.for('mortise.stored');
/** Leads from a view to the context that it shows. */
const VIEWED = Symbol.for('mortise.viewed');

type Context = { readonly [STORED]?: unknown; readonly [VIEWED]?: Context };

/**
 * A store for `ambientScopes` that follows a cls-hooked namespace, so that its `bind` and `bindEmitter` carry the scope
 * too. It creates the namespace if there is none, and leaves what the application keeps there alone.
 * Prefer AsyncLocalStorage unless other code already uses cls-hooked: a namespace slows every `await` in the process.
 *
 * @param namespace - The name of the cls-hooked namespace.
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
  const space: Namespace & { [STORED]?: ContextStore } = cls.getNamespace(namespace) ?? cls.createNamespace(namespace);
  return (space[STORED] ??= storeOver(space));
}

/**
 * It never calls the namespace's `run`. That makes a child context, which keeps writes to itself, has an `id` of its
 * own, and is assigned onto whatever is thrown.
 */
function storeOver(space: Namespace): ContextStore {
  return {
    getStore: () => (space.active as Context | null)?.[STORED],
    run: (value, action) => inView(space, value, action),
  };
}

/** Enters a view of the active context: all reads and writes go through to that, except the store's. */
function inView<R>(space: Namespace, value: unknown, action: () => R): R {
  // Where the application has begun none, the scope is its context.
  const active = (space.active ?? {}) as Context;
  const context = active[VIEWED] ?? active;
  const view: Context = new Proxy(context, {
    get(target, key, receiver) {
      if (key === VIEWED) return receiver === view ? target : undefined;
      return key === STORED ? value : (Reflect.get(target, key, receiver) as unknown);
    },
  });
  space.enter(view);
  try {
    return action();
  } finally {
    space.exit(view);
  }
}
