import type { Class, Container } from '@mortise/core';
import { connect, type Library } from './bridge/connect.ts';
import type { BridgeOptions } from './bridge/options.ts';

export type { BridgeEntry, BridgeOptions, TakeEntry } from './bridge/options.ts';

/** The part of tsyringe's `DependencyContainer` that a bridge uses. Its own type for an id leaves out abstract classes. */
export interface TsyringeContainer {
  isRegistered(id: string | symbol, recursive: boolean): boolean;
  resolve(id: string | symbol): unknown;
  register(id: string | symbol, provider: { useFactory: () => unknown }): unknown;
}

const tsyringe: Library<TsyringeContainer, string | symbol | Class> = {
  name: 'tsyringe',
  members: ['isRegistered', 'resolve', 'register'],
  takesClasses: true,
  has: (other, id) => other.isRegistered(id as string, true),
  makesUnasked: (_other, id) => typeof id === 'function',
  get: (other, id) => other.resolve(id as string),
  bind: (other, id, container, key) => other.register(id as string, { useFactory: () => container.get(key) }),
};

/**
 * Lets Mortise and a container of tsyringe hand out each other's services. Neither disposes the other's.
 *
 * @example
 * bridge(container, old, { expose: [Clock], take: [{ key: Mailer, lifestyle: singleton }] });
 */
export function bridge(
  container: Container,
  other: TsyringeContainer,
  options: BridgeOptions<string | symbol | Class, TsyringeContainer>,
): void {
  connect(tsyringe, container, other, options);
}
