import type { Injectable } from '@mortise/core';

/** How vitest and Jest tell a mock what to answer, typed by the function `F` that it stands for. */
interface Answers<F, R, Self> {
  mockReturnValue(value: R): Self;
  mockReturnValueOnce(value: R): Self;
  mockResolvedValue(value: Awaited<R>): Self;
  mockResolvedValueOnce(value: Awaited<R>): Self;
  mockImplementation(implementation: F): Self;
  mockImplementationOnce(implementation: F): Self;
}

/** How `node:test` does. */
interface NodeAnswers<F> {
  readonly mock: {
    mockImplementation(implementation: F): void;
    mockImplementationOnce(implementation: F, onCall?: number): void;
  };
}

/** The function `F` as a mock of the test runner's type `M`. */
export type StubFunction<F extends (...args: never) => unknown, M> = F &
  (M extends { readonly mock: { mockImplementation: unknown } } ? NodeAnswers<F> : unknown) &
  Omit<M, keyof Answers<F, never, never>> &
  Pick<Answers<F, ReturnType<F>, F & M>, keyof M & keyof Answers<F, never, never>>;

/** A `T` whose methods are mocks, and whose other properties can be assigned. A function is itself a mock. */
export type Stub<T, M> = T extends (...args: never) => unknown
  ? StubFunction<T, M>
  : { -readonly [K in keyof T]: T[K] extends (...args: never) => unknown ? StubFunction<T[K], M> : T[K] } & T;

/** A {@link Stub} whose members are stubs at any depth. */
export type DeepStub<T, M> = T extends object
  ? (T extends (...args: never) => unknown ? StubFunction<T, M> : T) & { -readonly [K in keyof T]: DeepStub<T[K], M> }
  : T;

/** Gives the stub that the unit has for a key, or for a factory such as `factoryOf(Type)`. */
export type StubOf<M> = (<T>(dependency: Injectable<T>) => Stub<T, M>) & {
  /** The same stub, typed so that the methods of its members are mocks too, as in `db.user.find`. */
  deep<T>(dependency: Injectable<T>): DeepStub<T, M>;
};
