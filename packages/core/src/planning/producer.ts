import { checkArgument } from '../errors/guards.ts';
import { nameOf, type Injectable, type Key } from '../keys/key.ts';
import { aLifestyle, areSame, type Lifestyle } from '../lifestyles/lifestyle.ts';
import type { ProviderData } from '../registration/provider.ts';
import type { Registration } from '../registration/registration.ts';
import type { GraphNode } from './graph-node.ts';
import type { InjectionPoint } from './injection-point.ts';
import { notANode } from './messages.ts';
import { Node } from './node.ts';
import type { Plan } from './plan.ts';
import type { ComponentSetup } from './planner.ts';
import { applyTemplate, chooseProvider } from './providers.ts';
import { aliasOf } from './shared-node.ts';
import { throughAliases } from './traversal.ts';

/** A chain of aliases is linked by recursion up to this length, and after that from the batch's list. */
const EAGER_ALIAS_LIMIT = 50;

type AnyRegistration = Registration<never>;

/** Nodes, each under what it was made for. An entry is `null` while the extensions are wrapping its node. */
export type Nodes = WeakMap<object, Node | null>;

/** A key of a table that stands for two objects, such as a template and one member of its family. */
interface Pair {
  /** For a template and a member, the provider that the template gave. */
  provider?: ProviderData;
}

/** Turns registrations into nodes: applies templates, shares components, and has the extensions wrap them. */
export class Producer {
  private readonly pairs = new WeakMap<object, WeakMap<object, Pair>>();
  /** The cached components, by the identity of their provider. Origins share none, as their dependencies may differ. */
  private readonly components = new WeakMap<object, Node | Node[]>();
  private readonly wrappers: Plan['settings']['extensions'];
  private aliasDepth = 0;

  constructor(
    private readonly plan: Plan,
    /** Under a key, the node that every consumer gets for it. Others are under their registration or a pair. */
    private readonly nodes: Nodes,
  ) {
    this.wrappers = plan.settings.extensions.filter(({ extension }) => extension.wrap);
  }

  /** The same arguments give the same node. An addition has a table of its own. */
  produce(point: InjectionPoint, registration: AnyRegistration, service: Injectable, added?: Nodes): Node {
    const nodes = added ?? this.nodes;
    let key = this.keyFor(registration, service, added);
    const known = nodes.get(key) ?? point.faultIfEndless(service);
    if (known !== undefined) return known;
    let provider = registration.provider as ProviderData | undefined;
    try {
      if (provider === undefined) {
        const member = key as Pair;
        member.provider ??= applyTemplate(registration, service);
        provider = member.provider;
      }
      if (provider.form === 'choose') {
        provider = chooseProvider(point, registration, provider);
        key = this.pairOf(key, provider.identity);
      }
      // An extension asks for the very service that it is wrapping.
      if (nodes.get(key) === null) return point.forward(service, () => nodes.get(key)!);
      return nodes.get(key) ?? this.shareAndWrap(point, this.create(registration, service, provider), nodes, key);
    } catch (error) {
      const fault = point.faultFrom(error, service);
      // A choice that throws may succeed for the next consumer.
      if (provider?.form !== 'choose') nodes.set(key, fault);
      return fault;
    }
  }

  /** A node that is neither shared nor wrapped. */
  component(point: InjectionPoint, registration: AnyRegistration, service: Injectable, setup: ComponentSetup): Node {
    const given = (registration.provider as ProviderData) ?? applyTemplate(registration, service);
    const node = this.create(registration, service, chooseProvider(point, registration, given));
    node.wraps = setup.wraps as Node | undefined;
    node.inner = node.wraps;
    return this.plan.add(node, { ...point.progress, substitute: setup.substitute });
  }

  /** Offers a node to each extension in turn. */
  wrap(point: InjectionPoint, node: Node): Node {
    const planner = point.from(undefined);
    for (const { extension, state } of this.wrappers) {
      node = asNode(extension.wrap!(node, planner, state), extension.name);
    }
    return node;
  }

