import type { Class, Container } from '@mortise/core';
import { connect, type Library } from './bridge/connect.ts';
import type { BridgeOptions } from './bridge/options.ts';

export type { BridgeEntry, BridgeOptions, TakeEntry } from './bridge/options.ts';

/** The part of tsyringe's `DependencyContainer` that a bridge uses. Its own type for an id leaves out abstract classes. */
export interface TsyringeContainer {
  /**
   * @param id - The service's identifier in that container.
   * @param recursive - Whether to look in its parents too.
   */
  isRegistered(id: string | symbol, recursive: boolean): boolean;
  /** @param id - The service's identifier in that container. */
  resolve(id: string | symbol): unknown;
  /**
   * @param id - The service's identifier in that container.
   * @param provider - Gets the service from Mortise.
   */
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
 * @param container - Mortise's container. It must not be locked yet.
 * @param other - The container of tsyringe.
 * @param options - The services to `expose` to the other container, and those to `take` from it.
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
