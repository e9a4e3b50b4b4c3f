/// <reference lib="esnext.disposable" />
import { Scope, Injectable, Dependency, Rule, Planner, GraphNode, Key, Class, Resolved, Lifestyle, Provider, Source, Container } from "./dependency-list-Bji7G3lT.js";
export { Activity, Addition, AmbientSource, Attachment, CheckingHooks, ComponentSetup, Context, Decision, ExecutionHooks, Extension, Fill, Graph, GraphFinding, Host, Inspection, Keep, Member, MortiseError, NodeDefinition, Note, NoteFamily, Observation, OnlyWith, Origin, PlanningHooks, Problem, Proceed, ProviderInfo, Registration, Stateful, Takes, Unless, Where, aBoolean, aClass, aContainer, aFunction, aKey, aLevel, aLifestyle, aName, aScope, aService, aSignal, anArray, anInjectable, anObject, checkArgument, checkDependencies, checkOptions, componentRules, conditionalRules, createRegistration, defineToken, describeProvider, describeSource, extendsKey, hostOf, hostOfScope, invalid, isClass, isFamily, isInjectable, isKey, labelOf, listNames, listOf, mayKeep, memberOf, messageOf, nameOf, oneOf, sameLifestyle, unmetConstraint } from "./dependency-list-Bji7G3lT.js";
interface ScopeStatus {
    readonly failed: boolean;
    readonly error: unknown;
    readonly signal: AbortSignal;
}
declare function statusOf(scope: Scope): ScopeStatus;
declare function failScope(scope: Scope, error: unknown): void;
declare function abortScope(scope: Scope, reason?: unknown): void;
declare function onInterrupt(scope: Scope, listener: (scope: Scope) => void): void;
declare function dependencyOn<A extends Injectable>(verb: string, define: (argument: A) => Dependency<unknown>, rule?: Rule): <T>(argument: A) => Dependency<T>;
interface DependencyDefinition {
    readonly name: string;
    readonly parts?: readonly Injectable[] | undefined;
    readonly plan?: ((planner: Planner) => GraphNode) | undefined;
    readonly placeholder?: string | undefined;
    readonly exists?: ((planner: Planner) => boolean) | undefined;
    readonly imitate?: ((stubOf: (key: Key<unknown>) => unknown) => unknown) | undefined;
}
declare function defineDependency<T>(definition: DependencyDefinition): Dependency<T>;
declare function definitionOf(dependency: unknown): DependencyDefinition | undefined;
declare function withParts(dependencies: readonly Injectable[]): Injectable[];
interface ProviderDefinition<D extends readonly Injectable[], T> {
    readonly kind: string;
    readonly label?: string | undefined;
    readonly dependencies?: D | undefined;
    readonly implementation?: Class | undefined;
    readonly create?: ((...args: Resolved<D>) => T) | undefined;
    readonly createAsync?: ((...args: Resolved<D>) => Promise<T>) | undefined;
    readonly lifestyle?: Lifestyle | undefined;
    readonly owned?: boolean | undefined;
    readonly settable?: boolean | undefined;
}
declare function defineProvider<T, const D extends readonly Injectable[] = [
]>(definition: ProviderDefinition<D, T>): Provider<T>;
interface Finish<T> {
    readonly dependencies?: readonly Injectable[] | undefined;
    readonly run: (instance: T, values: unknown[]) => unknown;
    readonly awaits?: boolean | undefined;
}
declare function finishing<T>(verb: string, source: Source<T>, finish: Finish<T>): Provider<T>;
interface Place {
    readonly "~place": true;
}
interface OwnPlace extends Place {
    dispose(): Promise<void>;
}
interface Places {
    readonly container: Container;
    readonly call: Place;
    open(): OwnPlace;
}
interface PlacedLifestyle {
    readonly name: string;
    readonly place: (scope: Scope | undefined, places: Places) => Scope | Place | undefined;
    readonly keep?: "resolve" | "scope" | "custom" | undefined;
    readonly mayHold?: ((held: Lifestyle) => boolean) | undefined;
    readonly open?: ((parent: Scope | undefined) => void) | undefined;
    readonly within?: Lifestyle | undefined;
}
type LifestyleDefinition = PlacedLifestyle | {
    readonly name: string;
    readonly keep: "never" | "resolve" | "scope" | "container";
} | {
    readonly name: string;
    readonly cache: <T>(create: () => T) => () => T;
} | {
    readonly name: string;
    readonly branches: readonly Lifestyle[];
    readonly choose: (scope: Scope | undefined) => Lifestyle;
};
declare function defineLifestyle(definition: LifestyleDefinition): Lifestyle;
declare function captureSites(capture: () => unknown): () => void;
declare const DISPOSE: typeof Symbol.dispose;
declare const ASYNC_DISPOSE: typeof Symbol.asyncDispose;
declare function isDisposable(value: unknown): boolean;
declare function describeValue(value: unknown): string;
export { ASYNC_DISPOSE, DISPOSE, type DependencyDefinition, type Finish, GraphNode, type LifestyleDefinition, type OwnPlace, type Place, type PlacedLifestyle, type Places, Planner, type ProviderDefinition, Rule, type ScopeStatus, abortScope, captureSites, defineDependency, defineLifestyle, defineProvider, definitionOf, dependencyOn, describeValue, failScope, finishing, isDisposable, onInterrupt, statusOf, withParts };
