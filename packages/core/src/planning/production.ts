import { checkArgument, invalid } from '../errors/guards.ts';
import { memberOf } from '../keys/family.ts';
import { nameOf, type Injectable, type Key } from '../keys/key.ts';
import { aLifestyle, sameLifestyle, type Lifestyle } from '../lifetime/lifestyle.ts';
import { toProvider, type ProviderData } from '../registration/provider.ts';
import { checkOptionsFit, type Registration } from '../registration/registration.ts';
import { Node, throughAliases } from './node.ts';
import type { Plan } from './plan.ts';
import type { ComponentSetup } from './planner.ts';
import { asNode, Site } from './site.ts';

/** What a registration has produced: for itself, and below that for each member or chosen provider. */
export interface Production {
  provider?: ProviderData;
  node?: Node;
  started?: boolean;
  below?: WeakMap<object, Production>;
}

/** The planning side of an addition: what it produced, to be dropped together. */
export interface AddedNodes {
  readonly productions: Map<Registration<never>, Production>;
  readonly roots: Node[];
  /** Its components, each with the identity that it is shared under. */
  readonly components: Map<Node, object | undefined>;
}

export const DEPTH_LIMIT = 1000;
const EAGER_ALIAS_LIMIT = 50;

export function produce(
  site: Site,
  registration: Registration<never>,
  service: Injectable,
  addition?: AddedNodes,
): Node {
  const production = productionOf(addition ?? site.owner, registration, service);
  const known = production.node ?? cutIfRunaway(site, service);
  if (known !== undefined) return known;
  try {
    const provider = (production.provider ??= providerOf(registration, service));
    if (provider.form !== 'choose') return complete(site, production, registration, service, provider, addition);
    const chosen = chosenProvider(site, registration, provider);
    return complete(site, below(production, chosen.identity), registration, service, chosen, addition);
  } catch (error) {
    const fault = site.faultFrom(error, service);
    // A template that throws is not asked again; a choice that throws may succeed for the next consumer.
    if (production.provider === undefined) production.node = fault;
    return fault;
  }
}

function complete(
  site: Site,
  production: Production,
  registration: Registration<never>,
  service: Injectable,
  provider: ProviderData,
  addition: AddedNodes | undefined,
): Node {
  if (production.node !== undefined) return production.node;
  if (production.started) return forwardTo(site, production, service);
  production.started = true;
  // A template's own provider serves one member, even if it names a bare class.
  const identity =
    registration.template !== undefined && provider === production.provider ? provider : provider.identity;
  try {
    production.node = wrap(site, share(site, registration, service, provider, identity, addition), addition);
  } catch (error) {
    production.node = site.faultFrom(error, service);
  }
  addition?.roots.push(production.node);
  return production.node;
}

function forwardTo(site: Site, production: Production, service: Injectable): Node {
  return site.forward(service, () => production.node!);
}

export function dependsOnConsumer(plan: Plan, registration: Registration<never>, service: Injectable): boolean {
  return productionOf(plan, registration, service).provider?.form === 'choose';
}

export function createComponent(
  site: Site,
  registration: Registration<never>,
  service: Injectable,
  { wraps, substitute }: ComponentSetup,
): Node {
  return (
    cutIfRunaway(site, service) ??
    site.attempt(service, () => {
      const provider = chosenProvider(site, registration, providerOf(registration, service));
      const lifestyle = lifestyleFor(site.owner, registration, provider, service);
      const node = newComponent(site.owner, registration, service, provider, lifestyle, site.addition);
      node.wraps = node.inner = wraps && asNode(wraps);
      site.addition?.components.set(node, undefined);
      site.owner.linkLater({ node, lineage: site.lineage, substitute });
      return node;
    })
  );
}

/** Offers a node to each extension in turn. */
export function wrap({ owner: plan, lineage }: Site, node: Node, addition: AddedNodes | undefined): Node {
  if (plan.wrappers.length === 0) return node;
  const site = new Site(plan, lineage, undefined, 0, undefined, addition);
  for (const { extension, state } of plan.wrappers) node = asNode(extension.wrap!(node, site, state));
  return node;
}

export function lifestyleFor(
  plan: Plan,
  registration: Registration<never>,
  provider: ProviderData,
  service: Injectable,
): Lifestyle | undefined {
  if (provider.form === 'alias') return undefined;
  const lifestyle = provider.lifestyle ?? registration.lifestyle ?? plan.settings.defaultLifestyle;
  if (typeof lifestyle !== 'function') return lifestyle;
  const picked = lifestyle(provider.implementation ?? (service as Key<unknown>));
  checkArgument('defaultLifestyle', `its result for ${nameOf(service)}`, picked, aLifestyle);
  return picked;
}

function productionOf(
  { productions }: Plan | AddedNodes,
  registration: Registration<never>,
  service: Injectable,
): Production {
  let production = productions.get(registration);
  if (production === undefined) productions.set(registration, (production = {}));
  return service === registration.service ? production : below(production, service);
}

function below(production: Production, key: object): Production {
  let child = production.below?.get(key);
  if (child === undefined) (production.below ??= new WeakMap()).set(key, (child = {}));
  return child;
}

