import { aName, checkArgument, type Rule } from '../errors/guards.ts';
import { kindOf } from '../keys/brand.ts';
import { isClass, type Injectable } from '../keys/key.ts';
import { listTooShort, notADependency } from './messages.ts';
import type { DependencyList } from './wiring.ts';

export const aList: Rule = ['an array of dependencies', Array.isArray];

/**
 * Checks the dependency list of `owner`, which takes at least `arity` parameters, and returns a copy of it.
 *
 * @param owner - What error messages call the class or the function that has the list.
 * @param list - What the user has passed as the list.
 * @param arity - The fewest entries that the list may have.
 */
export function checkDependencies(owner: string, list: unknown, arity = 0): readonly Injectable[] {
  if (typeof owner !== 'string') checkArgument('checkDependencies', 'the owner', owner, aName);
  if (!Array.isArray(list)) checkArgument(owner, 'the dependency list', list, aList);
  const dependencies = (list as Injectable[]).slice();
  for (let position = 0; position < dependencies.length; position++) {
    const entry: unknown = dependencies[position];
    const kind = isClass(entry) ? 'token' : kindOf(entry);
    if (kind === 'token' || (kind === 'dependency' && !(entry as { placeholder?: string }).placeholder)) continue;
    throw notADependency(owner, position, entry);
  }
  if (dependencies.length < arity) throw listTooShort(owner, dependencies.length, arity);
  return dependencies;
}

/**
 * A list for `static inject` that a subclass may override with any other. It needs no `as const`.
 *
 * @param dependencies - What to inject for each parameter of the constructor, in order.
 *
 * @example
 * class Job { static readonly inject = dependsOn(Clock); }
 * class Reminder extends Job { static override readonly inject = dependsOn(Mailer, Clock); }
 */
export function dependsOn<const D extends readonly Injectable[]>(...dependencies: D): DependencyList<D> {
  return dependencies;
}
