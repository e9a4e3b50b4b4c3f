import type { Lifestyle } from '@mortise/core';
import { aFunction, aLifestyle, aName, checkArgument, defineLifestyle } from '@mortise/core/extend';

/** One instance for each scope, disposed with it. Outside a scope, resolving fails with `no-scope`. */
export const scoped: Lifestyle = /* @__PURE__ */ defineLifestyle({ name: 'scoped', keep: 'scope' });

/** One instance for each call of `get`, `getAsync` or a lazy function. Like a transient, it is the caller's. */
export const perResolve: Lifestyle = /* @__PURE__ */ defineLifestyle({
  name: 'per-resolve',
  keep: 'resolve',
  place: (_, places) => places.call,
});

/**
 * Asks `choose` at every resolve which lifestyle to use. Each keeps its own instances.
 *
 * @param choose - Says which of the two applies at this moment.
 * @param whenTrue - The lifestyle while `choose` gives true.
 * @param whenFalse - The lifestyle while it gives false.
 *
 * @example
 * const perJobOrShared = hybrid(() => jobs.isRunning, scoped, singleton);
 */
export function hybrid(choose: () => boolean, whenTrue: Lifestyle, whenFalse: Lifestyle): Lifestyle {
  checkArgument('hybrid', 'choose', choose, aFunction);
  checkArgument('hybrid', 'whenTrue', whenTrue, aLifestyle);
  checkArgument('hybrid', 'whenFalse', whenFalse, aLifestyle);
  return defineLifestyle({
    name: `${whenTrue.name} or ${whenFalse.name}`,
    branches: [whenTrue, whenFalse],
    choose: () => (choose() ? whenTrue : whenFalse),
  });
}

// Components share instances, and may depend on each other, when they have the very same lifestyle.
const scopedOrs = new WeakMap<Lifestyle, Lifestyle>();

/**
 * Scoped inside a scope, `fallback` outside one.
 *
 * @param fallback - The lifestyle where there is no scope, such as `singleton`.
 */
export function scopedOr(fallback: Lifestyle): Lifestyle {
  checkArgument('scopedOr', 'the fallback', fallback, aLifestyle);
  const lifestyle =
    scopedOrs.get(fallback) ??
    defineLifestyle({
      name: `scoped or ${fallback.name}`,
      branches: [scoped, fallback],
      choose: (scope) => (scope === undefined ? fallback : scoped),
    });
  scopedOrs.set(fallback, lifestyle);
  return lifestyle;
}

/**
 * A lifestyle with a cache of your own. `cache` is called once for each component, and returns the function that
 * hands out its instances. They are built outside any scope, and disposed only if `dispose` is given.
 *
 * @param name - What messages and pictures call the lifestyle.
 * @param cache - Gets a function that builds a new instance, and returns one that gives the instance to use.
 *
 * @example
 * const perTenant = customLifestyle('per-tenant', <T>(create: () => T) => {
 *   const instances = new Map<string, T>();
 *   return () => {
 *     if (!instances.has(tenant())) instances.set(tenant(), create());
 *     return instances.get(tenant())!;
 *   };
 * });
 */
export function customLifestyle(name: string, cache: <T>(create: () => T) => () => T): Lifestyle {
  checkArgument('customLifestyle', 'the name', name, aName);
  checkArgument('customLifestyle', 'the cache', cache, aFunction);
  return defineLifestyle({ name, cache });
}
