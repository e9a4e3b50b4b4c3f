import { singleton, type Container, type Key, type RegisterOptions } from '@mortise/core';
import { defineDependency, defineProvider, nameOf, type GraphNode } from '@mortise/core/extend';
import type { FactoryProvider, InjectionToken } from '@nestjs/common';
import { isThenable } from '../request/promises.ts';
import type { Bridging } from './options.ts';
import { nestToken } from './token.ts';

/** A Nest provider on its way into the container. */
export interface Source {
  readonly key: Key<unknown>;
  /**
   * Fetches the instance, in an array so that discovery does not find it twice. Nest shows the courier's token when
   * the provider is missing, so that says what to do.
   */
  readonly courier: FactoryProvider;
}

export function sourcesOf(fromNest: Bridging['fromNest'] = []): Source[] {
  return fromNest.map((entry) => {
    const [key, token] = (Array.isArray(entry) ? entry : [entry, nestToken(entry as Key<unknown>)]) as [
      Key<unknown>,
      InjectionToken,
    ];
    const provide = Symbol(`fromNest: ${nameOf(key)}, whose module must be in the imports of MortiseModule`);
    return { key, courier: { provide, inject: [token], useFactory: (instance: unknown) => [instance] } };
  });
}

/**
 * Registers an instance of Nest's. Its `dispose` is called in place of the instance's own disposer. `reaches` gives the
 * exposed services that it depends on, so that those start before it and stop after it.
 */
export function registerSource(
  container: Container,
  key: Key<unknown>,
  createAsync: () => Promise<unknown>,
  options?: RegisterOptions<unknown>,
  reaches: () => readonly GraphNode[] = () => [],
): void {
  const label = 'its dependencies in Nest';
  const inNest = defineDependency({
    name: label,
    plan: (planner) => planner.node({ kind: 'constant', label, owned: false, reaches, create() {} }),
  });
  const definition = { kind: 'nest', label: 'a Nest provider', lifestyle: singleton, dependencies: [inNest] };
  container.register(key, defineProvider({ ...definition, createAsync: () => createAsync() }), options);
}

/** Nest awaits whatever it injects. A real promise settles; a proxy that answers `then` may never. */
export function wouldHang(instance: unknown): boolean {
  return isThenable(instance) && !(instance instanceof Promise);
}
