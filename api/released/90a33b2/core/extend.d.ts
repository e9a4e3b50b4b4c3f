/// <reference lib="esnext.disposable" />
import { I as Injectable, D as Dependency, R as Rule, P as Planner, G as GraphNode, C as Class, a as Resolved, L as Lifestyle, b as Provider } from "./extension-DUDTteX8.js";
export { A as Addition, c as AmbientSource, d as CheckingHooks, e as ComponentSetup, f as Context, g as Decision, E as ExecutionHooks, h as Extension, F as Fill, i as Graph, j as GraphFinding, H as Host, k as Inspection, K as Keep, l as LifestyleDefinition, M as Member, m as MortiseError, N as NodeDefinition, O as Observation, n as PlanningHooks, o as Problem, p as ProviderInfo, q as Registration, S as Stateful, W as Where, r as aBoolean, s as aClass, t as aContainer, u as aFunction, v as aKey, w as aLifestyle, x as aName, y as aScope, z as aService, B as anArray, J as anInjectable, Q as anObject, T as checkArgument, U as checkOptions, V as componentRules, X as conditionalRules, Y as createRegistration, Z as defineLifestyle, _ as defineToken, $ as describeProvider, a0 as describeSource, a1 as describeValue, a2 as extendsKey, a3 as hostOf, a4 as hostOfScope, a5 as invalid, a6 as isClass, a7 as isFamily, a8 as isInjectable, a9 as isKey, aa as labelOf, ab as listNames, ac as listOf, ad as mayKeep, ae as memberOf, af as messageOf, ag as nameOf, ah as oneOf, ai as sameLifestyle, aj as unmetConstraint } from "./extension-DUDTteX8.js";
declare function dependencyOn<A extends Injectable>(verb: string, define: (argument: A) => Dependency<unknown>, rule?: Rule): <T>(argument: A) => Dependency<T>;
interface DependencyDefinition {
    readonly name: string;
    readonly parts?: readonly Injectable[];
    readonly plan?: (planner: Planner) => GraphNode;
    readonly placeholder?: string;
}
declare function defineDependency<T>(definition: DependencyDefinition): Dependency<T>;
declare function withParts(dependencies: readonly Injectable[]): Injectable[];
interface ProviderDefinition<D extends readonly Injectable[], T> {
    readonly kind: string;
    readonly label?: string;
    readonly dependencies?: D;
    readonly implementation?: Class;
    readonly create?: (...args: Resolved<D>) => T;
    readonly createAsync?: (...args: Resolved<D>) => Promise<T>;
    readonly lifestyle?: Lifestyle;
    readonly owned?: boolean;
    readonly settable?: boolean;
}
declare function defineProvider<T, const D extends readonly Injectable[] = [
]>(definition: ProviderDefinition<D, T>): Provider<T>;
declare const DISPOSE: typeof Symbol.dispose;
declare const ASYNC_DISPOSE: typeof Symbol.asyncDispose;
declare function isDisposable(value: unknown): boolean;
declare function checkDependencies(owner: string, list: unknown, arity?: number): readonly Injectable[];
export { ASYNC_DISPOSE, DISPOSE, type DependencyDefinition, GraphNode, Planner, type ProviderDefinition, Rule, checkDependencies, defineDependency, defineProvider, dependencyOn, isDisposable, withParts };
