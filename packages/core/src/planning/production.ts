import { invalid } from '../errors/guards.ts';
import { memberOf } from '../keys/family.ts';
import { nameOf, type Injectable } from '../keys/key.ts';
import { toProvider, type ProviderData } from '../registration/provider.ts';
import { checkOptionsFit, type Registration } from '../registration/registration.ts';
import { lifestyleFor, newComponent, share } from './components.ts';
import { cutIfRunaway, DEPTH_LIMIT } from './limits.ts';
import type { Node } from './node.ts';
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
  readonly productions: WeakMap<Registration<never>, Production>;
  readonly roots: Node[];
  /** Its components, each with the identity that it is shared under. */
  readonly components: Map<Node, object | undefined>;
}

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
      node.wraps = node.inner = wraps as Node | undefined;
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
