import type { ComponentOptions, Container } from '@mortise/core';
import { ASYNC_DISPOSE, checkArgument, checkOptions, componentRules, MortiseError, nameOf } from '@mortise/core/extend';
import type { Service } from '../elements.ts';
import { aModule } from '../registering/exports.ts';
import { groupIn, hostFor, noCollection } from '../state.ts';
import { LoadedModule, loadFailed } from './loaded-module.ts';

/** A module that {@link extend} added. */
export interface Extended extends AsyncDisposable {
  /** Takes its elements out again, and disposes their singletons. If an open scope was handed one, that comes after its end. */
  dispose(): Promise<void>;
}

/**
 * Adds a module's classes for everyone, all or nothing. It locks the container, and the collection must exist.
 *
 * @param container - The running container to add to.
 * @param service - The key or the family whose collections get the new elements.
 * @param module - The exports of the plug-in, as `import()` gives them.
 * @param options - The `lifestyle` and disposal of the new elements.
 * @returns A handle. Dispose it to take the elements out again.
 *
 * @example
 * await using plugIn = extend(container, Listener, await import('./audit.js'));
 */
export function extend(
  container: Container,
  service: Service,
  module: object,
  options?: ComponentOptions<unknown>,
): Extended {
  const verb = 'extend';
  const host = hostFor(verb, container, service);
  checkArgument(verb, 'the module', module, aModule);
  checkOptions(verb, options, componentRules);
  const group = groupIn(host, service);
  if (group === undefined) {
    const problem = noCollection(service, false);
    throw new MortiseError(problem.code, problem.summary, { ...problem, path: [nameOf(service)] });
  }
  // A faulty or disposed container is not the module's failure.
  host.plan(() => []);

  let loaded: LoadedModule;
  try {
    loaded = new LoadedModule({ verb, host, group, service, options }, module);
  } catch (cause) {
    throw loadFailed('A module', service, cause);
  }
  group.extended.add(loaded);

  const dispose = (): Promise<void> => {
    group.extended.delete(loaded);
    return loaded.remove();
  };
  return { dispose, [ASYNC_DISPOSE]: dispose };
}