  choosesByConsumer(registration: AnyRegistration, service: Injectable): boolean {
    const provider = (registration.provider as ProviderData) ?? this.pairOf(registration, service).provider;
    return provider?.form === 'choose';
  }

  lifestyleFor(registration: AnyRegistration, provider: ProviderData, service: Injectable): Lifestyle | undefined {
    if (provider.form === 'alias') return undefined;
    const lifestyle = provider.lifestyle ?? registration.lifestyle ?? this.plan.settings.defaultLifestyle;
    if (typeof lifestyle !== 'function') return lifestyle;
    const picked = lifestyle(provider.implementation ?? (service as Key<unknown>));
    checkArgument('defaultLifestyle', `its result for ${nameOf(service)}`, picked, aLifestyle);
    return picked;
  }

  /** What the node for `service` is entered under. Each addition applies a template anew. */
  private keyFor(registration: AnyRegistration, service: Injectable, added: Nodes | undefined): object {
    if (service !== registration.service) {
      const template = added ? this.pairOf(added, registration) : registration;
      return this.pairOf(template, service);
    }
    return this.plan.settings.registry.isSole(registration) ? service : registration;
  }

  /** The same two objects give the same pair. */
  private pairOf(first: object, second: object): Pair {
    if (!this.pairs.has(first)) this.pairs.set(first, new WeakMap());
    const bySecond = this.pairs.get(first)!;
    if (!bySecond.has(second)) bySecond.set(second, {});
    return bySecond.get(second)!;
  }

  private create(registration: AnyRegistration, service: Injectable, provider: ProviderData): Node {
    const { kind, label, form, target, owned } = provider;
    const lifestyle = this.lifestyleFor(registration, provider, service);
    const dispose = owned && registration.dispose;
    const node = new Node(kind, service, label, form as 'call', target, registration, provider, lifestyle, dispose);
    if (registration.suppress) node.suppress = registration.suppress;
    return node;
  }

  /** Shares a new node, has it wrapped, and enters the result under `key`. */
  private shareAndWrap(point: InjectionPoint, node: Node, nodes: Nodes, key: object): Node {
    const { lifestyle, provider } = node;
    if (lifestyle !== undefined && lifestyle.keep !== 'never' && !provider!.settable) {
      const { origin, template } = node.registration!;
      // A template's own provider serves one member, even if it names a bare class.
      const identity = template && (key as Pair).provider === provider ? provider! : provider!.identity;
      const shared = origin ? this.pairOf(origin, identity) : identity;
      if (!this.components.has(shared)) this.components.set(shared, node);
      else node = this.share(node, shared, nodes !== this.nodes);
    }
    if (this.wrappers.length === 0) {
      this.plan.add(node, node.inner ? undefined : point.progress);
    } else {
      nodes.set(key, null);
      node = this.wrap(point, this.addForWrapping(point, node));
    }
    nodes.set(key, node);
    return node;
  }

  /** One component, one instance: a further service of a cached component becomes an alias of the first. */
  private share(node: Node, shared: object, isAdded: boolean): Node {
    const siblings = [this.components.get(shared)!].flat().filter(({ removed }) => !removed);
    const first = siblings.find(({ lifestyle }) => areSame(lifestyle, node.lifestyle));
    if (first !== undefined) return aliasOf(first, node, isAdded);
    this.components.set(shared, [...siblings, node]);
    return node;
  }

  private addForWrapping(point: InjectionPoint, node: Node): Node {
    const { plan } = this;
    if (node.inner) return plan.add(node);
    if (node.form !== 'alias' || this.aliasDepth === EAGER_ALIAS_LIMIT) return plan.add(node, point.progress);
    // Whoever wraps an alias needs to know what stands behind it.
    this.aliasDepth++;
    plan.add(node);
    plan.link(node, point.progress);
    this.aliasDepth--;
    node.implementation = throughAliases(node).undecorated.implementation;
    return node;
  }
}

export function asNode(node: GraphNode, extension?: string): Node {
  if (node instanceof Node) return node;
  throw notANode(node, extension);
}
