import type { Container } from '@mortise/core';
import { hostOf, type GraphNode } from '@mortise/core/extend';
import { connect, type Library } from './bridge/connect.ts';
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
    const resolver = {
      resolve: () => container.get(key),
      // In strict mode awilix lets a singleton hold only what says this.
      get isLeakSafe() {
        return isSingleton(hostOf(container).nodeOf(key));
      },
    };
    other.register(id, resolver);
  },
};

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
