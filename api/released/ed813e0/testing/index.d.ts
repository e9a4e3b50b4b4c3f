/// <reference lib="esnext.disposable" />
import { Injectable, Scope, Constructor, Container } from "@mortise/core";
interface Answers<F, R, Self> {
    mockReturnValue(value: R): Self;
    mockReturnValueOnce(value: R): Self;
    mockResolvedValue(value: Awaited<R>): Self;
    mockResolvedValueOnce(value: Awaited<R>): Self;
    mockImplementation(implementation: F): Self;
    mockImplementationOnce(implementation: F): Self;
}
type StubFunction<F extends (...args: never) => unknown, M> = F & Omit<M, keyof Answers<F, never, never>> & Pick<Answers<F, ReturnType<F>, F & M>, keyof M & keyof Answers<F, never, never>>;
type Stub<T, M> = T extends (...args: never) => unknown ? StubFunction<T, M> : {
    -readonly [K in keyof T]: T[K] extends (...args: never) => unknown ? StubFunction<T[K], M> : T[K];
} & T;
type StubOf<M> = <T>(dependency: Injectable<T>) => Stub<T, M>;
interface IsolateOptions<M> {
    readonly mock: () => M;
    readonly keep?: readonly Injectable[] | undefined;
    readonly setup?: ((scope: Scope, stubOf: StubOf<M>) => unknown) | undefined;
}
interface Isolated<T, M> extends AsyncDisposable, Disposable {
    readonly unit: T;
    readonly stubOf: StubOf<M>;
    readonly dispose: () => Promise<void>;
}
declare function isolate<T, M>(type: Constructor<T>, options: IsolateOptions<M>): Isolated<T, M>;
declare function isolate<T, M>(container: Container, type: Constructor<T>, options: IsolateOptions<M>): Isolated<T, M>;
declare function isolateAsync<T, M>(type: Constructor<T>, options: IsolateOptions<M>): Promise<Isolated<T, M>>;
declare function isolateAsync<T, M>(container: Container, type: Constructor<T>, options: IsolateOptions<M>): Promise<Isolated<T, M>>;
export { type IsolateOptions, type Isolated, type Stub, type StubFunction, type StubOf, isolate, isolateAsync };
