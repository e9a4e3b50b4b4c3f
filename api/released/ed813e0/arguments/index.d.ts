/// <reference lib="esnext.disposable" />
import { Constructor, Injectable, Resolved, ListOf, Scope, Dependency, Provider, Source, Checked, Token, Container } from "@mortise/core";
import { Takes } from "@mortise/core/extend";
interface Argument<Name extends string> {
    readonly argument: Name;
}
type Slots = readonly (Injectable | Argument<string>)[];
type Holes<D extends Slots, P> = {
    [I in keyof D & keyof P & `${number}` as D[I] extends Argument<infer N> ? N : never]: P[I];
};
type Declared = Constructor & {
    readonly inject: Slots;
};
type Fitting<C, D> = Takes<C, Extract<Services<ListOf<D>>, unknown[]>> extends true ? unknown : "the dependency list does not fit the constructor";
type Services<D> = {
    -readonly [I in keyof D]: D[I] extends Argument<string> ? never : Resolved<D>[I];
};
declare function argument<Name extends string>(name: Name): Argument<Name>;
interface Factory<V, T> {
    (values: V): T;
    in(scope: Scope, values: V): T;
}
declare function factoryOf<C extends Declared>(type: C & Fitting<C, C["inject"]>): Dependency<Factory<Holes<C["inject"], ConstructorParameters<C>>, InstanceType<C>>>;
declare function factoryOf<C extends Constructor, const D extends Slots>(type: C, inject: D & Fitting<C, D>): Dependency<Factory<Holes<D, ConstructorParameters<C>>, InstanceType<C>>>;
declare function asyncFactoryOf<C extends Declared>(type: C & Fitting<C, C["inject"]>): Dependency<Factory<Holes<C["inject"], ConstructorParameters<C>>, Promise<InstanceType<C>>>>;
declare function asyncFactoryOf<C extends Constructor, const D extends Slots>(type: C, inject: D & Fitting<C, D>): Dependency<Factory<Holes<D, ConstructorParameters<C>>, Promise<InstanceType<C>>>>;
declare function fields<const D extends Record<string, Injectable>>(shape: D): Dependency<Resolved<D>>;
type Made<S> = S extends Provider<infer T> ? T : S extends Constructor<infer T> ? T : never;
type Properties<T> = {
    readonly [K in keyof T]?: Injectable<T[K]>;
};
declare function withProperties<S extends Source<object>>(source: Checked<S>, properties: Properties<Made<S>>): Provider<Made<S>>;
declare function withInit<S extends Source<unknown>>(source: Checked<S>, init: (instance: Made<S>) => unknown): Provider<Made<S>>;
interface SettingsSchema<T> {
    readonly "~standard": {
        readonly types?: {
            readonly output: T;
        } | undefined;
    };
}
interface Settings<T> extends Token<T> {
    at<K extends keyof T>(key: K): Dependency<T[K]>;
}
declare function settings<T>(name: string, schema?: SettingsSchema<T>): Settings<T>;
declare function registerSettings<T>(container: Container, settings: Settings<T>, source: unknown, options?: {
    readonly replace?: boolean | undefined;
}): void;
type Bound<H> = {
    readonly [N in keyof H]: H[N] | Dependency<H[N]>;
};
declare function withArguments<C extends Declared>(type: C & Fitting<C, C["inject"]>, values: Bound<Holes<C["inject"], ConstructorParameters<C>>>): Provider<InstanceType<C>>;
export { type Argument, type Bound, type Declared, type Factory, type Fitting, type Holes, type Made, type Properties, type Settings, type SettingsSchema, type Slots, argument, asyncFactoryOf, factoryOf, fields, registerSettings, settings, withArguments, withInit, withProperties };
