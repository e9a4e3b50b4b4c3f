import { MortiseError } from '../errors/mortise-error.ts';
import { unmetConstraint } from '../keys/constraint.ts';
import { memberOf } from '../keys/family.ts';
import { nameOf, type Key } from '../keys/key.ts';
import { Lookalikes } from './lookalikes.ts';
import type { Registration } from './registration.ts';

const NONE: readonly Registration[] = [];

/** The registrations of a container. It refuses every clash that is certain without planning. */
export class Registry {
  private readonly byService = new Map<object, readonly Registration[]>();
  private readonly membersByFamily = new Map<object, Set<object>>();
  /** For a member that was registered with `replace`, the templates that no longer serve it. */
  private readonly displaced = new Map<object, readonly Registration[]>();
  private index: Lookalikes | undefined = undefined;

  /** Built when first needed, which in a healthy container is never. */
  get lookalikes(): Lookalikes {
    if (this.index === undefined) {
      const index = (this.index = new Lookalikes());
      this.forEach((registration) => index.add(registration));
    }
    return this.index;
  }

  of(service: object): readonly Registration[] {
    return this.byService.get(service) ?? NONE;
  }

  /** The registrations of `key` itself, then the templates of its family. */
  candidatesFor(key: Key<unknown>): readonly Registration[] {
    const member = memberOf(key);
    if (member === undefined) return this.of(key);
    const displaced = this.displaced.get(key);
    return [...this.of(key), ...this.of(member.family).filter((template) => !displaced?.includes(template))];
  }

  /** The members of a family that have a registration of their own. */
  membersOf(family: object | undefined): object[] {
    return [...((family && this.membersByFamily.get(family)) ?? [])];
  }

  all(): Registration[] {
    const all: Registration[] = [];
    this.forEach((registration) => all.push(registration));
    return all;
  }

  /** Visits each registration, with all those of its service. */
  forEach(visit: (registration: Registration, ofService: readonly Registration[]) => void): void {
    this.byService.forEach((list) => {
      for (let index = 0; index < list.length; index++) visit(list[index]!, list);
    });
  }

  has(key: Key<unknown>): boolean {
    const args = memberOf(key)?.args ?? [];
    return this.candidatesFor(key).some(({ where }) => unmetConstraint(where, args) === undefined);
  }

  add(registration: Registration, replace: boolean): void {
    const { service } = registration;
    const plainKey = registration.template === undefined && memberOf(service) === undefined;
    if (plainKey && !this.byService.has(service)) this.byService.set(service, [registration]);
    else this.addBesideRivals(registration, replace);
    this.index?.add(registration);
  }

  private addBesideRivals(registration: Registration, replace: boolean): void {
    const { service } = registration;
    const kept = replace ? this.keptOnReplace(registration) : this.of(service);
    const clash =
      kept.find((earlier) => clashes(earlier, registration)) ?? (replace ? undefined : this.familyClash(registration));
    if (clash !== undefined) throw duplicate(clash, registration);
    this.byService.set(service, [...kept, registration]);
    const family = memberOf(service)?.family;
    if (family !== undefined) {
      this.membersByFamily.set(family, (this.membersByFamily.get(family) ?? new Set()).add(service));
      if (replace && !registration.fallback && !isConditional(registration))
        this.displaced.set(service, this.of(family));
    }
  }

  private keptOnReplace(registration: Registration): readonly Registration[] {
    const earlier = this.of(registration.service);
    if (earlier.length > 0 && isConditional(registration)) {
      const name = nameOf(registration.service);
      throw new MortiseError('duplicate-registration', `It is unclear what a conditional ${name} would replace.`, {
        path: [name],
        fix: 'Replace with a registration that has no "when" or "where". useByConsumer can choose inside one.',
      });
    }
    const replacesFallback = registration.fallback && earlier.some(({ fallback }) => fallback);
    return replacesFallback ? earlier.filter(({ fallback }) => !fallback) : NONE;
  }

  /** A template and a member of its family that would both always apply. */
  private familyClash(registration: Registration): Registration | undefined {
    if (registration.fallback) return undefined;
    const member = memberOf(registration.service);
    if (member !== undefined) {
      return this.of(member.family).find(
        ({ fallback, when, where }) => !fallback && !when && unmetConstraint(where, member.args) === undefined,
      );
    }
    if (registration.template === undefined || isConditional(registration)) return undefined;
    return this.membersOf(registration.service)
      .flatMap((key) => this.of(key))
      .find(({ fallback }) => !fallback);
  }
}

export function isConditional({ when, where }: Registration): boolean {
  return when !== undefined || (where?.some((demand) => demand !== undefined) ?? false);
}

/** Whether it is a fallback that can never apply, because one of its rivals always does. */
export function isShadowed({ fallback }: Registration, rivals: readonly Registration[]): boolean {
  return fallback && rivals.some((rival) => !rival.fallback && !isConditional(rival));
}

function clashes(a: Registration, b: Registration): boolean {
  if (a.fallback !== b.fallback) return false;
  const sameSource = (a.template ?? a.provider?.identity) === (b.template ?? b.provider?.identity);
  return sameSource || !isConditional(a) || !isConditional(b);
}

function duplicate(earlier: Registration, later: Registration): MortiseError {
  const name = nameOf(later.service);
  const namesakes =
    earlier.label === later.label && earlier.provider?.implementation !== later.provider?.implementation;
  const newcomer = namesakes ? `another class named ${later.label}` : later.label;
  const fix =
    earlier.service !== later.service
      ? 'Register the template with { fallback: true }, so that it yields to members, or narrow it with "where".'
      : isConditional(earlier) || isConditional(later)
        ? 'Give each a different source and a condition, or make the general one { fallback: true }.'
        : 'Pass { replace: true } to override it. To have several, use append from @mortise/collections.';
  return new MortiseError(
    'duplicate-registration',
    `${name} cannot be registered as ${newcomer}: ${nameOf(earlier.service)} is already registered as ${earlier.label}.`,
    { path: [name], fix },
  );
}