function providerOf(registration: Registration<never>, service: Injectable): ProviderData {
  const { provider, template } = registration;
  if (template === undefined) return provider as ProviderData;
  return checked(`The template for ${nameOf(service)}`, registration, template(...(memberOf(service)?.args ?? [])));
}

function chosenProvider(site: Site, registration: Registration<never>, provider: ProviderData): ProviderData {
  for (let choices = 0; provider.form === 'choose'; choices++) {
    if (choices === DEPTH_LIMIT) throw invalid('useByConsumer keeps choosing itself.', 'Return another provider.');
    provider = checked(
      'useByConsumer',
      registration,
      (provider.target as (consumer: unknown) => unknown)(site.consumer),
    );
  }
  return provider;
}

function checked(origin: string, registration: Registration<never>, source: unknown): ProviderData {
  const provider = toProvider(origin, source);
  checkOptionsFit(origin, registration, provider);
  return provider;
}

function newComponent(
  plan: Plan,
  registration: Registration<never>,
  service: Injectable,
  provider: ProviderData,
  lifestyle: Lifestyle | undefined,
  addition: AddedNodes | undefined,
): Node {
  const node = plan.add(new Node(provider.kind, service, provider.label, provider.form as 'call', provider.target));
  node.registration = registration;
  node.provider = provider;
  node.implementation = provider.implementation;
  node.lifestyle = lifestyle;
  node.dispose = provider.owned && registration.dispose;
  node.suppress = registration.suppress;
  node.holders = addition && new Set([addition]);
  return node;
}

/** One component, one instance: a further service of a cached component becomes an alias of the first. */
function share(
  site: Site,
  registration: Registration<never>,
  service: Injectable,
  provider: ProviderData,
  identity: object,
  addition: AddedNodes | undefined,
): Node {
  const { owner: plan, lineage } = site;
  const lifestyle = lifestyleFor(plan, registration, provider, service);
  const cached = lifestyle !== undefined && lifestyle.keep !== 'never' && !provider.settable;
  const siblings = cached ? plan.components.get(identity) : undefined;
  const first = siblings && withLifestyle(siblings, lifestyle);
  if (first !== undefined) {
    mergeOptions(first, registration, service);
    if (addition === undefined) first.holders = undefined;
    else if (first.holders?.add(addition)) addition.components.set(first, identity);
    return aliasOf(plan, first, registration, service);
  }

  const node = newComponent(plan, registration, service, provider, lifestyle, addition);
  if (cached) plan.components.set(identity, siblings === undefined ? [node] : [...siblings, node]);
  addition?.components.set(node, cached ? identity : undefined);
  const unlinked = { node, lineage, substitute: undefined };
  if (node.form === 'alias' && plan.wrappers.length > 0 && plan.aliasDepth < EAGER_ALIAS_LIMIT) {
    // Whoever wraps an alias needs to know what stands behind it.
    plan.aliasDepth++;
    plan.link(unlinked);
    plan.aliasDepth--;
    node.implementation = innermost(node).implementation;
  } else {
    plan.linkLater(unlinked);
  }
  return node;
}

function withLifestyle(nodes: readonly Node[], lifestyle: Lifestyle | undefined): Node | undefined {
  return nodes.find((node) => sameLifestyle(node.lifestyle, lifestyle));
}

function innermost(alias: Node): Node {
  let node = throughAliases(alias);
  while (node.wraps !== undefined) node = node.wraps;
  return node;
}

function aliasOf(plan: Plan, first: Node, registration: Registration<never>, service: Injectable): Node {
  const node = plan.add(new Node('shared', service, first.label, 'alias'));
  node.registration = registration;
  node.provider = first.provider;
  node.implementation = first.implementation;
  node.inner = first;
  node.dependencies = [first];
  return node;
}

function mergeOptions(first: Node, { dispose, suppress }: Registration<never>, service: Injectable): void {
  if (first.dispose !== undefined && dispose !== undefined && !first.dispose !== !dispose) {
    throw invalid(
      `${first.name} and ${nameOf(service)} are one instance of ${first.label}, but only one of them has dispose: false.`,
      'Give both the same dispose option, or make two components with useClass(Type, [...]).',
    );
  }
  if (typeof first.dispose !== 'function') first.dispose = dispose ?? first.dispose;
  if (suppress !== undefined) first.suppress = { ...suppress, ...first.suppress };
}

/** Once a family has run away under a root, its other branches there stop too, or they would take 2ⁿ steps. */
function cutIfRunaway(site: Site, service: Injectable): Node | undefined {
  const { depth, runaway } = site.lineage;
  if (runaway === undefined) return undefined;
  const family = memberOf(service)?.family ?? service;
  if (depth > DEPTH_LIMIT && !runaway.has(family)) {
    const problem = {
      code: 'limit-exceeded',
      summary: `${nameOf(family)} expands without end: planning went more than ${DEPTH_LIMIT} services deep.`,
      fix: 'Make sure that a template does not ask for ever new members. Stop it with "where" or "when".',
    };
    const fault = site.fault(problem, service);
    site.owner.cuts.add(fault);
    runaway.set(family, fault);
  }
  return runaway.get(family);
}
