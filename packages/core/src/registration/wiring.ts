import type { Generic, ServiceOf } from '../keys/family.ts';
import type { Class, Constructor, Key, Resolved } from '../keys/key.ts';

/** How to make a `T`. Every verb (`register`, `append`, `decorate`) takes every kind of provider. */
export interface Provider<T> {
  /** Carries the type. It does not exist at run time. */
  readonly '~builds': T;
}

/** `unknown` for a class that needs nothing or whose `static inject` fits; else the compiler's message. */
export type Wired<C> = C extends { readonly inject: infer D extends readonly unknown[] }
  ? number extends D['length']
    ? [D[number], C] extends [never, new () => unknown]
      ? unknown
      : 'static inject needs "as const" after its list'
    : C extends new (...args: Resolved<D>) => unknown
      ? unknown
      : Misfit<Resolved<D>, C extends Class ? ConstructorParameters<C> : []>
  : C extends new () => unknown
    ? unknown
    : 'the constructor takes arguments: add static inject or call useClass';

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
export type Checked<S> = S & (S extends Class ? Wired<S> : unknown);

/**
 * Fits no real argument. TypeScript 7 explains only the last overload, and this makes that one say why
 * `register(Type, options)` refused a class.
 */
export type Miswired<C> = C extends Constructor
  ? unknown extends Wired<C>
    ? never
    : { '~fault': Wired<C>; lifestyle?: unknown; dispose?: unknown; suppress?: unknown; when?: unknown }
  : never;

/** Gives the provider for one member of a family. */
export type Template<G extends Generic, B extends readonly unknown[]> = B extends readonly [unknown]
  ? <X extends B[0]>(x: Key<X>) => Provider<ServiceOf<G, [X]>>
  : B extends readonly [unknown, unknown, unknown]
    ? <X extends B[0], Y extends B[1], Z extends B[2]>(
        x: Key<X>,
        y: Key<Y>,
        z: Key<Z>,
      ) => Provider<ServiceOf<G, [X, Y, Z]>>
    : <X extends B[0], Y extends B[1]>(x: Key<X>, y: Key<Y>) => Provider<ServiceOf<G, [X, Y]>>;
