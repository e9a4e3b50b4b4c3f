import type { Container, Dependency, Injectable, Key } from '@mortise/core';
import { aBoolean, aFunction, anInjectable, anObject, checkArgument, checkOptions } from '@mortise/core/extend';
import { hostOf, nameOf, type Host } from '@mortise/core/extend';
import { extension } from './extension.ts';
import type { OwnHooks, ServiceHooks } from './hooks.ts';
import { managedTwice, noHooks } from './messages.ts';

const HOOK_RULES = { start: aFunction, stop: aFunction, health: aFunction, ingress: aBoolean, critical: aBoolean };

/**
 * Has the application start, stop and check a singleton. Given `all(key)`, it does so for each element.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param key - A singleton's key, or `all(key)` for a collection of singletons.
 * @param hooks - The `start`, `stop` and `health` hooks, and the flags `ingress` and `critical`.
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
  checkOptions('manage', hooks, HOOK_RULES);
  const { start, stop, health, ingress, critical } = hooks;
  if (!start && !stop && !health) throw noHooks(nameOf(key));

  const bound = { start: start?.bind(hooks), stop: stop?.bind(hooks), health: health?.bind(hooks) };
  addHooks('manage', host, key, { ...bound, ingress, critical });
}

export function addHooks(verb: string, host: Host, key: Injectable, hooks: OwnHooks<unknown>): void {
  host.configure(verb, extension, ({ calls }, { origin }) => {
    const ofOrigin = calls.get(origin) ?? new Map<Injectable, ServiceHooks<unknown>>();
    if (ofOrigin.has(key)) throw managedTwice(nameOf(key));
    ofOrigin.set(key, hooks);
    calls.set(origin, ofOrigin);
  });
}
