import type { Class, Injectable, Resolved } from '../keys/key.ts';
import type { Withdrawn } from './overloads.ts';
import type { Takes } from './wiring.ts';

/**
 * The list `D`, if the constructor of `C` takes it. Otherwise a list that has the right type at each position, so that
 * the compiler underlines the wrong entry.
 */
export type ListFor<C, D extends readonly Injectable[]> =
  (Takes<C, Resolved<D>> extends true ? D : never) | (Complete<ParametersOf<C>, D> & EntriesFor<C>);

/** Demands that the class `C` makes a `T` from the list `D`. What a generic class makes depends on its list. */
export type Makes<C, D extends readonly Injectable[], T> = [C] extends [new (...args: Resolved<D>) => unknown]
  ? NoInfer<new (...args: Resolved<D>) => T>
  : unknown;

/** For each parameter of the constructor of `C`, a dependency that yields it. */
export type EntriesFor<C> = Entries<WithSpares<ParametersOf<C>>>;

/** The compiler's message for a list that is too short. `P` is the parameters that are left over. */
export interface NothingFor<P> {
  readonly 'an entry for each parameter': P;
}

/** Withdraws an overload unless the parameters `P` take the list `D`, so that one with {@link ListFor} reports it. */
export type OnlyIfFits<P extends readonly unknown[], D extends readonly Injectable[]> = ((...args: P) => void) extends (
  ...args: Resolved<D>
) => void
  ? []
  : Withdrawn;

type ParametersOf<C> = [C] extends [Class] ? ConstructorParameters<C> : never;

type Entries<P> = { readonly [I in keyof P]: Injectable<P[I]> };

/** A list may be longer than the constructor's parameters. */
type WithSpares<P extends unknown[]> = number extends P['length'] ? P : [...P, ...unknown[]];

type Complete<P, D> = D extends readonly [unknown, ...infer LaterEntries]
  ? P extends [unknown, ...infer LaterParameters]
    ? Complete<LaterParameters, LaterEntries>
    : unknown
  : P extends [unknown, ...unknown[]]
    ? NothingFor<P>
    : unknown;
