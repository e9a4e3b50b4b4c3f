import { checkArgument, choiceOf, type Rule } from '../errors/guards.ts';
import { KIND, kindOf } from '../keys/brand.ts';
import type { Scope } from './scope.ts';

/**
 * How long instances last, as verification and tools see it: no time, one call of `get`, no longer than a scope, as
 * long as the container, as the lifestyle likes, or as the chosen branch does.
 */
export type Keep = 'never' | 'resolve' | 'scope' | 'container' | 'custom' | 'branch';

/** Decides how long an instance is reused. Make one with `defineLifestyle`. */
export interface Lifestyle {
  readonly name: string;
  readonly keep: Keep;
  /** The lifestyles that this one chooses among; empty unless `keep` is `branch`. */
  readonly branches: readonly Lifestyle[];
  /** For a level, the one that its scopes must be opened inside. */
  readonly within?: Lifestyle | undefined;
  /** @internal Makes what finds the instances of a component. The two lifestyles of the core need none. */
  keeper?(component: unknown): unknown;
  /** @internal Makes what sets a scope value of this lifestyle. */
  settable?(key: object, slot: number): unknown;
  /** @internal Makes the check that nothing of a scope is carried out of it. */
  leakCheck?(remarks: unknown, hasAmbientScope: boolean): unknown;
  /** @internal */
  readonly mayHold?: ((held: Lifestyle) => boolean) | undefined;
  /** @internal Its instances are disposed only if the registration says so. */
  readonly lends?: boolean;
  /** @internal */
  readonly open?: ((parent: Scope | undefined) => void) | undefined;
}

/** Accepts a lifestyle. */
export const aLifestyle: Rule = [
  'a lifestyle such as singleton',
  (value) => {
    // Every registration is checked, so the usual answers come first. Such small tests together save a seventh of a cold start.
    if (value === singleton || value === transient) return true;
    if (kindOf(value) !== 'lifestyle') return false;
    // One from an older core has no keeper, and would pass for a transient.
    const { keep, keeper } = value as Lifestyle;
    return keep === 'container' || keep === 'never' || keeper !== undefined;
  },
];

/** Accepts a level, which is a lifestyle that scopes can be opened with. */
export const aLevel: Rule = ['a scope level', (value) => kindOf(value) === 'lifestyle' && !!(value as Lifestyle).open];

export function createLifestyle(name: string, keep: Keep, behaviour?: Partial<Lifestyle>): Lifestyle {
  return Object.freeze({ [KIND]: 'lifestyle', name, keep, branches: [], ...behaviour });
}

/** The `mayHold` of whatever is built outside any scope: only what lasts as long as the container. */
export function lastsForGood({ keep }: Lifestyle): boolean {
  return keep === 'container';
}

/** A new instance for every injection point. The default. */
export const transient: Lifestyle = /* @__PURE__ */ createLifestyle('transient', 'never');

/** One instance for each container. */
export const singleton: Lifestyle = /* @__PURE__ */ createLifestyle('singleton', 'container', {
  mayHold: lastsForGood,
});

export function areSame(a: Lifestyle | undefined, b: Lifestyle | undefined): boolean {
  return a === b || (a?.keep === b?.keep && a!.name === b!.name && a!.keep !== 'custom' && a!.keep !== 'branch');
}

/**
 * Whether two lifestyles are one, also when they come from the ESM and the CommonJS build of a package.
 *
 * @param a - A lifestyle, or undefined where there is none.
 * @param b - The lifestyle to compare it with.
 */
export function sameLifestyle(a: Lifestyle | undefined, b: Lifestyle | undefined): boolean {
  if (a !== undefined) checkArgument('sameLifestyle', 'the first argument', a, aLifestyle);
  if (b !== undefined) checkArgument('sameLifestyle', 'the second argument', b, aLifestyle);
  return areSame(a, b);
}

/** The lifestyles that an instance can end up with: the branches at any depth, or else the lifestyle itself. */
export function leavesOf(lifestyle: Lifestyle): Lifestyle[] {
  return lifestyle.keep === 'branch' ? lifestyle.branches.flatMap(leavesOf) : [lifestyle];
}

export function keepsIn(lifestyle: Lifestyle, ...places: readonly Keep[]): boolean {
  return places.includes(lifestyle.keep) || lifestyle.branches.some((branch) => keepsIn(branch, ...places));
}

const aKeep = /* @__PURE__ */ choiceOf('never', 'resolve', 'scope', 'container', 'custom', 'branch');

/**
 * Whether the lifestyle, or any of its branches, keeps instances in one of the given places.
 *
 * @param lifestyle - The lifestyle to ask about, which may be a hybrid.
 * @param places - Values of a lifestyle's `keep`, such as `'scope'`.
 */
export function mayKeep(lifestyle: Lifestyle | undefined, ...places: readonly Keep[]): boolean {
  checkArgument('mayKeep', 'the first place', places[0], aKeep);
  for (const place of places) checkArgument('mayKeep', 'each place', place, aKeep);
  if (lifestyle === undefined) return false;
  checkArgument('mayKeep', 'the lifestyle', lifestyle, aLifestyle);
  return keepsIn(lifestyle, ...places);
}
