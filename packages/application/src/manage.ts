import type { Container, Dependency, Injectable, Key } from '@mortise/core';
import { aBoolean, aFunction, anInjectable, anObject, checkArgument, checkOptions } from '@mortise/core/extend';
import { hostOf, nameOf } from '@mortise/core/extend';
import { extension } from './extension.ts';
import type { ServiceHooks } from './hooks.ts';
import { managedTwice, noHooks } from './messages.ts';

/**
 * Has the application start, stop and check a singleton. Given `all(key)`, it does so for each element.
 *
 * @example
 * manage(container, Pool, { start: (pool) => pool.connect(), stop: (pool) => pool.end(), health: (pool) => pool.ping() });
 */
export function manage<T>(
  container: Container,
  key: Key<T> | Dependency<Iterable<T>>,
  hooks: ServiceHooks<NoInfer<T>>,
): void;
export function manage(container: Container, key: Injectable, hooks: ServiceHooks<unknown>): void {
  const host = hostOf(container, 'manage');
  checkArgument('manage', 'the key', key, anInjectable);
  checkArgument('manage', 'the hooks', hooks, anObject);
  checkOptions('manage', hooks, { start: aFunction, stop: aFunction, health: aFunction, ingress: aBoolean });
  const { start, stop, health, ingress } = hooks;
  if (!(start ?? stop ?? health)) throw noHooks(nameOf(key));

  const copy = { start: start?.bind(hooks), stop: stop?.bind(hooks), health: health?.bind(hooks), ingress };
  host.configure('manage', extension, ({ calls }, { origin }) => {
    const ofOrigin = calls.get(origin) ?? new Map<Injectable, ServiceHooks<unknown>>();
    if (ofOrigin.has(key)) throw managedTwice(nameOf(key));
    calls.set(origin, ofOrigin.set(key, copy));
  });
}
