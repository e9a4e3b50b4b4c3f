/// <reference lib="esnext.disposable" />
import { ScopeStatus } from "@mortise/core/extend";
export { ScopeStatus } from "@mortise/core/extend";
export { ContextStore, ambientScopes } from "./ambient-scopes-Bnj3bYbl.js";
import { Scope, Key, Dependency, Lifestyle, CreateScopeOptions, AbortOptions, Container, Provider } from "@mortise/core";
interface Current<T> {
    (): T | undefined;
    in(scope: Scope): T | undefined;
}
declare function current<T>(key: Key<T>): Dependency<Current<T>>;
declare const scoped: Lifestyle;
declare const perResolve: Lifestyle;
declare function hybrid(choose: () => boolean, whenTrue: Lifestyle, whenFalse: Lifestyle): Lifestyle;
declare function scopedOr(fallback: Lifestyle): Lifestyle;
declare function customLifestyle(name: string, cache: <T>(create: () => T) => () => T): Lifestyle;
interface WithScopeOptions extends CreateScopeOptions, AbortOptions {
}
declare function withScope<R>(outer: Container | Scope, action: (scope: Scope) => R, options?: WithScopeOptions): Promise<Awaited<R>>;
interface ScopePoolOptions<K> {
    readonly level: Lifestyle;
    readonly setup?: ((scope: Scope, key: K) => unknown) | undefined;
    readonly max?: number | undefined;
    readonly idle?: number | undefined;
}
interface ScopePool<K = string> extends AsyncDisposable {
    use<R>(key: K, action: (scope: Scope) => R, options?: WithScopeOptions): Promise<Awaited<R>>;
    evict(key: K): Promise<boolean>;
    dispose(options?: AbortOptions): Promise<void>;
}
declare function scopePool<K = string>(container: Container, options: ScopePoolOptions<K>): ScopePool<K>;
interface ScopeLevelOptions {
    readonly within?: Lifestyle | undefined;
}
declare function scopeLevel(name: string, options?: ScopeLevelOptions): Lifestyle;
declare const scopeStatus: Dependency<ScopeStatus>;
interface ScopeValueOptions {
    readonly level?: Lifestyle | undefined;
}
declare function useScopeValue(options?: ScopeValueOptions): Provider<never>;
declare function enterScope<R>(scope: Scope, action: () => R): R;
declare function currentScope(container: Container): Scope | undefined;
export { type Current, type ScopeLevelOptions, type ScopePool, type ScopePoolOptions, type ScopeValueOptions, type WithScopeOptions, current, currentScope, customLifestyle, enterScope, hybrid, perResolve, scopeLevel, scopePool, scopeStatus, scoped, scopedOr, useScopeValue, withScope };
