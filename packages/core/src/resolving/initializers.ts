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
  private readonly aliases = new WeakMap<Node, Node[]>();
  /** The aliases that were planned after their maker had run, each with it. They initialize what passes through them. */
  private readonly lateAliases = new WeakMap<Node, Node>();
  private readonly initializedLate = new Map<Initializer, WeakSet<object>>();

  constructor(
    private readonly all: readonly Initializer[],
    private readonly registry: Registry,
  ) {}

  /** An alias creates nothing, so the initializers of its service go to the node that does, unless that has run already. */
  noteAliases(nodes: readonly Node[]): void {
    for (const node of nodes) {
      if (node.form !== 'alias' || !this.all.some(({ key }) => extendsKey(node.service, key))) continue;
      const maker = [...reach([node], passedOn).keys()].at(-1)!;
      if (maker.component && maker.provider) this.lateAliases.set(node, maker);
      else this.aliases.set(maker, [...(this.aliases.get(maker) ?? []).filter(({ removed }) => !removed), node]);
    }
  }

  /** What initializes an instance of `node`; undefined if there is nothing to do. */
  for(node: Node): ((instance: unknown) => void) | undefined {
    const maker = this.lateAliases.get(node);
    const done = this.ofMaker(maker ?? node);
    const matching = maker ? this.all.filter((each) => this.applies(each, node, false) && !done.includes(each)) : done;
    if (matching.length === 0) return undefined;
    let accepted: Initializer[] | undefined;
    return (instance) => {
      accepted ??= matching.filter(({ when }) => when?.(maker ?? node) ?? true);
      for (const initializer of accepted) {
        if (maker && Object(instance) === instance) this.runOnce(initializer, instance as object);
        else run(initializer, instance);
      }
    };
  }

  private ofMaker(node: Node): Initializer[] {
    if (node.provider === undefined || passedOn(node).length > 0) return [];
    const nodes = [node, ...(this.aliases.get(node) ?? [])];
    return this.all.filter((initializer) => nodes.some((each) => this.applies(initializer, each, each === node)));
  }

  /** The same instance may pass through an alias many times. */
  private runOnce(initializer: Initializer, instance: object): void {
    const initialized = this.initializedLate.get(initializer) ?? new WeakSet();
    this.initializedLate.set(initializer, initialized);
    if (initialized.has(instance)) return;
    run(initializer, instance);
    initialized.add(instance);
  }

  /** Hiding makes a key another service, but leaves an instance of a class just that. */
  private applies({ key, origin }: Initializer, node: Node, isMaker: boolean): boolean {
    const isOfClass = isMaker && extendsKey(node.implementation, key);
    if (!isOfClass && !extendsKey(node.service, key)) return false;
    if (isOfClass && this.registry.seenFrom(origin, key) === this.registry) return true;
    return this.registry.sees(origin, key, node.undecorated.registration);
  }
}

function run({ key, action }: Initializer, instance: unknown): void {
  const result = action(instance);
  if (result !== instance && isStrayPromise(result)) throw asynchronousInitializer(key);
}

/** The node whose instance `node` passes on, or only stands in for, as an interceptor does. */
function passedOn({ form, dependencies, wraps, provider }: Node): readonly Node[] {
  if (form === 'alias') return dependencies;
  return wraps && form !== 'constant' && !provider!.owned ? [wraps] : [];
}
