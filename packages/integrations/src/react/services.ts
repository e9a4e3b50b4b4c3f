import type { Injectable, MortiseError, Resolver, Scope } from '@mortise/core';
import { passOver, read, waitFor, type Wait } from './wait.ts';

let lastId = 0;

/** What a provider gives to the components below it. */
export class Services {
  readonly id: number;
  /** Kept here, because React drops the state of a component that suspends before it has mounted. */
  readonly #waits = new Map<Injectable, Wait>();

  constructor(
    readonly resolver: Resolver & Pick<Scope, 'createScope'>,
    readonly scope: Scope | undefined,
  ) {
    lastId++;
    this.id = lastId;
  }

  /** Resolves during a render: gives the instance, suspends, or throws the failure. */
  resolve(dependency: Injectable): unknown {
    let wait = this.#waits.get(dependency);
    if (wait !== undefined) passOver(wait);
    // This comes first even after a wait, so that each component gets a transient of its own.
    try {
      return this.resolver.get(dependency);
    } catch (error) {
      if ((error as MortiseError).code !== 'async-dependency') throw error;
    }
    if (wait === undefined || performance.now() > (wait.expiresAt ?? Infinity)) {
      wait = waitFor(this.resolver.getAsync(dependency));
      this.#waits.set(dependency, wait);
    }
    return read(wait);
  }

  /** Lets go of an instance that was waited for, once a mounted component keeps it. */
  release(dependency: Injectable): void {
    if (this.#waits.get(dependency)?.state === 'fulfilled') this.#waits.delete(dependency);
  }
}
