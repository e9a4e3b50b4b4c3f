import { nameOf } from '../keys/key.ts';
import type { Registration } from './registration.ts';

/** Finds the services that a missing key may have been mistaken for, without searching every registration. */
export class Lookalikes {
  private readonly byName = new Map<string, Set<object>>();
  private readonly byImplementation = new Map<unknown, Set<object>>();

  add({ service, provider }: Registration): void {
    file(this.byName, nameOf(service), service);
    if (provider?.implementation !== undefined) file(this.byImplementation, provider.implementation, service);
  }

  get isEmpty(): boolean {
    return this.byName.size === 0;
  }

  hasNamesake(service: object): boolean {
    const namesakes = this.byName.get(nameOf(service));
    return namesakes !== undefined && namesakes.size > (namesakes.has(service) ? 1 : 0);
  }

  /** The other services that `type` is or was registered for. */
  implementedBy(type: unknown): object[] {
    return [...(this.byImplementation.get(type) ?? [])].filter((service) => service !== type);
  }
}

function file<K>(index: Map<K, Set<object>>, key: K, service: object): void {
  index.set(key, (index.get(key) ?? new Set()).add(service));
}
