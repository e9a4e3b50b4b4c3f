import { checkArgument } from '../errors/guards.ts';
import { memberOf } from '../keys/family.ts';
import { nameOf, type Injectable, type Key } from '../keys/key.ts';
import { aLifestyle, areSame, type Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Origin } from '../registration/origin.ts';
import { toProvider, type ProviderData } from '../registration/provider.ts';
import { checkOptionsFit, type Registration } from '../registration/registration.ts';
import type { GraphNode } from './graph-node.ts';
import type { InjectionPoint } from './injection-point.ts';
import { choosesItself, disposeOptionsDiffer, notANode } from './messages.ts';
import { DEPTH_LIMIT, Node } from './node.ts';
import type { Plan } from './plan.ts';
import type { ComponentSetup } from './planner.ts';
import { throughAliases } from './traversal.ts';

const EAGER_ALIAS_LIMIT = 50;

type AnyRegistration = Registration<never>;

/** What a registration has produced for one service, and below that for each member or chosen provider. */
export interface Production {
  provider?: ProviderData;
  /** `null` while the extensions are wrapping it. */
  node?: Node | null;
  below?: WeakMap<object, Production>;
}

/** Turns registrations into nodes: applies templates, shares components, and has the extensions wrap them. */
export class Producer {
  private readonly productions: Production = {};
  /** The cached components, by the identity of their provider. Origins share none, as their dependencies may differ. */
  private readonly components = new Map<Origin | undefined, WeakMap<object, Node[]>>();
  private readonly wrappers: Plan['settings']['extensions'];
  private aliasDepth = 0;

  constructor(private readonly plan: Plan) {
    this.wrappers = plan.settings.extensions.filter(({ extension }) => extension.wrap);
  }

  /** The same arguments give the same node. An addition must not change a component that others use. */
  produce(point: InjectionPoint, registration: AnyRegistration, service: Injectable, addition?: Production): Node {
    let production = productionOf(addition ?? this.productions, registration, service);
    const known = production.node ?? (point.descent.runaway && point.cutIfRunaway(service));
    if (known !== undefined) return known;
    let remembered = true;
    try {
      const own = (production.provider ??= (registration.provider as ProviderData) ?? applied(registration, service));
      // A choice that throws may succeed for the next consumer.
      remembered = false;
      const provider = own.form === 'choose' ? chosen(point, registration, own) : own;
      remembered = true;
      if (provider !== own) production = below(production, provider.identity);
      if (production.node === null) return point.forward(service, () => production.node!);
      if (production.node !== undefined) return production.node;
      production.node = null;
      // A template's own provider serves one member, even if it names a bare class.
      const identity = registration.template !== undefined && provider === own ? own : provider.identity;
      const node = this.share(point, this.create(registration, service, provider), identity, addition !== undefined);
      return (production.node = this.wrappers.length > 0 ? this.wrap(point, node) : node);
    } catch (error) {
      const fault = point.faultFrom(error, service);
      if (remembered) production.node = fault;
      return fault;
    }
  }

  /** A node that is neither shared nor wrapped. */
  component(point: InjectionPoint, registration: AnyRegistration, service: Injectable, setup: ComponentSetup): Node {
    const provider = chosen(
      point,
      registration,
      (registration.provider as ProviderData) ?? applied(registration, service),
    );
    const node = this.create(registration, service, provider);
    node.wraps = node.inner = setup.wraps as Node | undefined;
    return this.plan.add(node, { ...point.descent, substitute: setup.substitute });
  }

  /** Offers a node to each extension in turn. */
  wrap(point: InjectionPoint, node: Node): Node {
    const planner = point.from(undefined);
    for (const { extension, state } of this.wrappers)
      node = asNode(extension.wrap!(node, planner, state), extension.name);
    return node;
  }

  choosesByConsumer(registration: AnyRegistration, service: Injectable): boolean {
    return productionOf(this.productions, registration, service).provider?.form === 'choose';
  }

