import type { Class, Container, Injectable, MortiseError } from '@mortise/core';
import { connect, type Library } from './bridge/connect.ts';
import { bindsClasses, hasBinding } from './bridge/inversify-bindings.ts';
import { waysFromSingletons } from './bridge/inversify-plans.ts';
import { wayFromSingleton } from './bridge/inversify-requests.ts';
import type { BridgeOptions } from './bridge/options.ts';
import { guardAgainstSingletons } from './bridge/singleton-guard.ts';

export type { BridgeEntry, BridgeOptions, TakeEntry } from './bridge/options.ts';

/** The part of inversify's `Container` that a bridge uses. */
export interface InversifyContainer {
  /** @param id - The service's identifier in that container. */
  isBound(id: string | symbol | Class): boolean;
  /** @param id - The service's identifier in that container. */
  get(id: string | symbol | Class): unknown;
  /** @param id - The service's identifier in that container. */
  getAsync(id: string | symbol | Class): Promise<unknown>;
  /** @param id - The service's identifier in that container. */
  bind(id: string | symbol | Class): { toDynamicValue(make: () => unknown): { inTransientScope(): unknown } };
}

/** Version 5 has no `getAsync`. */
export type AnyInversifyContainer = Omit<InversifyContainer, 'getAsync'> &
  Partial<Pick<InversifyContainer, 'getAsync'>>;

const inversify: Library<AnyInversifyContainer, string | symbol | Class> = {
  name: 'inversify',
  members: ['isBound', 'get', 'bind'],
  takesClasses: true,
  has: hasBinding,
  makesUnasked: (other, id) => typeof id === 'function' && bindsClasses(other),
  get: (other, id) => other.get(id),
  getAsync: (other, id) => (other.getAsync ? other.getAsync(id) : other.get(id)),
  bind(other, id, container, key) {
    const guard = guardAgainstSingletons(inversify.name, container, key);
    const make = (context?: unknown): unknown => {
      guard(() => wayFromSingleton(context));
      // Version 5 would inject a promise as it is.
      return other.getAsync ? nowOrLater(container, key) : container.get(key);
    };
    other.bind(id).toDynamicValue(make).inTransientScope();
  },
  waysFromSingletons,
};

/** inversify's `getAsync` awaits a promise, and its `get` refuses one. */
function nowOrLater(container: Container, key: Injectable): unknown {
  try {
    return container.get(key);
  } catch (error) {
    if ((error as MortiseError).code !== 'async-dependency') throw error;
    return container.getAsync(key);
  }
}

/**
 * Lets Mortise and a container of inversify hand out each other's services. Neither disposes the other's.
 *
 * @param container - Mortise's container. It must not be locked yet.
 * @param other - The container of inversify.
 * @param options - The services to `expose` to the other container, and those to `take` from it.
 *
 * @example
 * bridge(container, old, { expose: [TYPES.Clock], take: [{ key: TYPES.Mailer, lifestyle: singleton }] });
 */
export function bridge(
  container: Container,
  other: AnyInversifyContainer,
  options: BridgeOptions<string | symbol | Class, AnyInversifyContainer>,
): void {
  connect(inversify, container, other, options);
}
