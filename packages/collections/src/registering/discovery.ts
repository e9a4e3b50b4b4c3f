import type { ComponentOptions, Container, Provider } from '@mortise/core';
import { aFunction, checkOptions, componentRules } from '@mortise/core/extend';
import type { Service } from '../elements.ts';
import { changeGroup, collections, hostFor } from '../state.ts';
import type { ElementOptions } from './append.ts';
import { noteOpenClasses } from './open-classes.ts';
import { discover, elementsOf } from './scan-modules.ts';
import { optionsFor } from './shared-options.ts';

/**
 * Registers each export under the keys of `service` that its `static provides` or `providing` lists. Decorators are
 * passed over. Two exports for one key are `duplicate-registration`, and then nothing is registered.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param service - The key or the family to look for.
 * @param modules - The exports of each file, as `import()` or `importModules` gives them.
 * @param options - The `lifestyle` and disposal of everything that is found.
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
    for (const { source, label, keys, role } of found) {
      for (const key of keys) {
        if (role === 'decorator') passedOver.set(key, label);
        else current.container.register(key, source as Provider<unknown>, optionsFor(verb, source, chosen));
      }
    }
  });
  noteOpenClasses(verb, host, service, found);
}

/**
 * Appends each export that provides `service`, except decorators and composites.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param service - The key or the family to look for.
 * @param modules - The exports of each file, as `import()` or `importModules` gives them.
 * @param options - The `lifestyle`, disposal and condition of everything that is found.
 */
export function appendDiscovered(
  container: Container,
  service: Service,
  modules: readonly object[],
  options?: ElementOptions<unknown>,
): void {
  const verb = 'appendDiscovered';
  const host = hostFor(verb, container, service);
  checkOptions(verb, options, { ...componentRules, when: aFunction });
  const found = discover(verb, service, modules);
  const elements = elementsOf(verb, found, options, host.origin);
  changeGroup(verb, host, service, (group) => elements.forEach((element) => group.add(element)));
  noteOpenClasses(verb, host, service, found);
}
