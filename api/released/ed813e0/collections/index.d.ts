/// <reference lib="esnext.disposable" />
import { Key, AnyFamily, Class, Findable, ComponentOptions, Request, Generic, Container, Family, Template, Constrained, Source, Checked, Provider, Injectable, Resolved } from "@mortise/core";
import { NoteFamily, Note, OnlyWith, Unless } from "@mortise/core/extend";
type Service = Key<unknown> | AnyFamily;
interface Named<T> {
    readonly names: readonly string[];
    has(name: string): boolean;
    get(name: string): T;
    getAsync(name: string): Promise<T>;
}
interface Stream<T> extends Iterable<T>, AsyncIterable<T> {
    readonly length: number;
    at(index: number): T | undefined;
}
interface Entry<T> {
    readonly implementation?: Class;
    get(): T;
}
declare function all<T>(key: Key<T>): Findable<Stream<T>>;
declare function arrayOf<T>(key: Key<T>): Findable<T[]>;
declare function entriesOf<T>(key: Key<T>): Findable<Iterable<Entry<T>>>;
declare function byName<T>(key: Key<T>): Findable<Named<T>>;
interface ElementOptions<T> extends ComponentOptions<T> {
    readonly when?: ((request: Request) => boolean) | undefined;
}
interface AppendOptions<T> extends ElementOptions<T> {
    readonly name?: string | undefined;
}
interface CollectionOptions<T> extends ElementOptions<T> {
    readonly replace?: boolean | undefined;
}
declare function registerCollection<F = never, Given = never>(container: Container, family: AnyFamily & NoteFamily<F> & Note<Given>, sources: readonly [
], options?: Pick<CollectionOptions<unknown>, "replace">, ...none: OnlyWith<F, Given>): void;
declare function registerCollection<T, F = never>(container: Container, key: Key<T> & NoteFamily<F>, sources: readonly Source<NoInfer<T>>[], options?: CollectionOptions<NoInfer<T>>, ...none: Unless<F>): void;
declare function append<G extends Generic, B extends readonly unknown[], W extends B = B, F = never, Given = never>(container: Container, family: Family<G, B> & NoteFamily<F> & Note<Given>, template: Template<G, NoInfer<W>>, options?: AppendOptions<unknown> & Constrained<W>, ...none: OnlyWith<F, Given>): void;
declare function append<T, S extends Source<NoInfer<T>>, F = never>(container: Container, key: Key<T> & NoteFamily<F>, source: Checked<S>, options?: AppendOptions<NoInfer<T>>, ...none: Unless<F>): void;
declare function appendFrom<G extends Generic, B extends readonly unknown[], F = never, Given = never>(container: Container, family: Family<G, B> & NoteFamily<F> & Note<Given>, template: (...args: Key<unknown>[]) => Provider<Iterable<unknown>>, options?: ElementOptions<unknown>, ...none: OnlyWith<F, Given>): void;
declare function appendFrom<T, F = never>(container: Container, key: Key<T> & NoteFamily<F>, source: Provider<Iterable<NoInfer<T>>>, options?: ElementOptions<unknown>, ...none: Unless<F>): void;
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
export { type AppendOptions, type CollectionOptions, type ElementOptions, type Entry, type Extended, type Named, type PartitionOptions, type Partitions, type Service, type Stream, all, append, appendDiscovered, appendFrom, appendPartitioned, arrayOf, byName, entriesOf, extend, registerCollection, registerDiscovered };
