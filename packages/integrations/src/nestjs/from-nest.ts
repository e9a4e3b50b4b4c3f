import { singleton, type Container, type Key } from '@mortise/core';
import { defineProvider, invalid, nameOf } from '@mortise/core/extend';
import { Scope, type InjectionToken, type Provider } from '@nestjs/common';
import type { ModuleRef } from '@nestjs/core';
import { setImmediate } from 'node:timers/promises';
import type { Bridging } from './options.ts';
import { nestToken } from './token.ts';

/** A Nest provider on its way into the container. */
export interface Source {
  readonly key: Key<unknown>;
  readonly token: InjectionToken;
}

export function sourcesOf(fromNest: Bridging['fromNest'] = []): Source[] {
  return fromNest.map((entry) => {
    const [key, token] = Array.isArray(entry) ? entry : [entry, nestToken(entry as Key<unknown>)];
    return { key, token } as Source;
  });
}

export function registerSource(container: Container, { key }: Source, createAsync: () => Promise<unknown>): void {
  container.register(
    key,
    defineProvider({ kind: 'nest', label: 'a Nest provider', lifestyle: singleton, owned: false, createAsync }),
  );
}

/**
 * Hands Nest's instances to the container as Nest makes them. Waiting for each on its own lets one side's providers
 * depend on the other's in any order.
 */
export class Arrivals {
  private readonly waiting = new Map<Source, { promise: Promise<unknown>; resolve?: (instance: unknown) => void }>();
  private readonly arrived = new Set<Source>();

  constructor(private readonly moduleRef: ModuleRef) {}

  deliver(source: Source, instance: unknown): void {
    this.arrived.add(source);
    this.placeOf(source).resolve!(instance);
  }

  async instanceOf(source: Source): Promise<unknown> {
    await setImmediate();
    // Nest never calls the courier of a request-scoped provider at bootstrap, and this would wait for ever.
    if (!this.arrived.has(source) && this.moduleRef.introspect(source.token as symbol).scope === Scope.REQUEST) {
      throw invalid(
        `fromNest: ${nameOf(source.key)} is request-scoped in Nest.`,
        'Make it a scope value, and set it in setup.',
      );
    }
    return this.placeOf(source).promise;
  }

  private placeOf(source: Source): { promise: Promise<unknown>; resolve?: (instance: unknown) => void } {
    if (!this.waiting.has(source)) {
      let resolve;
      const promise = new Promise((settle) => (resolve = settle));
      this.waiting.set(source, { promise, resolve });
    }
    return this.waiting.get(source)!;
  }
}

/** The Nest provider that delivers one source. Nest shows its token when the source is missing, so that says what to do. */
export function courier(source: Source): Provider {
  return {
    provide: Symbol(`fromNest: ${nameOf(source.key)}, whose module must be in the imports of MortiseModule`),
    inject: [Arrivals, source.token],
    useFactory: (arrivals: Arrivals, instance: unknown) => (arrivals.deliver(source, instance), true),
  };
}
