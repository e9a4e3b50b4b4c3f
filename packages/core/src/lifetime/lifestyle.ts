import { aFunction, aName, anObject, checkArgument, checkOptions, listOf, oneOf, type Rule } from '../errors/guards.ts';
import { KIND, kindOf } from '../keys/brand.ts';
import type { Scope } from './scope.ts';

/**
 * Where instances are kept: nowhere, for one call of `get`, in the scope, in the container, in a cache of the
 * lifestyle's own, or wherever the chosen branch keeps them.
 */
export type Keep = 'never' | 'resolve' | 'scope' | 'container' | 'custom' | 'branch';

/** Decides how long an instance is reused. Make one with `defineLifestyle`. */
export interface Lifestyle {
  readonly name: string;
  readonly keep: Keep;
  /** The lifestyles that this one chooses among; empty unless `keep` is `branch`. */
  readonly branches: readonly Lifestyle[];
  /** @internal */
  readonly choose: ((scope: Scope | undefined) => Lifestyle) | undefined;
  /** @internal */
  readonly cache: (<T>(create: () => T) => () => T) | undefined;
}

/** The three ways to define a lifestyle. */
export type LifestyleDefinition =
  | {
      readonly name: string;
      /** One of the stores that the container provides. */
      readonly keep: 'never' | 'resolve' | 'scope' | 'container';
    }
  | {
      readonly name: string;
      /**
       * Called once for each component; returns the function that hands out its instances. They are built outside
       * any scope. For an asynchronous component, `T` is an opaque holder of the instance.
       */
      readonly cache: <T>(create: () => T) => () => T;
    }
  | {
      readonly name: string;
      /** Each branch keeps its own instances. */
      readonly branches: readonly Lifestyle[];
      /** Picks one of `branches` at every resolve. */
      readonly choose: (scope: Scope | undefined) => Lifestyle;
    };

/** Accepts a lifestyle. */
export const aLifestyle: Rule = ['a lifestyle such as singleton', (value) => kindOf(value) === 'lifestyle'];

/**
 * Makes a lifestyle.
 *
 * @example
 * const scoped = defineLifestyle({ name: 'scoped', keep: 'scope' });
 */
export function defineLifestyle(definition: LifestyleDefinition): Lifestyle {
  const verb = 'defineLifestyle';
  checkArgument(verb, 'the definition', definition, anObject);
  const { name, keep, cache, choose, branches = [] } = definition as Partial<Lifestyle>;
  const someLifestyles = listOf('an array of lifestyles', aLifestyle);
  const rules: Record<string, Rule> =
    'cache' in definition
      ? { name: aName, cache: aFunction }
      : 'choose' in definition || 'branches' in definition
        ? { name: aName, branches: someLifestyles, choose: aFunction }
        : { name: aName, keep: oneOf('never', 'resolve', 'scope', 'container') };
  checkOptions(verb, definition, rules);
  for (const [option, rule] of Object.entries(rules)) checkArgument(verb, option, definition[option as 'name'], rule);
  if (choose !== undefined) checkArgument(verb, 'the first branch', branches[0], aLifestyle);
  return createLifestyle(name!, keep ?? (cache ? 'custom' : 'branch'), [...branches], choose, cache);
}

function createLifestyle(
  name: string,
  keep: Keep,
  branches: readonly Lifestyle[] = [],
  choose?: Lifestyle['choose'],
  cache?: Lifestyle['cache'],
): Lifestyle {
  return Object.freeze({ [KIND]: 'lifestyle', name, keep, branches, choose, cache });
}

/** A new instance for every injection point. The default. */
export const transient: Lifestyle = createLifestyle('transient', 'never');

/** One instance for each container. */
export const singleton: Lifestyle = createLifestyle('singleton', 'container');

/** Whether two lifestyles are one, also when they come from the ESM and the CommonJS build of a package. */
export function sameLifestyle(a: Lifestyle | undefined, b: Lifestyle | undefined): boolean {
  if (a !== undefined) checkArgument('sameLifestyle', 'the first argument', a, aLifestyle);
  if (b !== undefined) checkArgument('sameLifestyle', 'the second argument', b, aLifestyle);
  if (a === b) return true;
  if (a === undefined || b === undefined || a.keep === 'custom' || a.keep === 'branch') return false;
  return a.keep === b.keep && a.name === b.name;
}

/** Whether the lifestyle, or any of its branches, keeps instances in one of the given places. */
export function mayKeep(lifestyle: Lifestyle | undefined, ...places: readonly Keep[]): boolean {
  checkArgument('mayKeep', 'the first place', places[0], aPlace);
  for (const place of places) checkArgument('mayKeep', 'each place', place, aPlace);
  if (lifestyle === undefined) return false;
  checkArgument('mayKeep', 'the lifestyle', lifestyle, aLifestyle);
  return keepsIn(lifestyle, ...places);
}

const aPlace = /* @__PURE__ */ oneOf('never', 'resolve', 'scope', 'container', 'custom', 'branch');

/** {@link mayKeep} for arguments that need no checking. */
export function keepsIn(lifestyle: Lifestyle | undefined, ...places: readonly Keep[]): boolean {
  if (lifestyle === undefined) return false;
  return places.includes(lifestyle.keep) || lifestyle.branches.some((branch) => keepsIn(branch, ...places));
}
