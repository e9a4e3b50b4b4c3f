import { aFunction, checkArgument } from '../errors/guards.ts';
import type { Class, Constructor, Injectable, Key, Resolved } from '../keys/key.ts';
import { aClass, aKey, nameOf } from '../keys/key.ts';
import { singleton } from '../lifestyles/lifestyle.ts';
import { checkDependencies } from './dependency-list.ts';
import type { EntriesFor, ListFor, OnlyIfFits } from './list-for.ts';
import type { NeverChosen, Note, Unless } from './overloads.ts';
import { classProvider, ProviderData } from './provider.ts';
import type { Consumer } from './request.ts';
import type { Checked, Provider, Takes } from './wiring.ts';

/** Lets the compiler pass a constructor's types on to its list. @hidden */
export function useClass<C>(type: C, inject: EntriesFor<C>, ...none: NeverChosen<C>): Provider<never>;
/**
 * Builds a class from the given dependencies, so the class need not know Mortise. Each call is a component of its own.
 *
 * @param type - The class to build.
 * @param inject - What to inject for each parameter of the constructor, in order.
 *
 * @example
 * container.register(Pool, useClass(Pool, [value('db://main'), Logger]));
 */
export function useClass<const D extends readonly Injectable[], T, P extends readonly unknown[] = Resolved<D>>(
  type: new (...args: Resolved<D> & Note<P>) => T,
  inject: D,
  ...none: OnlyIfFits<P, D>
): Provider<T>;
/**
 * The same. This form finds the wrong entry of a list, and lets `optional(key)` fill an optional field.
 *
 * @param type - The class to build.
 * @param inject - What to inject for each parameter of the constructor, in order.
 */
export function useClass<C extends Constructor, const D extends readonly Injectable[]>(
  type: C,
  inject: ListFor<C, D>,
): Provider<InstanceType<C>>;
/** For a generic helper that names the type arguments and passes `none` on. @hidden */
export function useClass<C extends Constructor, const D extends readonly Injectable[], IsInferred = never>(
  type: C,
  inject: D & Note<IsInferred>,
  ...none: Unless<IsInferred, Unless<Exclude<Takes<C, Resolved<D>>, true>>>
): Provider<InstanceType<C>>;
/**
 * Builds a class from its `static inject`. The same as passing the class itself.
 *
 * @param type - A class that needs nothing, or that has a `static inject`.
 */
export function useClass<C extends Constructor>(type: Checked<C>): Provider<InstanceType<C>>;
export function useClass(type: Class, inject?: readonly Injectable[]): Provider<unknown> {
  checkArgument('useClass', 'the type', type, aClass);
  return classProvider(type, inject);
}

function factoryProvider<T>(verb: string, form: 'call' | 'await', inject: unknown, make: unknown): Provider<T> {
  checkArgument(verb, 'the factory (after the dependency list)', make, aFunction);
  const dependencies = checkDependencies(verb, inject, (make as () => unknown).length);
  const { name } = make as { name: unknown };
  const label = name && typeof name === 'string' ? `factory ${name}` : 'factory';
  return new ProviderData('factory', label, dependencies, form, make);
}

/**
 * Calls a function with the given dependencies. Its result is injected as it is, even a promise.
 *
 * @param inject - What to inject for each parameter of `make`, in order.
 * @param make - Gets the dependencies, and returns the instance.
 *
 * @example
 * container.register(Cache, useFactory([Clock], (clock) => createCache({ clock })));
 */
export function useFactory<const D extends readonly Injectable[], T>(
  inject: D,
  make: (...args: Resolved<D>) => T,
): Provider<T> {
  return factoryProvider('useFactory', 'call', inject, make);
}

/**
 * Calls a function and awaits its result. Consumers need `getAsync` until the instance exists.
 *
 * @param inject - What to inject for each parameter of `make`, in order.
 * @param make - Gets the dependencies, and returns a promise of the instance.
 *
 * @example
 * container.register(Database, useAsyncFactory([Config], (config) => connect(config.url)), { lifestyle: singleton });
 */
export function useAsyncFactory<const D extends readonly Injectable[], T>(
  inject: D,
  make: (...args: Resolved<D>) => Promise<T>,
): Provider<T> {
  return factoryProvider('useAsyncFactory', 'await', inject, make);
}

/**
 * A ready-made value. It lives as long as the container, which never disposes it.
 *
 * @param value - What every consumer gets, as it is.
 */
export function useValue<T>(value: T): Provider<T> {
  const provider = new ProviderData('value', 'value', [], 'constant', value);
  provider.lifestyle = singleton;
  provider.owned = false;
  return provider;
}

/**
 * Another name for a registered service. It has the lifestyle of its target.
 *
 * @param key - The service whose instance is handed out.
 */
export function useExisting<T>(key: Key<T>): Provider<T> {
  checkArgument('useExisting', 'the key', key, aKey);
  const provider = new ProviderData('alias', `alias of ${nameOf(key)}`, [key], 'alias', undefined);
  provider.owned = false;
  return provider;
}

/**
 * Picks a provider for each injection point, once, at planning. The consumer is undefined for a direct resolve.
 *
 * @param choose - Gets the consumer, and returns the provider of its dependency.
 *
 * @example
 * container.register(Logger, useByConsumer((consumer) => useClass(NamedLogger, [value(consumer?.service.name)])));
 */
export function useByConsumer<T>(choose: (consumer: Consumer | undefined) => Provider<T>): Provider<T> {
  checkArgument('useByConsumer', 'the function', choose, aFunction);
  return new ProviderData('by-consumer', 'useByConsumer', [], 'choose', choose);
}
