import type { ModulesContainer } from '@nestjs/core';
import type { InstanceWrapper } from '@nestjs/core/injector/instance-wrapper.js';
import type { Module } from '@nestjs/core/injector/module.js';

/** Nest's record of a provider, controller or enhancer. */
export type Wrapper = InstanceWrapper;

/** The providers of a Nest application as one graph, which goes on through the container. */
export class Providers {
  /** For each exposed service, the providers that it needs by way of the container. */
  readonly throughContainer = new Map<Wrapper, readonly Wrapper[]>();

  constructor(
    readonly modules: ModulesContainer,
    /** The `MortiseModule`. */
    readonly own: Module,
  ) {}

  all(): Wrapper[] {
    const collections = [...this.modules.values()].flatMap((module) => [
      module.providers,
      module.controllers,
      module.injectables,
      module.middlewares,
    ]);
    return collections.flatMap((collection) => [...collection.values()] as Wrapper[]);
  }

  /** Nest notes these as it looks them up, which is a turn after the bootstrap began. */
  dependenciesOf(wrapper: Wrapper): readonly Wrapper[] {
    if (wrapper.host === this.own && this.throughContainer.has(wrapper)) return this.throughContainer.get(wrapper)!;
    if (wrapper.host === this.own) return [];
    const properties = wrapper.getPropertiesMetadata() ?? [];
    return [...(wrapper.getCtorMetadata() ?? []), ...properties.map((property) => property.wrapper)].filter(Boolean);
  }

  /** A shortest way from `start` to a further provider that `matches`, without `start`. */
  wayFrom(
    start: Wrapper,
    matches: (wrapper: Wrapper) => boolean,
    next = (wrapper: Wrapper): readonly Wrapper[] => this.dependenciesOf(wrapper),
  ): Wrapper[] | undefined {
    const ways = new Map<Wrapper, Wrapper[]>([[start, []]]);
    for (const [wrapper, way] of ways) {
      for (const dependency of next(wrapper)) {
        if (matches(dependency)) return [...way, dependency];
        if (!ways.has(dependency)) ways.set(dependency, [...way, dependency]);
      }
    }
    return undefined;
  }
}

export function isModuleClass(wrapper: Wrapper): boolean {
  return wrapper.token === wrapper.host?.metatype;
}

/** Waits until Nest has built a provider. Call it a turn after the bootstrap began. */
export async function built(wrapper: Wrapper): Promise<void> {
  const failure = wrapper.isTransient ? undefined : await wrapper.settlementSignal?.asPromise();
  if (failure) throw failure;
}
