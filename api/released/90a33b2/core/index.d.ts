/// <reference lib="esnext.disposable" />
import { ak as Scope, I as Injectable, D as Dependency, al as Key, a as Resolved, b as Provider, am as Consumer, an as Constructor, ao as Checked } from "./extension-DUDTteX8.js";
export { ap as AnyFamily, C as Class, aq as ComponentOptions, ar as Constrained, as as Constraint, at as Container, au as ContainerOptions, av as ErrorDetails, h as Extension, aw as Family, ax as Finding, ay as Generic, az as InitializerTarget, aA as Keys, L as Lifestyle, aB as Misfit, aC as Miswired, m as MortiseError, aD as RegisterOptions, aE as Request, aF as Resolver, aG as ServiceOf, aH as Severity, aI as Source, aJ as Template, aK as Token, aL as VerificationError, aM as Wired, aN as Yield, aO as constraint, aP as family, aQ as singleton, aR as token, aS as transient } from "./extension-DUDTteX8.js";
interface Lazy<T> {
    (): T;
    in(scope: Scope): T;
}
declare function lazy<T>(dependency: Injectable<T>): Dependency<Lazy<T>>;
declare function lazyAsync<T>(dependency: Injectable<T>): Dependency<Lazy<Promise<T>>>;
declare function optional<T>(key: Key<T>): Dependency<T | undefined>;
declare function value<T>(value: T): Dependency<T>;
declare function useClass<const D extends readonly Injectable[], T>(type: new (...args: Resolved<D>) => T, inject: D): Provider<T>;
declare function useClass<C extends Constructor>(type: Checked<C>): Provider<InstanceType<C>>;
declare function useFactory<const D extends readonly Injectable[], T>(inject: D, make: (...args: Resolved<D>) => T): Provider<T>;
declare function useAsyncFactory<const D extends readonly Injectable[], T>(inject: D, make: (...args: Resolved<D>) => Promise<T>): Provider<T>;
declare function useValue<T>(value: T): Provider<T>;
declare function useExisting<T>(key: Key<T>): Provider<T>;
declare function useByConsumer<T>(choose: (consumer: Consumer | undefined) => Provider<T>): Provider<T>;
export { Checked, Constructor, Consumer, Dependency, Injectable, Key, type Lazy, Provider, Resolved, Scope, lazy, lazyAsync, optional, useAsyncFactory, useByConsumer, useClass, useExisting, useFactory, useValue, value };
