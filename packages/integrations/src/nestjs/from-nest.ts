import { singleton, type Container, type Key, type RegisterOptions } from '@mortise/core';
import { defineProvider, nameOf } from '@mortise/core/extend';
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

/** Registers an instance of Nest's. Its `dispose` is called in place of the instance's own disposer. */
export function registerSource(
  container: Container,
  key: Key<unknown>,
  createAsync: () => Promise<unknown>,
  options?: RegisterOptions<unknown>,
): void {
  const provider = defineProvider({ kind: 'nest', label: 'a Nest provider', lifestyle: singleton, createAsync });
  container.register(key, provider, options);
}

/** Nest awaits whatever it injects. A real promise settles; a proxy that answers `then` may never. */
export function wouldHang(instance: unknown): boolean {
  return isThenable(instance) && !(instance instanceof Promise);
}
