import type { Container } from '@mortise/core';
import { hostOf, type GraphNode } from '@mortise/core/extend';
import { singletonProbe } from './bridge/awilix-probe.ts';
import { connect, type Library } from './bridge/connect.ts';
import type { BridgeOptions } from './bridge/options.ts';
import { guardAgainstSingletons, type WayFromSingleton } from './bridge/singleton-guard.ts';

export type { BridgeEntry, BridgeOptions, TakeEntry } from './bridge/options.ts';

/** The part of an awilix container that a bridge uses. */
export interface AwilixContainer {
  /** @param id - The service's identifier in that container. */
  hasRegistration(id: string | symbol): boolean;
  /** @param id - The service's identifier in that container. */
  resolve(id: string | symbol): unknown;
  /**
   * @param id - The service's identifier in that container.
   * @param resolver - Gets the service from Mortise.
   */
  register(id: string | symbol, resolver: { resolve: () => unknown }): unknown;
}

/** Versions before 7 have no `hasRegistration`. */
export type AnyAwilixContainer =
  AwilixContainer | (Omit<AwilixContainer, 'hasRegistration'> & { readonly registrations: object });

const awilix: Library<AnyAwilixContainer, string | symbol> = {
  name: 'awilix',
  members: ['resolve', 'register', ['hasRegistration', 'registrations']],
  takesClasses: false,
  has: (other, id) => ('hasRegistration' in other ? other.hasRegistration(id) : Object.hasOwn(other.registrations, id)),
  get: (other, id) => other.resolve(id),
  bind(other, id, container, key) {
    const guard = guardAgainstSingletons(awilix.name, container, key);
    let probe: WayFromSingleton | undefined;
    const findWay: WayFromSingleton = () => {
      probe ??= singletonProbe(other);
      return probe();
    };
    const resolver = {
      resolve(): unknown {
        guard(findWay);
        return container.get(key);
      },
      // Strict awilix lets only transients hold what does not say this. The guard keeps singletons from what is scoped.
      get isLeakSafe() {
        return isReused(hostOf(container).nodeOf(key));
      },
    };
    other.register(id, resolver);
  },
};

function isReused({ lifestyle, dependencies }: GraphNode): boolean {
  if (lifestyle === undefined) return dependencies.every(isReused);
  return lifestyle.keep === 'container' || lifestyle.keep === 'scope';
}

/**
 * Lets Mortise and a container of awilix hand out each other's services. Neither disposes the other's.
 *
 * @param container - Mortise's container. It must not be locked yet.
 * @param other - The container of awilix.
 * @param options - The services to `expose` to the other container, and those to `take` from it.
 *
 * @example
 * bridge(container, old, { expose: [{ key: Clock, id: 'clock' }], take: [{ key: 'mailer', lifestyle: singleton }] });
 */
export function bridge(
  container: Container,
  other: AnyAwilixContainer,
  options: BridgeOptions<string | symbol, AnyAwilixContainer>,
): void {
  connect(awilix, container, other, options);
}
