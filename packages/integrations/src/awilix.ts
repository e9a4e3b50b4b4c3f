import type { Container, Injectable } from '@mortise/core';
import { hostOf, MortiseError, nameOf, type GraphNode } from '@mortise/core/extend';
import { singletonProbe } from './bridge/awilix-probe.ts';
import { connect, type Library } from './bridge/connect.ts';
import { scopedPartOf } from './bridge/held.ts';
import { keptBySingleton } from './bridge/messages.ts';
import type { BridgeOptions } from './bridge/options.ts';

export type { BridgeEntry, BridgeOptions, TakeEntry } from './bridge/options.ts';

/** The part of an awilix container that a bridge uses. */
export interface AwilixContainer {
  hasRegistration(id: string | symbol): boolean;
  resolve(id: string | symbol): unknown;
  register(id: string | symbol, resolver: { resolve: () => unknown }): unknown;
}

const awilix: Library<AwilixContainer, string | symbol> = {
  name: 'awilix',
  methods: ['hasRegistration', 'resolve', 'register'],
  takesClasses: false,
  has: (other, id) => other.hasRegistration(id),
  get: (other, id) => other.resolve(id),
  bind(other, id, container, key) {
    let guard: (() => void) | undefined;
    const resolver = {
      resolve(): unknown {
        // What the service holds is known only once the container has locked.
        guard ??= guardAgainstSingletons(other, container, key);
        guard();
        return container.get(key);
      },
      // In strict mode awilix lets a singleton hold only what says this.
      get isLeakSafe() {
        return isSingleton(hostOf(container).nodeOf(key));
      },
    };
    other.register(id, resolver);
  },
};

/** Makes a function that throws if awilix is building a singleton, and the service holds something of a scope. */
function guardAgainstSingletons(other: AwilixContainer, container: Container, service: Injectable): () => void {
  const scoped = scopedPartOf(hostOf(container).nodeOf(service));
  if (scoped === undefined) return () => undefined;
  const wayFromSingleton = singletonProbe(other);
  return () => {
    const way = wayFromSingleton();
    if (way === undefined) return;
    const { code, summary, fix } = keptBySingleton(awilix.name, way, scoped);
    throw new MortiseError(code, summary, { fix, path: [...way.slice(0, -1), nameOf(service)] });
  };
}

function isSingleton({ lifestyle, dependencies }: GraphNode): boolean {
  return lifestyle === undefined ? dependencies.every(isSingleton) : lifestyle.keep === 'container';
}

/**
 * Lets Mortise and a container of awilix hand out each other's services. Neither disposes the other's.
 *
 * @example
 * bridge(container, old, { expose: [{ key: Clock, id: 'clock' }], take: [{ key: 'mailer', lifestyle: singleton }] });
 */
export function bridge(
  container: Container,
  other: AwilixContainer,
  options: BridgeOptions<string | symbol, AwilixContainer>,
): void {
  connect(awilix, container, other, options);
}
