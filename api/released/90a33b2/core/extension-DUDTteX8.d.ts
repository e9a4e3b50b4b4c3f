/// <reference lib="esnext.disposable" />
interface Problem {
    readonly code: string;
    readonly summary: string;
    readonly hints?: readonly string[];
    readonly fix?: string;
    readonly cause?: unknown;
}
declare function messageOf(thrown: unknown): string;
type Severity = "error" | "warning" | "info";
interface Finding {
    readonly code: string;
    readonly severity: Severity;
    readonly message: string;
    readonly path: readonly string[];
    readonly cause?: unknown;
}
interface ErrorDetails extends Omit<Problem, "code" | "summary"> {
    readonly path?: readonly string[];
}
declare class MortiseError extends Error {
    readonly code: string;
    readonly path: readonly string[];
    constructor(code: string, summary: string, details?: ErrorDetails);
    static [Symbol.hasInstance](value: unknown): boolean;
}
declare class VerificationError extends MortiseError {
    readonly findings: readonly Finding[];
    constructor(findings: readonly Finding[], note?: string);
}
type Rule = readonly [
    expected: string,
    test: (value: unknown) => boolean
];
declare const aFunction: Rule;
declare const aBoolean: Rule;
declare const aName: Rule;
declare const anObject: Rule;
declare const anArray: Rule;
declare function listOf(expected: string, rule: Rule): Rule;
declare function oneOf(...choices: readonly string[]): Rule;
declare function describeValue(value: unknown): string;
declare function invalid(summary: string, fix: string, hints?: readonly string[]): MortiseError;
declare function checkArgument(verb: string, what: string, value: unknown, rule: Rule): void;
declare function checkOptions(verb: string, options: unknown, rules: Readonly<Record<string, Rule>>): void;
declare function listNames(names: readonly string[]): string;
type Class<T = unknown> = abstract new (...args: any[]) => T;
type Constructor<T = unknown> = new (...args: any[]) => T;
interface Dependency<T> {
    readonly "~yields": T;
}
interface Token<T> extends Dependency<T> {
    readonly name: string;
}
type Key<T> = Token<T> | Class<T>;
type Injectable<T = unknown> = Dependency<T> | Class<T>;
type Resolved<D> = {
    -readonly [I in keyof D]: Yield<D[I]>;
};
type Yield<I> = I extends Dependency<infer T> ? T : I extends Class<infer T> ? T : unknown;
declare function token<T>(name: string): Token<T>;
declare function defineToken<T>(name: string, remedy: string): Token<T>;
declare function isClass(value: unknown): value is Class;
declare function isKey(value: unknown): value is Key<unknown>;
declare function isInjectable(value: unknown): value is Injectable;
declare function extendsKey(key: unknown, base: unknown): boolean;
declare function nameOf(named: object): string;
declare const aKey: Rule;
declare const aClass: Rule;
declare const anInjectable: Rule;
interface Resolver extends AsyncDisposable, Disposable {
    readonly disposed: boolean;
    get<T>(dependency: Injectable<T>): T;
    getAsync<T>(dependency: Injectable<T>): Promise<T>;
    dispose(): Promise<void>;
    disposeSync(): void;
}
interface Scope extends Resolver {
    set<T>(key: Key<T>, value: NoInfer<T>): this;
    onEnd(callback: () => unknown): void;
    own<T extends Disposable | AsyncDisposable>(instance: T): T;
}
type Keep = "never" | "resolve" | "scope" | "container" | "custom" | "branch";
interface Lifestyle {
    readonly name: string;
    readonly keep: Keep;
    readonly branches: readonly Lifestyle[];
}
type LifestyleDefinition = {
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
declare const aLifestyle: Rule;
declare function defineLifestyle(definition: LifestyleDefinition): Lifestyle;
declare const transient: Lifestyle;
declare const singleton: Lifestyle;
declare function sameLifestyle(a: Lifestyle | undefined, b: Lifestyle | undefined): boolean;
declare function mayKeep(lifestyle: Lifestyle | undefined, ...places: readonly Keep[]): boolean;
interface Generic {
    readonly args: readonly unknown[];
    readonly service: unknown;
}
type ServiceOf<G extends Generic, A> = (G & {
    readonly args: A;
})["service"];
type Keys<A> = {
    readonly [I in keyof A]: Key<A[I]>;
};
interface AnyFamily {
    readonly name: string;
    readonly variance: "in" | "out" | undefined;
    of(...args: never): unknown;
}
interface Family<G extends Generic, Bounds extends readonly unknown[]> extends AnyFamily {
    of<A extends Bounds>(...args: Keys<A>): Token<ServiceOf<G, A>>;
}
interface Member {
    readonly family: AnyFamily;
    readonly args: readonly Key<unknown>[];
}
declare function family<G extends Generic, Bounds extends readonly unknown[] = [
    unknown
]>(name: string, options?: {
    readonly variance?: "in" | "out";
}): Family<G, Bounds>;
declare function isFamily(value: unknown): value is AnyFamily;
declare function memberOf(key: unknown): Member | undefined;
interface Provider<T> {
    readonly "~builds": T;
}
type Wired<C> = C extends {
    readonly inject: infer D extends readonly unknown[];
} ? number extends D["length"] ? [
    D[number],
    C
] extends [
    never,
    new () => unknown
] ? unknown : "static inject needs \"as const\" after its list" : C extends new (...args: Resolved<D>) => unknown ? unknown : Misfit<Resolved<D>, C extends Class ? ConstructorParameters<C> : [
]> : C extends new () => unknown ? unknown : "the constructor takes arguments: add static inject or call useClass";
type Misfit<Given, Wanted, Seen extends unknown[] = [
    unknown
]> = Wanted extends [
    infer W,
    ...infer Others
] ? Given extends [
    infer G,
    ...infer Rest
] ? [
    G
] extends [
    W
] ? Misfit<Rest, Others, [
    ...Seen,
    unknown
]> : [
    `static inject does not fit the constructor: wrong type for parameter ${Seen["length"] & number}`,
    {
        given: G;
        wanted: W;
    }
] : `static inject does not fit the constructor: nothing for parameter ${Seen["length"] & number}` : "static inject does not fit the constructor";
type Source<T> = Provider<T> | Constructor<T>;
type Checked<S> = S & (S extends Class ? Wired<S> : unknown);
type Miswired<C> = C extends Constructor ? unknown extends Wired<C> ? never : {
    "~fault": Wired<C>;
    lifestyle?: unknown;
    dispose?: unknown;
    suppress?: unknown;
    when?: unknown;
} : never;
type Template<G extends Generic, B extends readonly unknown[]> = B extends readonly [
    unknown
] ? <X extends B[0]>(x: Key<X>) => Provider<ServiceOf<G, [
    X
]>> : B extends readonly [
    unknown,
    unknown,
    unknown
] ? <X extends B[0], Y extends B[1], Z extends B[2]>(x: Key<X>, y: Key<Y>, z: Key<Z>) => Provider<ServiceOf<G, [
    X,
    Y,
    Z
]>> : <X extends B[0], Y extends B[1]>(x: Key<X>, y: Key<Y>) => Provider<ServiceOf<G, [
    X,
    Y
]>>;
interface ProviderInfo {
    readonly kind: string;
    readonly label: string;
    readonly dependencies: readonly Injectable[];
    readonly implementation: Class | undefined;
    readonly lifestyle: Lifestyle | undefined;
    readonly identity: object;
}
declare function describeSource(verb: string, source: unknown): ProviderInfo;
interface Constraint<T> {
    readonly "~yields"?: T;
    readonly name: string;
}
interface Constrained<W> {
    readonly where?: {
        readonly [I in keyof W]: Class<W[I]> | Constraint<W[I]> | undefined;
    };
}
type Where = readonly (Key<unknown> | Constraint<unknown> | undefined)[];
declare function constraint<T>(name: string, test: (arg: Key<unknown>) => boolean): Constraint<T>;
declare function unmetConstraint(where: Where | undefined, args: readonly Key<unknown>[]): string | undefined;
interface Consumer {
    readonly service: Key<unknown>;
    readonly implementation?: Class;
    readonly position: number;
}
interface Request {
    readonly service: Key<unknown>;
    readonly args: readonly Key<unknown>[];
    readonly consumer?: Consumer;
}
interface ComponentOptions<T> {
    readonly lifestyle?: Lifestyle;
    readonly dispose?: boolean | ((instance: T) => unknown);
    readonly suppress?: Readonly<Record<string, string>>;
}
interface RegisterOptions<T> extends ComponentOptions<T> {
    readonly when?: (request: Request) => boolean;
    readonly fallback?: boolean;
    readonly replace?: boolean;
}
interface Registration<R = Request> {
    readonly service: Injectable | AnyFamily;
    readonly label: string;
    readonly provider: ProviderInfo | undefined;
    readonly template: ((...args: Key<unknown>[]) => unknown) | undefined;
    readonly where: Where | undefined;
    readonly when: ((request: R) => boolean) | undefined;
    readonly fallback: boolean;
    readonly lifestyle: Lifestyle | undefined;
    readonly dispose: boolean | ((instance: unknown) => unknown) | undefined;
    readonly suppress: Readonly<Record<string, string>> | undefined;
}
declare const componentRules: Readonly<Record<string, Rule>>;
declare const conditionalRules: Readonly<Record<string, Rule>>;
declare const aService: Rule;
declare function createRegistration<R = Request>(verb: string, service: unknown, source: unknown, options?: unknown, rules?: Readonly<Record<string, Rule>>): Registration<R>;
declare function labelOf(registration: Registration<never>, service: Injectable): string;
declare function describeProvider(registration: Registration<never>, service: Injectable): ProviderInfo | undefined;
interface GraphNode {
    readonly kind: string;
    readonly service: Injectable | undefined;
    readonly name: string;
    readonly label: string;
    readonly implementation: Class | undefined;
    readonly lifestyle: Lifestyle | undefined;
    readonly dependencies: readonly GraphNode[];
    readonly deferred: readonly GraphNode[];
    readonly wraps: GraphNode | undefined;
    readonly undecorated: GraphNode;
    readonly registration: Registration<never> | undefined;
    readonly provider: ProviderInfo | undefined;
    readonly dispose: boolean | ((instance: unknown) => unknown) | undefined;
    readonly suppress: Readonly<Record<string, string>> | undefined;
    readonly decisions: readonly Decision[];
    readonly async: boolean;
    readonly scoped: boolean;
}
interface Decision {
    readonly topic: string;
    readonly service: Injectable;
    readonly candidate: Registration<never>;
    readonly accepted: boolean;
    readonly reason: string;
    readonly consumer?: GraphNode | undefined;
}
type Fill = (args: unknown[]) => unknown[];
interface Context {
    readonly scope: Scope | undefined;
    get(node: GraphNode, fill?: Fill): unknown;
    getAsync(node: GraphNode, fill?: Fill): Promise<{
        readonly value: unknown;
    }>;
    in(scope: Scope): Context;
}
interface NodeDefinition {
    readonly kind: string;
    readonly label: string;
    readonly dependencies?: readonly GraphNode[];
    readonly deferred?: readonly GraphNode[];
    readonly lifestyle?: Lifestyle;
    readonly contextual?: boolean;
    readonly followsScope?: boolean;
    readonly owned?: boolean;
    readonly create?: (args: unknown[], context: Context) => unknown;
    readonly createAsync?: (args: unknown[], context: Context) => Promise<unknown>;
}
interface ComponentSetup {
    readonly wraps?: GraphNode;
    readonly substitute?: (dependency: Injectable, planner: Planner) => GraphNode | undefined;
}
interface Addition {
    remove(): Promise<void>;
}
interface Stateful<S> {
    readonly name: string;
    readonly setup?: ((host: never) => S) | undefined;
}
interface Planner {
    readonly consumer: Consumer | undefined;
    plan(dependency: Injectable): GraphNode;
    has(key: Key<unknown>): boolean;
    find(key: Key<unknown>): GraphNode | undefined;
    produce(registration: Registration<never>, service: Injectable, addition?: Addition): GraphNode;
    component(registration: Registration<never>, service: Injectable, setup?: ComponentSetup): GraphNode;
    lifestyleOf(registration: Registration<never>, service: Injectable): Lifestyle | undefined;
    node(definition: NodeDefinition): GraphNode;
    constant(label: string, value: unknown): GraphNode;
    wrap(node: GraphNode, service: Injectable): GraphNode;
    forward(service: Injectable, find: () => GraphNode): GraphNode;
    fault(problem: Problem, service?: Injectable): GraphNode;
    report(node: GraphNode, severity: Severity, problem: Problem): void;
    record(node: GraphNode, decision: Decision): void;
    stateOf<S>(extension: Stateful<S>): S | undefined;
}
interface Graph {
    readonly nodes: readonly GraphNode[];
    readonly roots: readonly GraphNode[];
    readonly registrations: readonly Registration[];
    dependentsOf(node: GraphNode): readonly GraphNode[];
    trailTo(node: GraphNode): readonly GraphNode[];
    pathTo(node: GraphNode): readonly string[];
}
interface Observation extends Problem {
    readonly severity: Severity;
    readonly node?: GraphNode | undefined;
    readonly suppress?: Readonly<Record<string, string>> | undefined;
}
interface GraphFinding extends Finding {
    readonly node: GraphNode | undefined;
}
interface CheckingHooks<S> {
    check?(graph: Graph, state: S): Iterable<Observation>;
    severity?(code: string, state: S): Severity | "off" | undefined;
    readonly failOnWarnings?: boolean;
}
interface AmbientSource {
    current(): Scope | undefined;
    run<R>(scope: Scope | undefined, action: () => R): R;
}
interface ExecutionHooks<S> {
    created?(node: GraphNode, instance: unknown, scope: Scope | undefined, state: S): void;
    disposed?(node: GraphNode, instance: unknown, state: S): void;
}
type InitializerTarget = Pick<GraphNode, "service" | "implementation" | "lifestyle">;
interface PlanningHooks<S> {
    wrap?(node: GraphNode, planner: Planner, state: S): GraphNode;
    supply?(request: Request, state: S): Registration<never> | undefined;
    roots?(planner: Planner, state: S): Iterable<GraphNode>;
    hint?(key: Key<unknown>, state: S): string | undefined;
}
interface ContainerOptions {
    readonly defaultLifestyle?: Lifestyle | ((implementation: Key<unknown>) => Lifestyle);
    readonly autoVerify?: boolean;
    readonly compile?: boolean | "eager";
}
declare class Container implements Resolver {
    [Symbol.asyncDispose]: () => Promise<void>;
    [Symbol.dispose]: () => void;
    constructor(options?: ContainerOptions);
    get disposed(): boolean;
    use(extension: Extension): this;
    register<C extends Constructor>(type: Checked<C>, options?: RegisterOptions<InstanceType<C>> & {
        name?: never;
    }): this;
    register<G extends Generic, B extends readonly unknown[], W extends B = B>(family: Family<G, B>, template: Template<G, NoInfer<W>>, options?: RegisterOptions<unknown> & Constrained<W>): this;
    register<T, S extends Source<NoInfer<T>>, K = unknown>(key: Key<T> & K, source: Checked<S> | Miswired<K>, options?: RegisterOptions<NoInfer<T>>): this;
    initialize<T>(key: Key<T>, action: (instance: T) => void, options?: {
        readonly when?: (target: InitializerTarget) => boolean;
    }): this;
    has(key: Key<unknown>): boolean;
    verify(): void;
    start(): Promise<void>;
    get<T>(dependency: Injectable<T>): T;
    getAsync<T>(dependency: Injectable<T>): Promise<T>;
    createScope(): Scope;
    clone(): Container;
    dispose(): Promise<void>;
    disposeSync(): void;
}
interface Inspection {
    readonly graph: Graph;
    readonly findings: readonly GraphFinding[];
    readonly extraRoots: readonly GraphNode[];
    findingsWith(observations: Iterable<Observation>): readonly GraphFinding[];
}
interface Host {
    readonly container: Container;
    readonly locked: boolean;
    readonly hasAmbientScopes: boolean;
    configure<S>(verb: string, extension: Extension<S>, change?: (state: S, host: Host) => void): void;
    stateOf<S>(extension: Stateful<S>): S | undefined;
    require(dependency: Injectable): void;
    nodeOf(dependency: Injectable): GraphNode;
    plan<const N extends readonly GraphNode[]>(action: (planner: Planner) => N): N;
    createAddition(): Addition;
    inspect(...extraRoots: readonly Injectable[]): Inspection;
    context(scope?: Scope): Context;
    activeScope(): Scope | undefined;
    runInScope<R>(scope: Scope | undefined, action: () => R): R;
}
declare const aContainer: Rule;
declare const aScope: Rule;
declare function hostOf(container: Container, verb?: string): Host;
declare function hostOfScope(scope: Scope, verb?: string): Host;
interface Extension<S = unknown> extends PlanningHooks<S>, CheckingHooks<S>, ExecutionHooks<S> {
    readonly name: string;
    setup?(host: Host): S;
    ambient?(host: Host, state: S): AmbientSource;
}
export { describeProvider as $, type Addition as A, anArray as B, type Class as C, type Dependency as D, type ExecutionHooks as E, type Fill as F, type GraphNode as G, type Host as H, type Injectable as I, anInjectable as J, type Keep as K, type Lifestyle as L, type Member as M, type NodeDefinition as N, type Observation as O, type Planner as P, anObject as Q, type Rule as R, type Stateful as S, checkArgument as T, checkOptions as U, componentRules as V, type Where as W, conditionalRules as X, createRegistration as Y, defineLifestyle as Z, defineToken as _, type Resolved as a, describeSource as a0, describeValue as a1, extendsKey as a2, hostOf as a3, hostOfScope as a4, invalid as a5, isClass as a6, isFamily as a7, isInjectable as a8, isKey as a9, type Keys as aA, type Misfit as aB, type Miswired as aC, type RegisterOptions as aD, type Request as aE, type Resolver as aF, type ServiceOf as aG, type Severity as aH, type Source as aI, type Template as aJ, type Token as aK, VerificationError as aL, type Wired as aM, type Yield as aN, constraint as aO, family as aP, singleton as aQ, token as aR, transient as aS, labelOf as aa, listNames as ab, listOf as ac, mayKeep as ad, memberOf as ae, messageOf as af, nameOf as ag, oneOf as ah, sameLifestyle as ai, unmetConstraint as aj, type Scope as ak, type Key as al, type Consumer as am, type Constructor as an, type Checked as ao, type AnyFamily as ap, type ComponentOptions as aq, type Constrained as ar, type Constraint as as, Container as at, type ContainerOptions as au, type ErrorDetails as av, type Family as aw, type Finding as ax, type Generic as ay, type InitializerTarget as az, type Provider as b, type AmbientSource as c, type CheckingHooks as d, type ComponentSetup as e, type Context as f, type Decision as g, type Extension as h, type Graph as i, type GraphFinding as j, type Inspection as k, type LifestyleDefinition as l, MortiseError as m, type PlanningHooks as n, type Problem as o, type ProviderInfo as p, type Registration as q, aBoolean as r, aClass as s, aContainer as t, aFunction as u, aKey as v, aLifestyle as w, aName as x, aScope as y, aService as z };
