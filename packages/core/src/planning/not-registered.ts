import { listNames } from '../errors/guards.ts';
import { MortiseError } from '../errors/mortise-error.ts';
import { type Problem } from '../errors/problem.ts';
import { REMEDY } from '../keys/brand.ts';
import { unmetConstraint } from '../keys/constraint.ts';
import { memberOf } from '../keys/family.ts';
import { extendsKey, nameOf, type Key } from '../keys/key.ts';
import type { Registration } from '../registration/registration.ts';
import type { Node } from './node.ts';
import type { Plan, PlanSettings } from './plan.ts';
import type { Site } from './site.ts';

type Lookup = Pick<PlanSettings, 'registry' | 'extensions'>;

/** The fault for a key that nothing provides. All its consumers share one finding. */
export function notRegistered(site: Site, key: Key<unknown>): Node {
  const node = site.faultNode(key);
  const { description, owner: plan } = site;
  plan.askers.set(node, description);
  plan.remark(node, {
    code: 'not-registered',
    severity: 'fault',
    group: key,
    explain: (others) => explain(plan, key, description, others as readonly Node[]),
  });
  return node;
}

function explain(plan: Plan, key: Key<unknown>, asker: string | undefined, others: readonly Node[]): Problem {
  const name = nameOf(key);
  const otherAskers = [...new Set(others.flatMap((node) => plan.askers.get(node) ?? []))];
  const also =
    otherAskers.length === 0 ? '' : ` So ${otherAskers.length > 1 ? 'do' : 'does'} ${listNames(otherAskers)}.`;
  const conditional = plan.settings.registry.candidatesFor(key).length > 0;
  const call = typeof key === 'function' ? name : `${spelling(key)}, ...`;
  const remedy = Object.hasOwn(key, REMEDY) ? (key as { [REMEDY]?: string })[REMEDY] : undefined;
  const index = indexOf(plan);
  const hints = hintsFor(plan.settings, key, index);
  const empty = index.byName.size === 0;
  return {
    code: 'not-registered',
    summary: `${name} is not registered${asker === undefined ? '' : `, but ${asker} needs it`}.${also}`,
    hints: empty && hints.length === 0 ? ['Nothing is registered in this container.'] : hints,
    fix: conditional
      ? 'Widen a condition, or add a registration with { fallback: true }.'
      : (remedy ?? `Call container.register(${call}), or depend on optional(${spelling(key)}).`),
  };
}

/** Refuses to replace a key that has no registration, where something suggests that another key was meant. */
export function checkReplaceable(lookup: Lookup, key: Key<unknown>): void {
  if (lookup.registry.candidatesFor(key).length > 0) return;
  const hints = hintsFor(lookup, key, createIndex(lookup));
  if (hints.length === 0) return;
  const name = nameOf(key);
  throw new MortiseError('not-registered', `register(${name}): there is no registration of ${name} to replace.`, {
    path: [name],
    hints,
    fix: 'Replace the key that consumers ask for. If this one is meant to be new, leave out replace.',
  });
}

/** The key as source code would spell it. */
function spelling(key: Key<unknown>): string {
  const member = memberOf(key);
  return member === undefined ? nameOf(key) : `${member.family.name}.of(${member.args.map(nameOf).join(', ')})`;
}

function hintsFor({ registry, extensions }: Lookup, key: Key<unknown>, index: Index): string[] {
  const name = nameOf(key);
  const member = memberOf(key);
  const hints = extensions.flatMap(({ extension, state }) => extension.hint?.(key, state) ?? []);

  const passedOver = registry.candidatesFor(key).map(({ label, where }) => {
    return `${label} (${unmetConstraint(where, member?.args ?? []) ?? 'its when predicate said no'})`;
  });
  if (passedOver.length > 0) {
    const count = `${passedOver.length} conditional ${passedOver.length === 1 ? 'registration' : 'registrations'}`;
    hints.push(`${count} did not match: ${listNames(passedOver)}.`);
  }

  const namesake = [key, member?.family].find((own) =>
    index.byName.get(own?.name ?? '')?.some((service) => service !== own),
  );
  if (namesake !== undefined) {
    hints.push(
      `A different key is registered under the same name, ${namesake.name}. Keys match by identity: ` +
        'look for a second declaration of it, or two installed copies of its package.',
    );
  }

  const services = index.byImplementation.get(key)?.filter((service) => service !== key) ?? [];
  if (services.length > 0) {
    hints.push(`${name} is registered as the implementation of ${listNames(services.map(nameOf))}. Ask for that.`);
  }

  const [arg] = member?.args ?? [];
  const base = registry.membersOf(member?.family).find((other) => {
    return other !== key && extendsKey(arg, memberOf(other)?.args[0]);
  });
  if (base !== undefined) hints.push(`${nameOf(base)} is registered, but a member does not serve subclasses.`);
  return hints;
}

interface Index {
  readonly byName: Map<string, object[]>;
  readonly byImplementation: Map<unknown, object[]>;
}

// Built once for each container, so that many faults do not each search every registration.
const indexes = new WeakMap<Plan, Index>();

function indexOf(plan: Plan): Index {
  if (!indexes.has(plan)) indexes.set(plan, createIndex(plan.settings));
  return indexes.get(plan)!;
}

function createIndex({ registry }: Lookup): Index {
  const all = registry.all();
  return {
    byName: groupServices(all, ({ service }) => nameOf(service)),
    byImplementation: groupServices(all, ({ provider }) => provider?.implementation),
  };
}

function groupServices<K>(all: readonly Registration[], by: (registration: Registration) => K): Map<K, object[]> {
  const groups = new Map<K, object[]>();
  for (const registration of all) {
    const group = groups.get(by(registration)) ?? [];
    if (group.at(-1) !== registration.service) group.push(registration.service);
    groups.set(by(registration), group);
  }
  return groups;
}
