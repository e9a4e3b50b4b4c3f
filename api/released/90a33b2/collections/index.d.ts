/// <reference lib="esnext.disposable" />
import { Key, AnyFamily, Class, Dependency, ComponentOptions, Request, Generic, Container, Family, Template, Constrained, Source, Checked, Provider, Injectable, Resolved } from "@mortise/core";
type Service = Key<unknown> | AnyFamily;
interface Stream<T> extends Iterable<T>, AsyncIterable<T> {
    readonly length: number;
    at(index: number): T | undefined;
}
interface Entry<T> {
    readonly implementation?: Class;
    get(): T;
}
declare function all<T>(key: Key<T>): Dependency<Stream<T>>;
declare function arrayOf<T>(key: Key<T>): Dependency<T[]>;
declare function entriesOf<T>(key: Key<T>): Dependency<Iterable<Entry<T>>>;
interface ElementOptions<T> extends ComponentOptions<T> {
    readonly when?: (request: Request) => boolean;
}
interface CollectionOptions<T> extends ElementOptions<T> {
    readonly replace?: boolean;
}
declare function registerCollection(container: Container, family: AnyFamily, sources: readonly [
], options?: Pick<CollectionOptions<unknown>, "replace">): void;
declare function registerCollection<T>(container: Container, key: Key<T>, sources: readonly Source<NoInfer<T>>[], options?: CollectionOptions<NoInfer<T>>): void;
declare function append<G extends Generic, B extends readonly unknown[], W extends B = B>(container: Container, family: Family<G, B>, template: Template<G, NoInfer<W>>, options?: ElementOptions<unknown> & Constrained<W>): void;
declare function append<T, S extends Source<NoInfer<T>>>(container: Container, key: Key<T>, source: Checked<S>, options?: ElementOptions<NoInfer<T>>): void;
declare function appendFrom<G extends Generic, B extends readonly unknown[]>(container: Container, family: Family<G, B>, template: (...args: Key<unknown>[]) => Provider<Iterable<unknown>>, options?: ElementOptions<unknown>): void;
declare function appendFrom<T>(container: Container, key: Key<T>, source: Provider<Iterable<NoInfer<T>>>, options?: ElementOptions<unknown>): void;
declare function registerDiscovered(container: Container, service: Service, modules: readonly object[], options?: ComponentOptions<unknown>): void;
declare function appendDiscovered(container: Container, service: Service, modules: readonly object[], options?: ElementOptions<unknown>): void;
interface Extended extends AsyncDisposable {
    dispose(): Promise<void>;
}
declare function extend(container: Container, service: Service, module: object, options?: ComponentOptions<unknown>): Extended;
interface PartitionOptions<D extends readonly Injectable[], P> extends ComponentOptions<unknown> {
    readonly inject: D;
    readonly select: (...args: Resolved<D>) => P | undefined;
    readonly load: (partition: P) => object | Promise<object>;
}
interface Partitions<P> {
    preload(partition: P | undefined): Promise<void>;
    unload(partition: P): Promise<void>;
}
declare function appendPartitioned<const D extends readonly Injectable[], P>(container: Container, service: Service, options: PartitionOptions<D, P>): Partitions<P>;
export { type CollectionOptions, type ElementOptions, type Entry, type Extended, type PartitionOptions, type Partitions, type Service, type Stream, all, append, appendDiscovered, appendFrom, appendPartitioned, arrayOf, entriesOf, extend, registerCollection, registerDiscovered };