  lifestyleFor(registration: AnyRegistration, provider: ProviderData, service: Injectable): Lifestyle | undefined {
    if (provider.form === 'alias') return undefined;
    const lifestyle = provider.lifestyle ?? registration.lifestyle ?? this.plan.settings.defaultLifestyle;
    if (typeof lifestyle !== 'function') return lifestyle;
    const picked = lifestyle(provider.implementation ?? (service as Key<unknown>));
    checkArgument('defaultLifestyle', `its result for ${nameOf(service)}`, picked, aLifestyle);
    return picked;
  }

  private componentsOf(origin: Origin | undefined): WeakMap<object, Node[]> {
    return this.components.get(origin) ?? this.components.set(origin, new WeakMap()).get(origin)!;
  }

  private create(registration: AnyRegistration, service: Injectable, provider: ProviderData): Node {
    const { kind, label, form, target } = provider;
    const node = new Node(kind, service, label, form as 'call', target, registration, provider);
    node.lifestyle = this.lifestyleFor(registration, provider, service);
    node.dispose = provider.owned && registration.dispose;
    node.suppress = registration.suppress;
    return node;
  }

  /** One component, one instance: a further service of a cached component becomes an alias of the first. */
  private share(point: InjectionPoint, node: Node, identity: object, isAdded: boolean): Node {
    const { plan } = this;
    const { lifestyle } = node;
    if (lifestyle !== undefined && lifestyle.keep !== 'never' && !node.provider!.settable) {
      const components = this.componentsOf(node.registration!.origin);
      const siblings = components.get(identity)?.filter((other) => !other.removed);
      const first = siblings?.find((other) => areSame(other.lifestyle, lifestyle));
      if (first !== undefined) return plan.add(aliasOf(first, node, isAdded));
      components.set(identity, siblings ? [...siblings, node] : [node]);
    }
    if (node.form !== 'alias' || this.wrappers.length === 0 || this.aliasDepth === EAGER_ALIAS_LIMIT) {
      return plan.add(node, point.descent);
    }
    // Whoever wraps an alias needs to know what stands behind it.
    this.aliasDepth++;
    plan.link(plan.add(node), point.descent);
    this.aliasDepth--;
    node.implementation = throughAliases(node).undecorated.implementation;
    return node;
  }
}

function aliasOf(first: Node, further: Node, isAdded: boolean): Node {
  const { dispose, suppress } = further.registration!;
  const own = first.dispose;
  if (isAdded && first.height >= 0) {
    const agrees = dispose === undefined || dispose === (own ?? true) || (dispose && typeof own === 'function');
    if (!agrees) throw disposeOptionsDiffer(first);
  } else {
    if (own !== undefined && dispose !== undefined && !own !== !dispose) throw disposeOptionsDiffer(first, further);
    if (typeof own !== 'function') first.dispose = dispose ?? own;
    if (suppress !== undefined) first.suppress = { ...suppress, ...first.suppress };
  }
  const { service, registration } = further;
  return new Node('shared', service, first.label, 'alias', undefined, registration, first.provider).redirect(first);
}

function productionOf(root: Production, registration: AnyRegistration, service: Injectable): Production {
  const production = below(root, registration);
  return service === registration.service ? production : below(production, service);
}

function below(production: Production, key: object): Production {
  let child = production.below?.get(key);
  if (child === undefined) {
    child = { provider: undefined, node: undefined, below: undefined };
    (production.below ??= new WeakMap()).set(key, child);
  }
  return child;
}

function applied(registration: AnyRegistration, service: Injectable): ProviderData {
  const { template } = registration;
  return checked(`The template for ${nameOf(service)}`, registration, template!(...(memberOf(service)?.args ?? [])));
}

function chosen(point: InjectionPoint, registration: AnyRegistration, provider: ProviderData): ProviderData {
  for (let choices = 0; provider.form === 'choose'; choices++) {
    if (choices === DEPTH_LIMIT) throw choosesItself();
    const choose = provider.target as (consumer: unknown) => unknown;
    provider = checked('useByConsumer', registration, choose(point.consumer));
  }
  return provider;
}

function checked(origin: string, registration: AnyRegistration, source: unknown): ProviderData {
  const provider = toProvider(origin, source);
  checkOptionsFit(origin, registration, provider);
  return provider;
}

export function asNode(node: GraphNode, extension?: string): Node {
  if (node instanceof Node) return node;
  throw notANode(node, extension);
}
