import type { Class, Constructor, Injectable, ListOf, Resolved } from '@mortise/core';
import {
  aClass,
  aName,
  anArray,
  anObject,
  checkArgument,
  defineDependency,
  invalid,
  listNames,
  nameOf,
  type Takes,
} from '@mortise/core/extend';

/** A named hole in a dependency list. Its type is that of the constructor parameter in its place. */
export interface Argument<Name extends string> {
  readonly argument: Name;
}

/** A dependency list with holes. */
export type Slots = readonly (Injectable | Argument<string>)[];

/** The values that fill the holes of `D`, for the constructor parameters `P`. */
export type Holes<D extends Slots, P> = {
  [I in keyof D & keyof P & `${number}` as D[I] extends Argument<infer N> ? N : never]: P[I];
};

/** A class whose `static inject` may have holes. */
export type Declared = Constructor & { readonly inject: Slots };

/** `unknown` if the services in `D` fit the constructor of `C`; else the compiler's message. */
export type Fitting<C, D> =
  Takes<C, Extract<Services<ListOf<D>>, unknown[]>> extends true
    ? unknown
    : 'the dependency list does not fit the constructor';

/** What a list yields. A hole fits anything. */
type Services<D> = { -readonly [I in keyof D]: D[I] extends Argument<string> ? never : Resolved<D>[I] };

const HOLE = Symbol.for('mortise.argument');

/**
 * Leaves a hole in a dependency list, for `withArguments` or `factoryOf` to fill.
 *
 * @param name - The property of the values that fills this hole.
 *
 * @example
 * container.register(Mailer, withArguments(Mailer, [argument('host'), Logger], { host: 'mail' }));
 */
export function argument<Name extends string>(name: Name): Argument<Name> {
  checkArgument('argument', 'the name', name, aName);
  const placeholder = `Register the class with withArguments(Type, { ${name}: ... }), or depend on factoryOf(Type).`;
  return Object.assign(defineDependency({ name: `argument("${name}")`, placeholder }), {
    argument: name,
    [HOLE]: true,
  });
}

/** The dependency list of a class, and where its holes are. */
export class SlotList {
  readonly call: string;
  readonly holes = new Map<string, number>();
  private readonly slots: readonly unknown[];

  constructor(verb: string, type: Class, inject?: Slots) {
    checkArgument(verb, 'the type', type, aClass);
    this.call = `${verb}(${nameOf(type)})`;
    this.slots = inject ?? (type as Partial<Declared>).inject ?? [];
    checkArgument(this.call, 'the dependency list', this.slots, anArray);
    this.slots.forEach((slot, position) => {
      if (!(HOLE in Object(slot))) return;
      const name = (slot as Argument<string>).argument;
      if (this.holes.has(name))
        throw invalid(`${this.call}: two holes are named "${name}".`, 'Give each its own name.');
      this.holes.set(name, position);
    });
  }

  filledWith(dependencyFor: (name: string) => Injectable): Injectable[] {
    const filled = [...this.slots] as Injectable[];
    for (const [name, position] of this.holes) filled[position] = dependencyFor(name);
    return filled;
  }

  /** Throws unless `values` has exactly the names of the holes. */
  check(values: unknown): asserts values is Record<string, unknown> {
    checkArgument(this.call, 'the arguments', values, anObject);
    const expected = [...this.holes.keys()];
    const missing = expected.filter((name) => !(name in (values as object)));
    const unknown = Object.keys(values as object).filter((name) => !this.holes.has(name));
    if (missing.length + unknown.length === 0) return;
    const faults = [...missing.map((name) => `"${name}" is missing`), ...unknown.map((name) => `"${name}" is unknown`)];
    const fix = expected.length > 0 ? `It expects ${expected.join(', ')}.` : 'Its list has no argument(...) to fill.';
    throw invalid(`${this.call}: ${listNames(faults)}.`, fix);
  }
}
