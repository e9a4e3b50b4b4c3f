import type { Class, Container, Injectable, MortiseError } from '@mortise/core';
import { connect, type Library } from './bridge/connect.ts';
import { waysFromSingletons } from './bridge/inversify-plans.ts';
import type { BridgeOptions } from './bridge/options.ts';

export type { BridgeEntry, BridgeOptions, TakeEntry } from './bridge/options.ts';

/** The part of inversify's `Container` that a bridge uses. */
export interface InversifyContainer {
  isBound(id: string | symbol | Class): boolean;
  get(id: string | symbol | Class): unknown;
  getAsync(id: string | symbol | Class): Promise<unknown>;
  bind(id: string | symbol | Class): { toDynamicValue(make: () => unknown): { inTransientScope(): unknown } };
}

const inversify: Library<InversifyContainer, string | symbol | Class> = {
  name: 'inversify',
  methods: ['isBound', 'get', 'getAsync', 'bind'],
  takesClasses: true,
  has: (other, id) => other.isBound(id),
  get: (other, id) => other.get(id),
  getAsync: (other, id) => other.getAsync(id),
  bind: (other, id, container, key) =>
    other
      .bind(id)
      .toDynamicValue(() => nowOrLater(container, key))
      .inTransientScope(),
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
 * @example
 * bridge(container, old, { expose: [TYPES.Clock], take: [{ key: TYPES.Mailer, lifestyle: singleton }] });
 */
export function bridge(
  container: Container,
  other: InversifyContainer,
  options: BridgeOptions<string | symbol | Class, InversifyContainer>,
): void {
  connect(inversify, container, other, options);
}
