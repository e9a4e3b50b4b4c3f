/// <reference lib="esnext.disposable" />
export { C as ContextStore, a as ambientScopes } from "./ambient-scopes-Bnj3bYbl.js";
import { Lifestyle, Container, Scope, Provider } from "@mortise/core";
declare const scoped: Lifestyle;
declare const perResolve: Lifestyle;
declare function hybrid(choose: () => boolean, whenTrue: Lifestyle, whenFalse: Lifestyle): Lifestyle;
declare function scopedOr(fallback: Lifestyle): Lifestyle;
declare function customLifestyle(name: string, cache: <T>(create: () => T) => () => T): Lifestyle;
declare function withScope<R>(container: Container, action: (scope: Scope) => R): Promise<Awaited<R>>;
declare function enterScope<R>(scope: Scope, action: () => R): R;
declare function currentScope(container: Container): Scope | undefined;
declare function useScopeValue(): Provider<never>;
export { currentScope, customLifestyle, enterScope, hybrid, perResolve, scoped, scopedOr, useScopeValue, withScope };
