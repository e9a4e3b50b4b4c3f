import type { Checked, Constructor, Injectable, Provider, Source } from '@mortise/core';
import { aFunction, anObject, checkArgument, finishing } from '@mortise/core/extend';
import { fields } from './fields.ts';

/** What a class or a provider makes. */
export type Made<S> = S extends Provider<infer T> ? T : S extends Constructor<infer T> ? T : never;

/** A dependency for any of the properties of `T`. */
export type Properties<T> = { readonly [K in keyof T]?: Injectable<T[K]> };

/**
 * Sets properties on each new instance, after its constructor. They are dependencies like any other.
 *
 * @param source - The class or the provider that makes the instance.
 * @param properties - For each property to set, the dependency that fills it.
 *
 * @example
 * container.register(Report, withProperties(Report, { logger: Logger }));
 */
export function withProperties<S extends Source<object>>(
  source: Checked<S>,
  properties: Properties<Made<S>>,
): Provider<Made<S>> {
  checkArgument('withProperties', 'the properties', properties, anObject);
  return finishing('withProperties', source as Source<Made<S>>, {
    dependencies: [fields(properties as Record<string, Injectable>)],
    run: (instance, [values]) => Object.assign(instance as object, values),
  });
}

/**
 * Awaits `init` for each new instance, before anyone gets it. Consumers need `getAsync`, or `start()` for a singleton.
 *
 * @param source - The class or the provider that makes the instance.
 * @param init - Gets the new instance, and finishes it. If it fails, so does the resolve.
 *
 * @example
 * container.register(Cache, withInit(Cache, (cache) => cache.warmUp()), { lifestyle: singleton });
 */
export function withInit<S extends Source<unknown>>(
  source: Checked<S>,
  init: (instance: Made<S>) => unknown,
): Provider<Made<S>> {
  checkArgument('withInit', 'the function', init, aFunction);
  return finishing('withInit', source as Source<Made<S>>, { run: (instance) => init(instance), awaits: true });
}
