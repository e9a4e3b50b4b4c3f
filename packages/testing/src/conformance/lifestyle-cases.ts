import type { Container, Lifestyle, Scope } from '@mortise/core';
import { aLevel, aLifestyle, checkArgument } from '@mortise/core/extend';
import { casesFor, checkCaseOptions, type ConformanceCase, type ConformanceOptions } from './cases.ts';
import { lifestyleAdvice, lifestyleChecks } from './lifestyle-checks.ts';

/** The options of {@link lifestyleCases}. */
export interface LifestyleCaseOptions extends ConformanceOptions {
  /** Does whatever makes the lifestyle move on to new instances, such as putting its clock forward. */
  readonly advance?: (() => unknown) | undefined;
  /** Opens a scope in which its services can be resolved. Default: a plain scope, or for a level one of that level. */
  readonly openScope?: ((container: Container) => Scope) | undefined;
}

/**
 * The tests that every lifestyle must pass.
 *
 * @param lifestyle - The lifestyle under test. All cases share it, as an application's containers would.
 * @param options - How to move it on, and what else it needs.
 * @example
 * const cases = lifestyleCases(expiring(100, () => now), { childOf, advance: () => (now += 100) });
 * for (const { name, run } of cases) test(name, run);
 */
export function lifestyleCases(lifestyle: Lifestyle, options: LifestyleCaseOptions): ConformanceCase[] {
  checkArgument('lifestyleCases', 'the lifestyle', lifestyle, aLifestyle);
  checkCaseOptions('lifestyleCases', options, [], ['advance', 'openScope']);
  const { advance = () => {}, openScope = (container) => scopeFor(lifestyle, container) } = options;
  return casesFor(
    lifestyleChecks,
    lifestyleAdvice,
    { lifestyle, advance, movesOn: options.advance !== undefined, openScope },
    options,
  );
}

function scopeFor(lifestyle: Lifestyle, container: Container): Scope {
  const [, isLevel] = aLevel;
  if (!isLevel(lifestyle)) return container.createScope();
  const outer = lifestyle.within ? scopeFor(lifestyle.within, container) : container;
  return outer.createScope({ level: lifestyle });
}
