import { aFunction, aName, anObject, arrayOf, checkArgument, checkOptions, choiceOf } from '../errors/guards.ts';
import type { Rules } from '../errors/guards.ts';
import { aLevel, aLifestyle, areSame, createLifestyle, lastsForGood } from '../lifestyles/lifestyle.ts';
import type { Keep, Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Scope } from '../lifestyles/scope.ts';
import type { Remarks } from '../planning/remarks.ts';
import type { Component } from '../resolving/component.ts';
import type { Keeper } from '../resolving/keeper.ts';
import { BranchKeeper } from './branch-keeper.ts';
import type { Place, Places } from './place.ts';
import { PlaceKeeper, type Ask } from './place-keeper.ts';
import { ScopeLeaks } from './scope-leaks.ts';
import { ScopeValue } from './scope-value.ts';
import { currentScope, SlotKeeper } from './slot-keeper.ts';

/** A lifestyle that brings its own behaviour. */
export interface PlacedLifestyle {
  readonly name: string;
  /**
   * Asked at every resolve. The instance in the place that it returns is reused, and made if there is none. A scope
   * builds and disposes its instances. `undefined` fails with `no-scope`.
   */
  readonly place: (scope: Scope | undefined, places: Places) => Scope | Place | undefined;
  /**
   * How long consumers may rely on an instance. Default 'custom'. Say 'scope' if the answer of `place` depends on the
   * scope; it must then stay the same for one scope. Under 'resolve' instances are the caller's to dispose.
   */
  readonly keep?: 'resolve' | 'scope' | 'custom' | undefined;
  /** Whether it may depend on a service of another lifestyle. Default: under 'custom' only singletons, else anything. */
  readonly mayHold?: ((held: Lifestyle) => boolean) | undefined;
  /** Makes it a level, for `createScope({ level })`. Called before such a scope opens, and may throw to refuse. */
  readonly open?: ((parent: Scope | undefined) => void) | undefined;
  /** Tells tools the level that `open` demands around this one. */
  readonly within?: Lifestyle | undefined;
}

/** The ways to define a lifestyle. `keep` and `cache` are shorthands for the first. */
export type LifestyleDefinition =
  | PlacedLifestyle
  | {
      readonly name: string;
      /** Keeps instances nowhere, in the call, in the current scope or in the container. */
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

/**
 * Makes a lifestyle.
 *
 * @param definition - Its `name`, and where it keeps instances or how it chooses among other lifestyles.
 *
 * @example
 * const perOutermostScope = defineLifestyle({
 *   name: 'per outermost scope',
 *   keep: 'scope',
 *   place: function outermost(scope) { return scope?.parent ? outermost(scope.parent) : scope; },
 *   mayHold: ({ keep }) => keep !== 'scope',
 * });
 */
export function defineLifestyle(definition: LifestyleDefinition): Lifestyle {
  checkArgument('defineLifestyle', 'the definition', definition, anObject);
  const { name } = definition;

  if ('place' in definition) {
    const optional = { keep: choiceOf('resolve', 'scope', 'custom'), mayHold: aFunction, open: aFunction };
    check(definition, { place: aFunction }, { ...optional, within: aLevel });
    const { place, keep = 'custom', mayHold = keep === 'custom' ? lastsForGood : undefined, open } = definition;
    return placed(name, keep, place, { mayHold, open, within: definition.within });
  }
  if ('cache' in definition) {
    check(definition, { cache: aFunction });
    const { cache } = definition;
    return placed(name, 'custom', (_, places) => places.through(cache), { mayHold: lastsForGood, lends: true });
  }
  if ('choose' in definition || 'branches' in definition) {
    check(definition, { branches: arrayOf('an array of lifestyles', aLifestyle), choose: aFunction });
    const { choose, branches } = definition as Extract<LifestyleDefinition, { choose: unknown }>;
    checkArgument('defineLifestyle', 'the first branch', branches[0], aLifestyle);
    const strict = branches.filter(({ mayHold }) => mayHold);
    const mayHold = (held: Lifestyle): boolean => strict.every((each) => areSame(each, held) || each.mayHold!(held));
    return placed(name, 'branch', (scope) => choose(scope), { branches: [...branches], mayHold: strict[0] && mayHold });
  }
  check(definition, { keep: choiceOf('never', 'resolve', 'scope', 'container') });
  const { keep } = definition;
  if (keep === 'scope') return placed(name, keep, currentScope);
  if (keep === 'resolve') return placed(name, keep, (_, places) => places.call);
  return createLifestyle(name, keep, { mayHold: keep === 'container' ? lastsForGood : undefined });
}

/** The lifestyle carries its machinery, so a bundle that defines none goes without. */
function placed(name: string, keep: Keep, place: Ask, traits?: Partial<Lifestyle>): Lifestyle {
  const lifestyle: Lifestyle = createLifestyle(name, keep, {
    ...traits,
    keeper: (component: Component) => keeperFor(component, keep, place),
    settable: (key, slot) => new ScopeValue(key, slot, lifestyle),
    leakCheck: (remarks: Remarks, hasAmbientScope: boolean) => new ScopeLeaks(remarks, hasAmbientScope),
  });
  return lifestyle;
}

function keeperFor(component: Component, keep: Keep, place: Ask): Keeper {
  if (keep === 'branch') return new BranchKeeper(component, place);
  // A removable node gets no slot: the number could never be used again while older scopes are open.
  const { users, provider } = component.node;
  const hasSlot = keep === 'scope' && (!users || provider?.settable);
  return hasSlot ? new SlotKeeper(component, place) : new PlaceKeeper(component, place);
}

function check(definition: object, required: Rules, optional?: Rules): void {
  const rules = { name: aName, ...required };
  checkOptions('defineLifestyle', definition, { ...rules, ...optional });
  for (const [option, rule] of Object.entries(rules)) {
    checkArgument('defineLifestyle', option, Reflect.get(definition, option), rule);
  }
}
