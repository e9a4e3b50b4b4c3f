import { checkArgument, invalid } from '../errors/guards.ts';
import { nameOf, type Injectable, type Key } from '../keys/key.ts';
import { aLifestyle, sameLifestyle, type Lifestyle } from '../lifetime/lifestyle.ts';
import { type ProviderData } from '../registration/provider.ts';
import { type Registration } from '../registration/registration.ts';
import { Node, throughAliases } from './node.ts';
import type { Plan } from './plan.ts';
import type { AddedNodes } from './production.ts';
import type { Site } from './site.ts';

const EAGER_ALIAS_LIMIT = 50;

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

export function newComponent(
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
export function share(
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
    if (addition === undefined || first.holders?.has(addition)) mergeOptions(first, registration, service);
    else checkOptionsAgree(first, registration);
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
    node.implementation = throughAliases(node).undecorated.implementation;
  } else {
    plan.linkLater(unlinked);
  }
  return node;
}

function withLifestyle(nodes: readonly Node[], lifestyle: Lifestyle | undefined): Node | undefined {
  return nodes.find((node) => sameLifestyle(node.lifestyle, lifestyle));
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

/** An addition may fail or be removed, so it must not change a component that others use. */
function checkOptionsAgree(first: Node, { dispose }: Registration<never>): void {
  const settled = first.dispose ?? true;
  if (dispose === undefined || dispose === settled || (dispose && typeof settled === 'function')) return;
  throw invalid(
    `${first.label} is in the container already, with another dispose option.`,
    'Leave out the option, or give the same one.',
  );
}
