/// <reference lib="esnext.disposable" />
import { Scope, Injectable, Dependency, Key, Token, Resolved, Provider, Consumer, Constructor, Unless, Takes, Checked } from "./dependency-list-Bji7G3lT.js";
export { AbortOptions, AnyFamily, Class, ComponentOptions, Constrained, Constraint, Container, ContainerOptions, CreateScopeOptions, DependencyList, DisposeOptions, ErrorDetails, Extension, Family, Finding, Generic, InitializerTarget, Keys, Lifestyle, ListOf, Misfit, Miswired, MortiseError, RegisterOptions, Request, Resolver, ServiceOf, Severity, Source, Template, VerificationError, Wired, Yield, constraint, dependsOn, family, singleton, token, transient } from "./dependency-list-Bji7G3lT.js";
interface Lazy<T> {
    (): T;
    in(scope: Scope): T;
}
declare function lazy<T>(dependency: Injectable<T>): Dependency<Lazy<T>>;
declare function lazyAsync<T>(dependency: Injectable<T>): Dependency<Lazy<Promise<T>>>;
interface Findable<T> extends Dependency<T> {
    readonly "~findable": true;
}
declare function optional<T>(key: Key<T> | Findable<T>): Dependency<T | undefined>;
declare function value<T>(value: T): Dependency<T>;
interface SharedToken<T> extends Token<T> {
    readonly id: string | symbol;
}
declare function sharedToken<T>(id: string | symbol): SharedToken<T>;
declare function useClass<const D extends readonly Injectable[], T>(type: new (...args: Resolved<D>) => T, inject: D): Provider<T>;
declare function useClass<C extends Constructor, const D extends readonly Injectable[]>(type: C, inject: D, ...none: Unless<Exclude<Takes<C, Resolved<D>>, true>>): Provider<InstanceType<C>>;
declare function useClass<C extends Constructor>(type: Checked<C>): Provider<InstanceType<C>>;
declare function useFactory<const D extends readonly Injectable[], T>(inject: D, make: (...args: Resolved<D>) => T): Provider<T>;
declare function useAsyncFactory<const D extends readonly Injectable[], T>(inject: D, make: (...args: Resolved<D>) => Promise<T>): Provider<T>;
declare function useValue<T>(value: T): Provider<T>;
declare function useExisting<T>(key: Key<T>): Provider<T>;
declare function useByConsumer<T>(choose: (consumer: Consumer | undefined) => Provider<T>): Provider<T>;
export { Checked, Constructor, Consumer, Dependency, type Findable, Injectable, Key, type Lazy, Provider, Resolved, Scope, type SharedToken, Token, lazy, lazyAsync, optional, sharedToken, useAsyncFactory, useByConsumer, useClass, useExisting, useFactory, useValue, value };
