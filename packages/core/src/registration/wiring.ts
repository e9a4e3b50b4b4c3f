import type { Generic, ServiceOf } from '../keys/family.ts';
import type { Class, Constructor, Injectable, Key, Resolved } from '../keys/key.ts';

/** How to make a `T`. Every verb (`register`, `append`, `decorate`) takes every kind of provider. */
export interface Provider<T> {
  /** Carries the type. It does not exist at run time. */
  readonly '~builds': T;
  /** Tells overloads apart. It does not exist at run time. */
  readonly '~provider'?: true;
}

/** What `dependsOn` gives. Any such list fits any other, as the compiler demands of a subclass's static members. */
export interface DependencyList<D> extends ReadonlyArray<Injectable> {
  /** Carries the entries, where comparing two lists overlooks them. It does not exist at run time. */
  readonly '~list'?: { readonly entries: D } | object;
}

/** The entries of a `static inject`, however it is spelled. */
export type ListOf<L> = '~list' extends keyof L ? Extract<L['~list'], { readonly entries: unknown }>['entries'] : L;

/** `unknown` for a class that needs nothing or whose `static inject` fits; else the compiler's message. */
export type Wired<C> = C extends { readonly inject: infer L extends readonly unknown[] }
  ? WiredBy<C, Extract<ListOf<L>, readonly unknown[]>>
  : C extends new () => unknown
    ? unknown
    : 'the constructor takes arguments: add static inject or pass a dependency list';

type WiredBy<C, D extends readonly unknown[]> = number extends D['length']
  ? [D[number], C] extends [never, new () => unknown]
    ? unknown
    : 'static inject needs "as const" after its list'
  : Takes<C, Resolved<D>> extends true
    ? unknown
    : Misfit<Resolved<D>, C extends Class ? ConstructorParameters<C> : []>;

/**
 * Whether the constructor of `C` takes the arguments `A`. An optional field of an options object takes undefined, as
 * it does without `exactOptionalPropertyTypes`, because that is what `optional(key)` yields.
 */
export type Takes<C, A extends readonly unknown[]> = C extends new (...args: A) => unknown
  ? true
  : C extends new (...args: infer P) => unknown
    ? ((...args: Extract<{ [I in keyof P]: Lenient<P[I]> }, unknown[]>) => void) extends (...args: A) => void
      ? true
      : false
    : false;

/** Functions, and classes with private members, are left as they are: a copy of their fields would not be one. */
type Lenient<T> = T extends unknown
  ? { [K in keyof T]: T[K] } extends T
    ? { [K in keyof T]: object extends Pick<T, K> ? T[K] | undefined : T[K] }
    : T
  : never;

/** Names the first parameter that a dependency list does not satisfy. */
export type Misfit<Given, Wanted, Seen extends unknown[] = [unknown]> = Wanted extends [infer W, ...infer Others]
  ? Given extends [infer G, ...infer Rest]
    ? [G] extends [W]
      ? Misfit<Rest, Others, [...Seen, unknown]>
      : [
          `static inject does not fit the constructor: wrong type for parameter ${Seen['length'] & number}`,
          { given: G; wanted: W },
        ]
    : `static inject does not fit the constructor: nothing for parameter ${Seen['length'] & number}`
  : 'static inject does not fit the constructor';

/** A provider, or a class that stands for `useClass(Type)`. */
export type Source<T> = Provider<T> | Constructor<T>;

/** A source whose wiring the compiler has checked. */
export type Checked<S> = S & (S extends Class ? Verdict<Wired<S>> : unknown);

/** The compiler drops the static members of a generic class, unless the parameter's type has a member too. */
type Verdict<V> = unknown extends V ? { readonly inject?: unknown } : V;

/**
 * Fits no real argument.
 *
 * @deprecated No signature needs it any more.
 */
export type Miswired<C> = C extends Constructor
  ? unknown extends Wired<C>
    ? never
    : { '~fault': Wired<C>; lifestyle?: unknown; dispose?: unknown; suppress?: unknown; when?: unknown }
  : never;

/** Gives the provider for one member of a family. `L` is the list that `where` was given. */
export type Template<G extends Generic, B extends readonly unknown[], L = []> = B extends readonly [unknown]
  ? <X extends B[0]>(x: KeyAt<L, 0, X>) => Provider<ServiceOf<G, [X]>>
  : B extends readonly [unknown, unknown, unknown]
    ? <X extends B[0], Y extends B[1], Z extends B[2]>(
        x: KeyAt<L, 0, X>,
        y: KeyAt<L, 1, Y>,
        z: KeyAt<L, 2, Z>,
      ) => Provider<ServiceOf<G, [X, Y, Z]>>
    : <X extends B[0], Y extends B[1]>(x: KeyAt<L, 0, X>, y: KeyAt<L, 1, Y>) => Provider<ServiceOf<G, [X, Y]>>;

/** Only a class can be or extend a class, so where `L` has one, the template's argument is no token. */
type KeyAt<L, Position extends number, X> = [L] extends [Readonly<Record<Position, Class>>] ? Class<X> : Key<X>;
