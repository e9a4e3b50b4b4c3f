import { firstUnmet } from '../keys/constraint.ts';
import { memberOf } from '../keys/family.ts';
import type { Key } from '../keys/key.ts';
import { LookalikeIndex, type Lookalikes } from './lookalikes.ts';
import { conditionalReplacement, duplicate } from './messages.ts';
import type { Origin } from './origin.ts';
import type { ProviderData } from './provider.ts';
import type { Registration } from './registration.ts';
import { alwaysApplies, clashes, isConditional } from './conflicts.ts';

const NONE: readonly never[] = [];

/** The registrations of a container. It refuses every clash that is certain without planning. */
export class Registry {
  /**
   * A sole registration, one that is alone in serving its key and always applies, stands without a list. Most are such,
   * and skipping the search for conflicts and the selection for them saves a fifth of a cold start.
   */
  private readonly byService = new Map<object, Registration | Registration[]>();
  /** The members that have a registration of their own, by family. */
  private readonly members = new Map<unknown, Set<object>>();
  /** For a member that was registered with `replace`, the templates that no longer serve it. */
  private readonly replacedTemplates = new Map<object, readonly Registration[]>();
  /** What each origin hides. */
  private readonly hidden = new Map<Origin | undefined, Registry>();
  /** Built when first needed, which in a healthy container is never. */
  private index: LookalikeIndex | undefined = undefined;

  /** The registry that holds `registration`, or would. */
  homeOf({ origin, hidden }: Registration): Registry {
    if (!hidden) return this;
    if (!this.hidden.has(origin)) this.hidden.set(origin, new Registry());
    return this.hidden.get(origin)!;
  }

  /** The registry in which a component of `origin` looks `key` up. */
  seenFrom(origin: Origin | undefined, key: Key<unknown>): Registry {
    const own = this.hidden.get(origin);
    return own?.has(key) ? own : this;
  }

  /** Whether what `registration` makes is `key` as `origin` means it, and not another origin's service of that key. */
  sees(origin: Origin | undefined, key: Key<unknown>, registration: Registration<never> | undefined): boolean {
    return registration?.origin === origin || (!registration?.hidden && this.seenFrom(origin, key) === this);
  }

  /** The registrations of `key` that their origins hide. */
  hiddenFor(key: Key<unknown>): Registration[] {
    return [...this.hidden.values()].flatMap((own) => (own.has(key) ? own.candidatesFor(key) : []));
  }

  of(service: object): readonly Registration[] {
    const found = this.byService.get(service) ?? [];
    return Array.isArray(found) ? found : [found];
  }

  /** The registrations of `key` itself, then the templates of its family. */
  candidatesFor(key: Key<unknown>): readonly Registration[] {
    const member = memberOf(key);
    if (member === undefined) return this.of(key);
    return [
      ...this.of(key),
      ...this.of(member.family).filter((each) => !this.replacedTemplates.get(key)?.includes(each)),
    ];
  }

  /** The members of `family` that have a registration of their own. */
  membersOf(family: unknown): object[] {
    return [...(this.members.get(family) ?? NONE)];
  }

  /** Every registration, hidden ones too. */
  all(): Registration[] {
    return [...this.byService.values(), ...Array.from(this.hidden.values(), (own) => own.all())].flat();
  }

  /** Calls `visit` with the sole registration, or else the list, of each service. Hidden ones count too. */
  forEach(visit: (found: Registration | Registration[]) => void): void {
    this.byService.forEach(visit);
    this.hidden.forEach((own) => own.forEach(visit));
  }

  /** Whether `registration` is what every consumer of its key gets, with nothing to ask or choose. */
  isSole(registration: Registration<never>): boolean {
    return this.byService.get(registration.service) === registration;
  }

  has(key: Key<unknown>): boolean {
    return this.candidatesFor(key).some(({ where }) => firstUnmet(where, memberOf(key)?.args ?? NONE) < 0);
  }

  add(registration: Registration, replace: boolean): void {
    const { byService } = this;
    const { service, provider, when, hidden } = registration;
    const suitsEveryConsumer =
      provider !== undefined && when === undefined && !hidden && (provider as ProviderData).form !== 'choose';
    if (suitsEveryConsumer && !memberOf(service) && !byService.has(service)) {
      byService.set(service, registration);
      this.index?.add(registration);
    } else {
      this.homeOf(registration).addCandidate(registration, replace);
    }
  }

  lookalikesOf(key: Key<unknown>): Lookalikes {
    if (this.index === undefined) {
      this.index = new LookalikeIndex(this);
      for (const registration of [...this.byService.values()].flat()) this.index.add(registration);
    }
    return this.index.find(key);
  }

  get isEmpty(): boolean {
    return this.byService.size + this.hidden.size === 0;
  }

  private addCandidate(registration: Registration, replace: boolean): void {
    const { service, fallback } = registration;
    const family = memberOf(service)?.family;
    const kept = replace ? this.keptOnReplace(registration) : this.of(service);
    let clash = kept.find((earlier) => clashes(earlier, registration));
    if (!clash && !replace && !fallback) clash = this.familyClash(registration);
    if (clash !== undefined) throw duplicate(clash, registration, isConditional(clash) || isConditional(registration));
    this.byService.set(service, [...kept, registration]);
    if (family !== undefined) {
      if (!this.members.has(family)) this.members.set(family, new Set());
      this.members.get(family)!.add(service);
      if (replace && alwaysApplies(registration)) this.replacedTemplates.set(service, this.of(family));
    }
    this.index?.add(registration);
  }

  private keptOnReplace(registration: Registration): readonly Registration[] {
    const earlier = this.of(registration.service);
    if (earlier.length > 0 && isConditional(registration)) throw conditionalReplacement(registration.service);
    const replacesFallback = registration.fallback && earlier.some(({ fallback }) => fallback);
    return replacesFallback ? earlier.filter(({ fallback }) => !fallback) : NONE;
  }

  /** A template and a member of its family that would both always apply. */
  private familyClash(registration: Registration): Registration | undefined {
    const member = memberOf(registration.service);
    if (member !== undefined) {
      const templates = this.of(member.family);
      return templates.find(({ fallback, when, where }) => !fallback && !when && firstUnmet(where, member.args) < 0);
    }
    if (isConditional(registration)) return undefined;
    return this.membersOf(registration.service)
      .flatMap((key) => this.of(key))
      .find(({ fallback }) => !fallback);
  }
}
