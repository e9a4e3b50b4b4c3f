import { useClass, type ComponentOptions, type Container } from '@mortise/core';
import { aFunction, checkOptions, componentRules, nameOf } from '@mortise/core/extend';
import type { Service } from '../elements.ts';
import { changeGroup, collections, hostFor } from '../state.ts';
import type { ElementOptions } from './append.ts';
import { discover, discoverElements } from './scan-modules.ts';

/**
 * Registers each exported class under the keys of `service` that its `static provides` lists. Decorators are passed
 * over. Two classes for one key are `duplicate-registration`, and then nothing is registered.
 *
 * @example
 * registerDiscovered(container, Handler, [await import('./handlers.js')]);
 */
export function registerDiscovered(
  container: Container,
  service: Service,
  modules: readonly object[],
  options?: ComponentOptions<unknown>,
): void {
  const verb = 'registerDiscovered';
  const host = hostFor(verb, container, service);
  checkOptions(verb, options, componentRules);
  const found = discover(verb, service, modules);
  const chosen = { ...options };
  host.configure(verb, collections, ({ passedOver }, current) => {
    for (const { type, keys, role } of found) {
      for (const key of keys) {
        if (role === 'decorator') passedOver.set(key, nameOf(type));
        else current.container.register(key, useClass(type), chosen);
      }
    }
  });
}

/** Appends each exported class that provides `service`, except decorators and composites. */
export function appendDiscovered(
  container: Container,
  service: Service,
  modules: readonly object[],
  options?: ElementOptions<unknown>,
): void {
  const verb = 'appendDiscovered';
  const host = hostFor(verb, container, service);
  checkOptions(verb, options, { ...componentRules, when: aFunction });
  const found = discoverElements(verb, service, modules, options, host.origin);
  changeGroup(verb, host, service, (group) => found.forEach((element) => group.add(element)));
}
