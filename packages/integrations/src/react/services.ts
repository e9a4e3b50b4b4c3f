import type { Injectable, MortiseError, Resolver, Scope } from '@mortise/core';
import { hasExpired, read, waitFor, type Wait } from './wait.ts';

/** What a provider gives to the components below it. */
export interface Services {
  readonly id: number;
  readonly resolver: Resolver & Pick<Scope, 'createScope'>;
  readonly scope: Scope | undefined;
  /** Resolves during a render: gives the instance, suspends, or throws the failure. */
  resolve(dependency: Injectable): unknown;
  /** Lets go of an instance that was waited for, once a mounted component keeps it. */
  release(dependency: Injectable): void;
}

let lastId = 0;

export function createServices(resolver: Services['resolver'], scope: Scope | undefined): Services {
  // Kept here, because React drops the state of a component that suspends before it has mounted.
  const waits = new Map<Injectable, Wait>();
  lastId++;
  return {
    id: lastId,
    resolver,
    scope,
    resolve(dependency) {
      // This comes first even after a wait, so that each component gets a transient of its own.
      try {
        return resolver.get(dependency);
      } catch (error) {
        if ((error as MortiseError).code !== 'async-dependency') throw error;
      }
      const known = waits.get(dependency);
      if (!known || hasExpired(known)) waits.set(dependency, waitFor(resolver.getAsync(dependency)));
      return read(waits.get(dependency)!);
    },
    release(dependency) {
      if (waits.get(dependency)?.state === 'fulfilled') waits.delete(dependency);
    },
  };
}
