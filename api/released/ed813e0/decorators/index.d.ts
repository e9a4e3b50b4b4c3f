/// <reference lib="esnext.disposable" />
import { Request, Class, Dependency, ComponentOptions, Severity, Generic, Container, Family, Template, Constrained, Source, Key, Checked, Provider } from "@mortise/core";
import { NoteFamily, Note, OnlyWith, Unless } from "@mortise/core/extend";
interface DecoratorContext extends Request {
    readonly implementation?: Class;
    readonly applied: readonly string[];
}
declare const decoratorContext: Dependency<DecoratorContext>;
interface DecorateOptions<T> extends ComponentOptions<T> {
    readonly when?: ((context: DecoratorContext) => boolean) | undefined;
    readonly onMismatch?: Severity | undefined;
}
declare function decorate<G extends Generic, B extends readonly unknown[], W extends B = B, F = never, Given = never>(container: Container, family: Family<G, B> & NoteFamily<F> & Note<Given>, template: Template<G, NoInfer<W>>, options?: DecorateOptions<unknown> & Constrained<W>, ...none: OnlyWith<F, Given>): void;
declare function decorate<T, S extends Source<NoInfer<T>>, F = never>(container: Container, key: (Key<T> | Dependency<T>) & NoteFamily<F>, source: Checked<S>, options?: DecorateOptions<NoInfer<T>>, ...none: Unless<F>): void;
interface Invocation {
    readonly target: object;
    readonly method: string | symbol;
    readonly args: unknown[];
    proceed(): unknown;
}
interface Interceptor {
    intercept(invocation: Invocation): unknown;
}
declare function useInterceptor<T extends object>(key: Key<T>, interceptor: Key<Interceptor> | Interceptor): Provider<T>;
export { type DecorateOptions, type DecoratorContext, type Interceptor, type Invocation, decorate, decoratorContext, useInterceptor };
