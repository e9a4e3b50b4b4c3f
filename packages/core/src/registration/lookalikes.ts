import { memberOf } from '../keys/family.ts';
import { extendsKey, nameOf, type Key } from '../keys/key.ts';
import type { Registration } from './registration.ts';
import type { Registry } from './registry.ts';

/** The services that an unregistered key may have been mistaken for. */
export interface Lookalikes {
  /** The key or its family, if another of the same name is registered. */
  readonly namesake: object | undefined;
  /** The services that the key is the implementation of. */
  readonly implemented: readonly object[];
  /** A member of its family for a base class of its argument. */
  readonly base: object | undefined;
}

/** The services of a registry by name and by implementation. */
export class LookalikeIndex {
  private readonly services = new Map<unknown, Set<object>>();

  constructor(private readonly registry: Registry) {}

  add({ service, provider }: Registration): void {
    for (const trait of [nameOf(service), provider?.implementation]) {
      if (!this.services.has(trait)) this.services.set(trait, new Set());
      this.services.get(trait)!.add(service);
    }
  }

  find(key: Key<unknown>): Lookalikes {
    const { services, registry } = this;
    const { family, args: [arg] = [] } = memberOf(key) ?? {};
    const hasBase = typeof arg === 'function' && Object.getPrototypeOf(arg) !== Function.prototype;
    const hasNamesake = (own: object | undefined): boolean => {
      const named = own && services.get(nameOf(own));
      if (named === undefined) return false;
      return named.size > 1 || !named.has(own!);
    };
    return {
      namesake: [key, family].find(hasNamesake),
      implemented: [...(services.get(key) ?? [])].filter(
        (other) => other !== key && registry.of(other).some(({ provider }) => provider?.implementation === key),
      ),
      base: hasBase
        ? registry.membersOf(family).find((other) => other !== key && extendsKey(arg, memberOf(other)!.args[0]))
        : undefined,
    };
  }
}
