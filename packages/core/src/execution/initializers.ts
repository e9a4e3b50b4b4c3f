import { isStrayPromise } from '../errors/probe.ts';
import { extendsKey, type Key } from '../keys/key.ts';
import type { Node } from '../planning/node.ts';
import { reach } from '../planning/traversal.ts';
import type { Origin } from '../registration/origin.ts';
import type { Registry } from '../registration/registry.ts';
import type { InitializerTarget } from './hooks.ts';
import { asynchronousInitializer } from './messages.ts';

export interface Initializer {
  readonly key: Key<unknown>;
  readonly action: (instance: unknown) => unknown;
  readonly when: ((target: InitializerTarget) => boolean) | undefined;
  readonly origin: Origin | undefined;
}

/** Finds the initializers of each component. */
export class Initializers {
  /** For each node, the aliases that hand its instances out as further services. */
  private readonly aliases = new WeakMap<Node, Set<Node>>();

  constructor(
    private readonly all: readonly Initializer[],
    private readonly registry: Registry,
  ) {}

  /** An alias creates nothing, so the initializers of its service go to the node that does. */
  noteAliases(nodes: readonly Node[]): void {
    for (const node of nodes) {
      if (node.form !== 'alias' || !this.all.some(({ key }) => extendsKey(node.service, key))) continue;
      const maker = [...reach([node], passedOn).keys()].at(-1)!;
      this.aliases.set(maker, (this.aliases.get(maker) ?? new Set()).add(node));
    }
  }

  /** What initializes an instance of `node`; undefined if there is nothing to do. */
  for(node: Node): ((instance: unknown) => void) | undefined {
    if (node.provider === undefined || passedOn(node).length > 0) return undefined;
    const nodes = [node, ...(this.aliases.get(node) ?? [])];
    const matching = this.all.filter((initializer) =>
      nodes.some((each) => this.applies(initializer, each, each === node)),
    );
    let accepted: Initializer[] | undefined;
    return (
      matching[0] &&
      ((instance) => {
        for (const { key, action } of (accepted ??= matching.filter(({ when }) => when?.(node) ?? true))) {
          const result = action(instance);
          if (result !== instance && isStrayPromise(result)) throw asynchronousInitializer(key);
        }
      })
    );
  }

  /** Hiding makes a key another service, but leaves an instance of a class just that. */
  private applies({ key, origin }: Initializer, node: Node, isMaker: boolean): boolean {
    const isOfClass = isMaker && extendsKey(node.implementation, key);
    if (!isOfClass && !extendsKey(node.service, key)) return false;
    if (isOfClass && this.registry.seenFrom(origin, key) === this.registry) return true;
    return this.registry.sees(origin, key, node.undecorated.registration);
  }
}

/** The node whose instance `node` passes on, or only stands in for, as an interceptor does. */
function passedOn({ form, dependencies, wraps, provider }: Node): readonly Node[] {
  if (form === 'alias') return dependencies;
  return wraps && form !== 'constant' && !provider!.owned ? [wraps] : [];
}
