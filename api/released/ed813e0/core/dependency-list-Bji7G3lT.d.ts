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
    readonly errors?: readonly unknown[];
    readonly pending?: readonly string[];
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
type Keep = "never" | "resolve" | "scope" | "container" | "custom" | "branch";
interface Lifestyle {
    readonly name: string;
    readonly keep: Keep;
    readonly branches: readonly Lifestyle[];
    readonly within?: Lifestyle | undefined;
}
declare const aLifestyle: Rule;
declare const aLevel: Rule;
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
    readonly "~family"?: true;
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
    readonly variance?: "in" | "out" | undefined;
}): Family<G, Bounds>;
declare function isFamily(value: unknown): value is AnyFamily;
declare function memberOf(key: unknown): Member | undefined;
interface Provider<T> {
    readonly "~builds": T;
    readonly "~provider"?: true;
}
interface DependencyList<D> extends ReadonlyArray<Injectable> {
    readonly "~list"?: {
        readonly entries: D;
    } | object;
}
type ListOf<L> = "~list" extends keyof L ? Extract<L["~list"], {
    readonly entries: unknown;
}>["entries"] : L;
type Wired<C> = C extends {
    readonly inject: infer L extends readonly unknown[];
} ? WiredBy<C, Extract<ListOf<L>, readonly unknown[]>> : C extends new () => unknown ? unknown : "the constructor takes arguments: add static inject or call useClass";
type WiredBy<C, D extends readonly unknown[]> = number extends D["length"] ? [
    D[number],
    C
] extends [
    never,
    new () => unknown
] ? unknown : "static inject needs \"as const\" after its list" : Takes<C, Resolved<D>> extends true ? unknown : Misfit<Resolved<D>, C extends Class ? ConstructorParameters<C> : [
]>;
type Takes<C, A extends readonly unknown[]> = C extends new (...args: A) => unknown ? true : C extends new (...args: infer P) => unknown ? ((...args: Extract<{
    [I in keyof P]: Lenient<P[I]>;
}, unknown[]>) => void) extends (...args: A) => void ? true : false : false;
type Lenient<T> = T extends unknown ? {
    [K in keyof T]: T[K];
} extends T ? {
    [K in keyof T]: object extends Pick<T, K> ? T[K] | undefined : T[K];
} : T : never;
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
    readonly settable?: boolean;
}
declare function describeSource(verb: string, source: unknown): ProviderInfo;
interface Constraint<T> {
    readonly "~yields"?: T;
    readonly name: string;
}
interface Constrained<W> {
    readonly where?: {
        readonly [I in keyof W]: Class<W[I]> | Constraint<W[I]> | undefined;
    } | undefined;
}
type Where = readonly (Key<unknown> | Constraint<unknown> | undefined)[];
declare function constraint<T>(name: string, test: (arg: Key<unknown>) => boolean): Constraint<T>;
declare function unmetConstraint(where: Where | undefined, args: readonly Key<unknown>[]): string | undefined;
interface Origin {
    readonly name: string;
    hides?(service: Injectable | AnyFamily): boolean;
}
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
    readonly lifestyle?: Lifestyle | undefined;
    readonly dispose?: boolean | ((instance: T) => unknown) | undefined;
    readonly suppress?: Readonly<Record<string, string>> | undefined;
}
interface RegisterOptions<T> extends ComponentOptions<T> {
    readonly when?: ((request: Request) => boolean) | undefined;
    readonly fallback?: boolean | undefined;
    readonly replace?: boolean | undefined;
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
    readonly origin?: Origin | undefined;
    readonly hidden?: boolean;
    readonly site?: unknown;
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
interface AbortOptions {
    readonly signal?: AbortSignal | undefined;
}
interface CreateScopeOptions {
    readonly level?: Lifestyle | undefined;
}
interface Resolver extends AsyncDisposable, Disposable {
    readonly disposed: boolean;
    get<T>(dependency: Injectable<T>): T;
    getAsync<T>(dependency: Injectable<T>): Promise<T>;
    dispose(options?: AbortOptions): Promise<void>;
    disposeSync(): void;
}
interface Scope extends Resolver {
    readonly parent: Scope | undefined;
    readonly level: Lifestyle | undefined;
    createScope(options?: CreateScopeOptions): Scope;
    set<T>(key: Key<T>, value: NoInfer<T>): this;
    has(key: Key<unknown>): boolean;
    onEnd(callback: () => unknown): void;
    own<T extends Disposable | AsyncDisposable>(instance: T): T;
}
declare const aSignal: Rule;
type Fill = (args: unknown[]) => unknown[];
interface Context {
    readonly scope: Scope | undefined;
    get(node: GraphNode, fill?: Fill): unknown;
    getAsync(node: GraphNode, fill?: Fill): Promise<{
        readonly value: unknown;
    }>;
    peek(node: GraphNode): {
        readonly value: unknown;
    } | undefined;
    in(scope: Scope): Context;
}
interface NodeDefinition {
    readonly kind: string;
    readonly label: string;
    readonly dependencies?: readonly GraphNode[] | undefined;
    readonly deferred?: readonly GraphNode[] | undefined;
    readonly reaches?: (() => Iterable<GraphNode>) | undefined;
    readonly lifestyle?: Lifestyle | undefined;
    readonly contextual?: boolean | undefined;
    readonly followsScope?: boolean | undefined;
    readonly owned?: boolean | undefined;
    readonly create?: ((args: unknown[], context: Context) => unknown) | undefined;
    readonly createAsync?: ((args: unknown[], context: Context) => Promise<unknown>) | undefined;
}
interface ComponentSetup {
    readonly wraps?: GraphNode | undefined;
    readonly substitute?: ((dependency: Injectable, planner: Planner) => GraphNode | undefined) | undefined;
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
    readonly origin: Origin | undefined;
    from(origin: Origin | undefined): Planner;
    sees(node: GraphNode): boolean;
    plan(dependency: Injectable): GraphNode;
    has(key: Key<unknown>): boolean;
    find(key: Injectable): GraphNode | undefined;
    produce(registration: Registration<never>, service: Injectable, addition?: Addition): GraphNode;
    component(registration: Registration<never>, service: Injectable, setup?: ComponentSetup): GraphNode;
    lifestyleOf(registration: Registration<never>, service: Injectable): Lifestyle | undefined;
    node(definition: NodeDefinition): GraphNode;
    constant(label: string, value: unknown): GraphNode;
    wrap(node: GraphNode, service: Injectable): GraphNode;
    forward(service: Injectable, find: () => GraphNode): GraphNode;
    redirect(node: GraphNode, target: GraphNode): void;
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
    readonly registration?: Registration<never> | undefined;
}
interface GraphFinding extends Finding {
    readonly node: GraphNode | undefined;
    readonly trail?: readonly GraphNode[];
    readonly problem?: Problem;
}
interface CheckingHooks<S> {
    check?(graph: Graph, state: S): Iterable<Observation>;
    readonly onlyInforms?: boolean | undefined;
    severity?(code: string, state: S): Severity | "off" | undefined;
    readonly failOnWarnings?: boolean | undefined;
}
interface AmbientSource {
    current(): Scope | undefined;
    run<R>(scope: Scope | undefined, action: () => R): R;
}
interface Activity {
    readonly phase: "create" | "dispose";
    readonly node: GraphNode;
    readonly scope: Scope | undefined;
}
type Proceed = (onEnd?: (failure: {
    readonly error: unknown;
} | undefined) => void) => void;
interface ExecutionHooks<S> {
    around?(activity: Activity, proceed: Proceed, state: S): void;
    created?(node: GraphNode, instance: unknown, scope: Scope | undefined, state: S): void;
    ownedElsewhere?(instance: unknown, state: S): boolean;
    disposed?(node: GraphNode, instance: unknown, state: S): void;
}
type InitializerTarget = Pick<GraphNode, "service" | "implementation" | "lifestyle">;
interface PlanningHooks<S> {
    wrap?(node: GraphNode, planner: Planner, state: S): GraphNode;
    supply?(request: Request, state: S): Registration<never> | undefined;
    roots?(planner: Planner, state: S): Iterable<GraphNode>;
    linked?(nodes: readonly GraphNode[], planner: Planner, state: S): void;
    hint?(key: Key<unknown>, state: S): string | undefined;
}
interface DisposeOptions extends AbortOptions {
    readonly drain?: boolean | undefined;
}
interface Attachment {
    dispose(options: AbortOptions): Promise<void>;
    disposeSync(): void;
    drain?(): void;
}
type Note<N, Shape = N> = [
    N
] extends [
    unknown
] ? unknown : Shape;
type NoteFamily<N> = Note<N, {
    readonly "~family"?: N;
}>;
type NoteClass<N> = Note<N, {
    readonly call?: N;
}>;
type NoteSource<N> = NoteClass<N> & Note<N, {
    readonly "~provider"?: N;
}>;
type NoteName<N> = NoteFamily<N> & Note<N, {
    readonly "~yields"?: N;
}>;
type Unless<N, Otherwise extends unknown[] = [
]> = 0 extends 1 & N ? Otherwise : [
    N
] extends [
    never
] ? Otherwise : [
    never,
    never,
    never
];
type OnlyWith<Wanted, N> = [
    Wanted
] extends [
    never
] ? Unless<N> : [
];
interface ContainerOptions {
    readonly defaultLifestyle?: Lifestyle | ((implementation: Key<unknown>) => Lifestyle) | undefined;
    readonly autoVerify?: boolean | undefined;
    readonly compile?: boolean | "eager" | undefined;
    readonly onError?: ((error: unknown) => void) | undefined;
}
declare class Container implements Resolver {
    [Symbol.asyncDispose]: () => Promise<void>;
    [Symbol.dispose]: () => void;
    constructor(options?: ContainerOptions);
    get disposed(): boolean;
    use(extension: Extension): this;
    register<C extends Constructor>(type: Checked<C>): this;
    register<C extends Constructor, Other = never>(type: Checked<C> & NoteName<Other>, options: (RegisterOptions<InstanceType<C>> & {
        name?: never;
    } & NoteSource<Other>) | undefined, ...none: Unless<Other>): this;
    register<G extends Generic, B extends readonly unknown[], W extends B = B, F = never, Given = never>(family: Family<G, B> & NoteFamily<F> & Note<Given>, template: Template<G, NoInfer<W>>, options?: RegisterOptions<unknown> & Constrained<W>, ...none: OnlyWith<F, Given>): this;
    register<T, S extends Source<NoInfer<T>>, _K = unknown, F = never, IsClass = never, IsSource = never, Given = never>(key: Key<T> & NoteFamily<F> & NoteClass<IsClass>, source: Checked<S> & NoteSource<IsSource> & Note<Given>, options?: RegisterOptions<NoInfer<T>>, ...none: Unless<F, OnlyWith<IsSource, IsClass & Given>>): this;
    initialize<T>(key: Key<T>, action: (instance: T) => void, options?: {
        readonly when?: ((target: InitializerTarget) => boolean) | undefined;
    }): this;
    has(key: Key<unknown>): boolean;
    verify(): void;
    start(options?: AbortOptions): Promise<void>;
    get<T>(dependency: Injectable<T>): T;
    getAsync<T>(dependency: Injectable<T>): Promise<T>;
    createScope(options?: CreateScopeOptions): Scope;
    clone(): Container;
    dispose(options?: DisposeOptions): Promise<void>;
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
    readonly origin: Origin | undefined;
    readonly initializers: readonly {
        readonly key: Key<unknown>;
    }[];
    configure<S>(verb: string, extension: Extension<S>, change?: (state: S, host: Host) => void): void;
    withOrigin(origin: Origin, action: () => void): readonly Registration[];
    stateOf<S>(extension: Stateful<S>): S | undefined;
    require(dependency: Injectable): void;
    nodeOf(dependency: Injectable): GraphNode;
    plan<const N extends readonly GraphNode[]>(action: (planner: Planner) => N): N;
    createAddition(): Addition;
    checkHolders(nodes: readonly GraphNode[]): void;
    inspect(...extraRoots: readonly Injectable[]): Inspection;
    context(scope?: Scope): Context;
    activeScope(): Scope | undefined;
    runInScope<R>(scope: Scope | undefined, action: () => R): R;
    holds(instance: unknown): boolean;
    drain(options?: AbortOptions): Promise<void>;
    attach(attachment: Attachment): () => void;
    report(error: unknown, headline?: string): void;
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
declare function checkDependencies(owner: string, list: unknown, arity?: number): readonly Injectable[];
declare function dependsOn<const D extends readonly Injectable[]>(...dependencies: D): DependencyList<D>;
export { aName, type Activity, type Stateful, type Class, type Dependency, type ExecutionHooks, type Fill, type GraphNode, type Host, type Injectable, aBoolean, type Key, type Lifestyle, type Member, type NodeDefinition, type Observation, type Planner, aClass, type Rule, type Scope, type Takes, type Unless, aContainer, type Where, aFunction, aKey, aLevel, aLifestyle, type Resolved, type Yield, aScope, aService, aSignal, anArray, anInjectable, anObject, checkArgument, checkDependencies, checkOptions, componentRules, type Checked, type AbortOptions, type AnyFamily, type ComponentOptions, type Constrained, type Constraint, type ContainerOptions, type CreateScopeOptions, type DependencyList, type DisposeOptions, type ErrorDetails, type Family, type Finding, type Generic, type InitializerTarget, type Keys, type ListOf, type Misfit, type Miswired, type RegisterOptions, type Request, type Resolver, type ServiceOf, type Severity, type Template, VerificationError, type Wired, conditionalRules, createRegistration, defineToken, describeProvider, describeSource, extendsKey, hostOf, hostOfScope, invalid, isClass, isFamily, isInjectable, isKey, labelOf, listNames, listOf, mayKeep, memberOf, messageOf, nameOf, oneOf, sameLifestyle, unmetConstraint, type Token, type Consumer, type Constructor, type Provider, constraint, dependsOn, family, singleton, token, transient, type Source, Container, type Addition, type AmbientSource, type Attachment, type CheckingHooks, type ComponentSetup, type Context, type Decision, type Extension, type Graph, type GraphFinding, type Inspection, type Keep, MortiseError, type Note, type NoteFamily, type OnlyWith, type Origin, type PlanningHooks, type Problem, type Proceed, type ProviderInfo, type Registration };
