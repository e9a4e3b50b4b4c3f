import type { Key, Provider } from '@mortise/core';
import { aKey, checkArgument, defineProvider, isKey, nameOf, type Rule } from '@mortise/core/extend';

/** One call of a method. */
export interface Invocation {
  /** The real object. */
  readonly target: object;
  readonly method: string | symbol;
  /** Change them in place to change the call. */
  readonly args: unknown[];
  /** Calls the real method. It may be called again, to retry, or not at all. */
  proceed(): unknown;
}

/** Stands between a caller and every method of a service. What it returns is the method's result. */
export interface Interceptor {
  /**
   * @param invocation - The call's target, method and arguments, and a `proceed` that makes it.
   * @returns What the caller gets.
   */
  intercept(invocation: Invocation): unknown;
}

type Method = (...args: unknown[]) => unknown;

const anInterceptor: Rule = [
  'an object with an intercept method',
  (value) => typeof (value as Partial<Interceptor> | null | undefined)?.intercept === 'function',
];

/**
 * A decorator that passes every method call on `key` through an interceptor, given as a key or as an object.
 *
 * @param key - The service that is being decorated.
 * @param interceptor - An object with an `intercept` method, or the key of one to inject.
 *
 * @example
 * decorate(container, Payments, useInterceptor(Payments, Timing));
 */
export function useInterceptor<T extends object>(
  key: Key<T>,
  interceptor: Key<Interceptor> | Interceptor,
): Provider<T> {
  checkArgument('useInterceptor', 'the key', key, aKey);
  // The proxy shows its target's dispose methods, and the target has an owner already.
  const common = { kind: 'interceptor', owned: false };
  if (isKey(interceptor)) {
    const label = `interceptor ${nameOf(interceptor)}`;
    const dependencies = [key, interceptor as Key<Interceptor>] as const;
    return defineProvider({
      ...common,
      label,
      dependencies,
      create: (target, found) => intercepted(target as T, found as Interceptor),
    });
  }
  checkArgument('useInterceptor', 'an interceptor that is not a key', interceptor, anInterceptor);
  return defineProvider({ ...common, dependencies: [key], create: (target) => intercepted(target as T, interceptor) });
}

function intercepted<T extends object>(target: T, interceptor: Interceptor): T {
  checkArgument('useInterceptor', 'the interceptor', interceptor, anInterceptor);
  checkArgument('useInterceptor', 'the service', target, ['an object', (value) => Object(value) === value]);
  const wrappers = new Map<string | symbol, { real: unknown; wrapper: Method }>();

  const call = (method: string | symbol, real: Method, args: unknown[]): unknown =>
    interceptor.intercept({ target, method, args, proceed: () => Reflect.apply(real, target, args) });

  function read(property: string | symbol): unknown {
    const real: unknown = Reflect.get(target, property, target);
    if (typeof real !== 'function' || property === 'constructor') return real;
    if (wrappers.get(property)?.real !== real) {
      // A proxy too, so that a function keeps its own members and a class can still be constructed.
      const wrapper = new Proxy(real as Method, { apply: (method, _, args) => call(property, method, args) });
      wrappers.set(property, { real, wrapper });
    }
    return wrappers.get(property)!.wrapper;
  }

  // A proxy may not misreport the properties of a frozen object, so it stands on a blank one.
  const blank = typeof target === 'function' ? () => undefined : {};
  return new Proxy(blank, {
    get: (_, property) => read(property),
    set: (_, property, value) => Reflect.set(target, property, value, target),
    has: (_, property) => Reflect.has(target, property),
    deleteProperty: (_, property) => Reflect.deleteProperty(target, property),
    defineProperty: (_, property, descriptor) => Reflect.defineProperty(target, property, descriptor),
    ownKeys: () => Reflect.ownKeys(target),
    getPrototypeOf: () => Reflect.getPrototypeOf(target),
    getOwnPropertyDescriptor(_, property) {
      const descriptor = Reflect.getOwnPropertyDescriptor(target, property);
      return descriptor && { ...descriptor, configurable: true };
    },
    apply: (_, _receiver, args: unknown[]) => call('call', target as Method, args),
  }) as T;
}
