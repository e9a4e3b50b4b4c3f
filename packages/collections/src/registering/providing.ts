import { useClass } from '@mortise/core';
import type { Constructor, Injectable, Key, ListFor, Makes, Provider, Resolved } from '@mortise/core';
import type { EntriesFor, NeverChosen, NoteList, OnlyIf, Rule, Unless } from '@mortise/core/extend';
import {
  aName,
  checkArgument,
  checkOptions,
  createRegistration,
  isClass,
  isKey,
  sourceAndOptions,
} from '@mortise/core/extend';

/** The options of {@link providing}. */
export interface ProvidingOptions {
  /** What `byName` finds the element under. */
  readonly name?: string | undefined;
}

/** The type that has all of the types in the list `T`. */
export type AllOf<T extends readonly unknown[]> = T extends readonly [infer First, ...infer Others]
  ? First & AllOf<Others>
  : T extends readonly []
    ? unknown
    : T[number];

const someKeys: Rule = [
  'a list of one or more classes or tokens',
  (keys) => Array.isArray(keys) && keys.length > 0 && Array.from(keys).every(isKey),
];

/** Lets the compiler pass the keys' type on to a provider, and a constructor's types on to its list. @hidden */
export function providing<const K extends readonly Key<unknown>[], C extends Constructor>(
  keys: K,
  source: Provider<AllOf<Resolved<K>>> | C,
  inject?: EntriesFor<C>,
  ...none: NeverChosen<C>
): Provider<never>;
/**
 * Marks a provider for discovery, as `static provides` marks a class. Export the result itself: a wrapper such as
 * `withInit` belongs inside.
 *
 * @param keys - The keys that discovery may register it under.
 * @param provider - Makes an instance that fits all of those keys.
 * @param options - Its `name` in a collection, for `byName`.
 *
 * @example
 * export default providing([Chore], useFactory([Clock], (clock) => createSweep(clock)));
 */
export function providing<const K extends readonly Key<unknown>[], IsList = never>(
  keys: K,
  provider: Provider<NoInfer<AllOf<Resolved<K>>>>,
  options?: ProvidingOptions & NoteList<IsList>,
  ...none: Unless<IsList>
): Provider<AllOf<Resolved<K>>>;
/**
 * Marks a class with its dependency list. Short for `useClass(type, inject)`.
 *
 * @param keys - The keys that discovery may register it under.
 * @param type - A class that fits all of those keys.
 * @param inject - What to inject for each parameter of the constructor, in order.
 * @param options - Its `name` in a collection, for `byName`.
 */
export function providing<
  const K extends readonly Key<unknown>[],
  C extends Constructor<NoInfer<AllOf<Resolved<K>>>>,
  const D extends readonly Injectable[],
  IsList = never,
>(
  keys: K,
  type: C & Makes<C, D, AllOf<Resolved<K>>>,
  inject: ListFor<C, D> & NoteList<IsList>,
  options?: ProvidingOptions,
  ...none: OnlyIf<IsList>
): Provider<AllOf<Resolved<K>>>;
export function providing(keys: readonly Key<unknown>[], ...rest: unknown[]): Provider<unknown> {
  const verb = 'providing';
  const [provider, options] = sourceAndOptions(verb, ...rest) as [unknown, ProvidingOptions | undefined];
  checkArgument(verb, 'the keys', keys, someKeys);
  checkOptions(verb, options, { name: aName });
  const { site } = createRegistration(verb, keys[0], provider);
  const original = isClass(provider) ? useClass(provider as Constructor) : provider;
  // A copy, so that the original can be marked differently elsewhere. The two are still one component.
  const copy = Object.create(Object.getPrototypeOf(original));
  const name = options?.name === undefined ? {} : { elementName: options.name };
  return Object.assign(copy, original, { provides: [...keys], site }, name);
}
