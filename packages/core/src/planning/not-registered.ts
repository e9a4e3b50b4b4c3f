import { listNames } from '../errors/guards.ts';
import { MortiseError } from '../errors/mortise-error.ts';
import { type Problem } from '../errors/problem.ts';
import { REMEDY } from '../keys/brand.ts';
import { unmetConstraint } from '../keys/constraint.ts';
import { memberOf } from '../keys/family.ts';
import { extendsKey, nameOf, type Key } from '../keys/key.ts';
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
  const hints = hintsFor(plan.settings, key, true);
  const empty = plan.settings.registry.lookalikes.isEmpty;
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
  // Minifiers give different classes one name, and that must not change what is accepted.
  const hints = hintsFor(lookup, key, typeof key !== 'function' && memberOf(key) === undefined);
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

function hintsFor({ registry, extensions }: Lookup, key: Key<unknown>, byName: boolean): string[] {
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

  const namesake = [key, member?.family].find((own) => own && registry.lookalikes.hasNamesake(own));
  if (byName && namesake !== undefined) {
    hints.push(
      `A different key is registered under the same name, ${namesake.name}. Keys match by identity: ` +
        'look for a second declaration of it, or two installed copies of its package.',
    );
  }

  const services = registry.lookalikes
    .implementedBy(key)
    .filter((service) => registry.of(service).some(({ provider }) => provider?.implementation === key));
  if (services.length > 0) {
    hints.push(`${name} is registered as the implementation of ${listNames(services.map(nameOf))}. Ask for that.`);
  }

  const [arg] = member?.args ?? [];
  const hasBase = typeof arg === 'function' && Object.getPrototypeOf(arg) !== Function.prototype;
  const base = registry.membersOf(hasBase ? member?.family : undefined).find((other) => {
    return other !== key && extendsKey(arg, memberOf(other)?.args[0]);
  });
  if (base !== undefined) hints.push(`${nameOf(base)} is registered, but a member does not serve subclasses.`);
  return hints;
}
