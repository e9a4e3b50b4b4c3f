import { aFunction, aName, anArray, checkArgument, type Rule } from '../errors/guards.ts';
import { KIND, kindOf } from './brand.ts';
import { extendsKey, isKey, type Class, type Key } from './key.ts';
import { constraintFailed } from './messages.ts';

/** A named test on a family's argument. It promises the compiler that what passes is a `T`. */
export interface Constraint<T> {
  /** Carries the type. It does not exist at run time. */
  readonly '~yields'?: T;
  readonly name: string;
}

/** Limits a template to some members of its family. */
export interface Constrained<W> {
  /** One per family argument: a class that it must be or extend, a constraint, or `undefined` for any. */
  readonly where?: { readonly [I in keyof W]: Class<W[I]> | Constraint<W[I]> | undefined } | undefined;
}

/** The `where` option, without its types. */
export type Where = readonly (Key<unknown> | Constraint<unknown> | undefined)[];

interface Test {
  test(arg: Key<unknown>): boolean;
}

/**
 * Makes a test for `where`, for what inheritance cannot express.
 *
 * @param name - The words that messages use for it, such as "has a cacheKey".
 * @param test - Gets one argument of a member, and says whether that meets the constraint.
 *
 * @example
 * const hasKey = constraint<Cacheable>('has a cacheKey', (type) => typeof type === 'function' && 'cacheKey' in type.prototype);
 */
export function constraint<T>(name: string, test: (arg: Key<unknown>) => boolean): Constraint<T> {
  checkArgument('constraint', 'the name', name, aName);
  checkArgument('constraint', 'the test', test, aFunction);
  return { [KIND]: 'constraint', name, test } as Constraint<T>;
}

export const aWhere: Rule = [
  'an array of classes, constraints or undefined',
  (where) =>
    Array.isArray(where) && where.every((each) => each === undefined || isKey(each) || kindOf(each) === 'constraint'),
];

/** The position of the first constraint that the arguments of a member fail, or -1. */
export function firstUnmet(where: Where | undefined, args: readonly Key<unknown>[]): number {
  return (where ?? []).findIndex((demand, index) => {
    const arg = args[index];
    if (demand === undefined || arg === undefined) return demand !== undefined;
    return !(kindOf(demand) === 'constraint' ? (demand as unknown as Test).test(arg) : extendsKey(arg, demand));
  });
}

/**
 * Says which constraint the arguments of a member fail; undefined when they meet all.
 *
 * @param where - A registration's option `where`, if it has one.
 * @param args - The keys that were passed to the family's `of`.
 */
export function unmetConstraint(where: Where | undefined, args: readonly Key<unknown>[]): string | undefined {
  checkArgument('unmetConstraint', 'the arguments', args, anArray);
  if (where !== undefined) checkArgument('unmetConstraint', 'the constraints', where, aWhere);
  const index = firstUnmet(where, args);
  return index < 0 ? undefined : constraintFailed(where![index]!, args[index], index);
}
