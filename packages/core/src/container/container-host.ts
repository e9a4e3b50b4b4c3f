import { aFunction, aName, checkArgument, checkMethods } from '../errors/guards.ts';
import { VerificationError } from '../errors/mortise-error.ts';
import { DeferredContext } from '../runtime/deferred-context.ts';
import { ownScope, type OpenScope } from '../scopes/open-scope.ts';
import { Runtime, type RuntimeHost } from '../runtime/runtime.ts';
import { aKey, anInjectable, type Injectable, type Key } from '../keys/key.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { AbortOptions, Scope } from '../lifestyles/scope.ts';
import { checkAbortOptions } from '../lifetime/signal.ts';
import type { Attachment } from '../lifetime/task.ts';
import type { Context } from '../planning/context.ts';
import type { GraphNode } from '../planning/graph-node.ts';
import { someNodes, type Node } from '../planning/node.ts';
import type { Addition, Planner, Stateful } from '../planning/planner.ts';
import { aNamedObject } from '../planning/rules.ts';
import type { Origin } from '../registration/origin.ts';
import type { ProviderData } from '../registration/provider.ts';
import { describeProvider, type Registration } from '../registration/registration.ts';
import { isShadowed } from '../registration/conflicts.ts';
import { Configuration } from './configuration.ts';
import type { Container } from './container.ts';
import { checkExtension, type Extension } from './extension.ts';
import type { Host, Inspection } from './host.ts';
import { LockedGraph } from './locked-graph.ts';
import { AUTO_VERIFY_NOTE, locked, notAScopeValue } from './messages.ts';
import { hotAfter, report, type ContainerOptions } from './options.ts';
import { pinTo } from './pinned.ts';

/** One change to a configuration. Replaying a container's changes is how it is cloned, and how a failure is undone. */
type Change = (host: ContainerHost) => void;

/** Takes a container from open to locked. */
export class ContainerHost implements Host, RuntimeHost {
  configuration = new Configuration();
  origin: Origin | undefined = undefined;
  readonly runtime: Runtime;
  /** Most changes add a registration, which then stands for itself. */
  private readonly changes: (Change | Registration)[] = [];
  private changing = false;
  /** What the innermost `withOrigin` has registered. */
  private registered: Registration[] | undefined = undefined;
  private graph: LockedGraph | undefined = undefined;
  private lockSite: Error | undefined = undefined;
  private verdict: VerificationError | 'passed' | undefined = undefined;

  constructor(
    readonly container: Container,
    readonly options: Required<ContainerOptions>,
  ) {
    const mayGenerate = options.compile !== false;
    this.runtime = new Runtime(this, hotAfter(options), mayGenerate, report.bind(undefined, options));
  }

  get locked(): boolean {
    return this.graph !== undefined;
  }

  get hasAmbientScopes(): boolean {
    return this.runtime.flow.ambient !== undefined;
  }

  get initializers(): Host['initializers'] {
    return this.configuration.initializers;
  }

  /** Applies a change and remembers it. One that another change makes is replayed by that. */
  change(verb: string, change: Change): void {
    this.checkUnlocked(verb);
    const { changing, origin } = this;
    this.changing = true;
    try {
      change(this);
    } finally {
      this.changing = changing;
      this.runtime.flow.ambient = this.configuration.ambient;
    }
    if (!changing) this.changes.push(origin ? (host) => host.under(origin, () => change(host)) : change);
  }

  register(registration: Registration, replace: boolean): void {
    this.checkUnlocked('register');
    if (replace && this.configuration.hidesInsteadOfReplacing(registration)) {
      registration = { ...registration, replacesNothing: true };
    }
    if (this.origin) this.registered?.push(registration);
    if (replace) return this.replace(registration);
    this.configuration.registry.add(registration, false);
    if (!this.changing) this.changes.push(registration);
  }

  replay(from: ContainerHost, changes = from.changes): void {
    for (const past of changes) {
      if (typeof past === 'function') this.change('clone', past);
      else this.register(past, false);
    }
  }

  configure<S>(verb: string, extension: Extension<S>, change?: (state: S, host: Host) => void): void {
    checkExtension(verb, extension);
    if (change !== undefined) checkArgument(verb, 'the change', change, aFunction);
    this.checkUnlocked(verb);
    const apply: Change = (host) => {
      // An extension belongs to the container, whichever origin happens to use it first.
      const state = host.under(undefined, () => host.configuration.install(extension as Extension, host)) as S;
      change?.(state, host);
    };
    this.allOrNothing(() => this.change(verb, apply));
  }

  withOrigin(origin: Origin, action: () => void): readonly Registration[] {
    this.checkUnlocked('withOrigin');
    const outer = this.registered;
    const registered: Registration[] = [];
    this.registered = registered;
    try {
      this.allOrNothing(() => this.under(origin, action));
      return registered;
    } finally {
      this.registered = outer;
    }
  }

  stateOf<S>(extension: Stateful<S>): S | undefined {
    return this.configuration.find(extension.name)?.state as S | undefined;
  }

  require(dependency: Injectable): void {
    const pinned = this.pin(dependency);
    if (this.locked) this.lock().nodeFor(pinned, true);
    else this.change('require', (host) => void host.configuration.required.push(pinned));
  }

  pin<T>(dependency: Injectable<T>): Injectable<T> {
    return pinTo(this.origin, dependency);
  }

  plan<const N extends readonly GraphNode[]>(action: (planner: Planner) => N): N {
    const graph = this.verified();
    const nodes = graph.plan.run((planner) => {
      const wanted: readonly GraphNode[] = action(planner);
      checkArgument('plan', 'what the action returns', wanted, someNodes);
      return wanted as Node[];
    });
    graph.verifier.check(nodes, true);
    return nodes as readonly GraphNode[] as N;
  }

  nodeOf(dependency: Injectable): GraphNode {
    return this.nodeFor('nodeOf', dependency);
  }

  createAddition(): Addition {
    return this.lock().createAddition();
  }

  checkHolders(nodes: readonly GraphNode[]): void {
    this.lock().captives.checkAdded(nodes as Node[]);
  }

  inspect(...extraRoots: readonly Injectable[]): Inspection {
    for (const root of extraRoots) checkArgument('inspect', 'each root', root, anInjectable);
    return this.lock().inspect(extraRoots);
  }

  context(scope?: Scope): Context {
    return new DeferredContext(this.runtime, undefined, this.ownScope('context', scope));
  }

  activeScope(): Scope | undefined {
    return this.runtime.flow.scope;
  }

  runInScope<R>(scope: Scope | undefined, action: () => R): R {
    if (typeof action !== 'function') checkArgument('runInScope', 'the action', action, aFunction);
    const { flow } = this.runtime;
    // A creation that waits for the running code goes on waiting, but a scope that its caller named no longer counts.
    const call = flow.creation && flow.newCall(undefined);
    return flow.run(call, this.ownScope('runInScope', scope), action);
  }

  holds(instance: unknown): boolean {
    return this.runtime.hasOwner(instance);
  }

  async drain(options?: AbortOptions): Promise<void> {
    checkAbortOptions('drain', options);
    return this.runtime.lifetime.scopes.drain(options?.signal);
  }

  attach(attachment: Attachment): () => void {
    for (const method of ['dispose', 'disposeSync'] as const) {
      checkArgument('attach', `the attachment's ${method}`, attachment?.[method], aFunction);
    }
    return this.runtime.lifetime.attach(attachment);
  }

  report(error: unknown, headline?: string): void {
    this.runtime.lifetime.report(error, headline);
  }

  nodeFor(verb: string, dependency: unknown): Node {
    this.runtime.lifetime.checkNotDisposed();
    const known = this.verdict === 'passed' && this.graph!.plan.sound?.get(dependency as object);
    if (known) return known;
    checkArgument(verb, 'the dependency', dependency, anInjectable);
    return this.verified().nodeFor(dependency as Injectable);
  }

  lifestyleOfValue(verb: string, key: unknown): Lifestyle {
    checkArgument(verb, 'the key', key, aKey);
    const { registry } = this.configuration;
    const candidates = registry.candidatesFor(key as Key<unknown>);
    for (const candidate of candidates) {
      if (isShadowed(candidate, candidates)) continue;
      const provider = (candidate.provider ?? this.nodeFor(verb, key).undecorated.provider) as ProviderData | undefined;
      if (provider?.settable) return provider.lifestyle!;
    }
    // A scope has one value for a key, whoever registered it.
    const hidden = registry.hiddenFor(key as Key<unknown>);
    for (const candidate of hidden) {
      const provider = describeProvider(candidate, key as Key<unknown>) as ProviderData | undefined;
      if (provider?.settable) return provider.lifestyle!;
    }
    throw notAScopeValue(verb, key as object, candidates.length + hidden.length > 0);
  }

  verify(note?: string): LockedGraph {
    const graph = this.lock(/* mayHoldCallers */ true);
    graph.verify(note);
    this.verdict = 'passed';
    return graph;
  }

  private replace(registration: Registration): void {
    this.configuration.checkReplaceable(registration);
    this.change('register', (host) => host.configuration.registry.add(registration, true));
  }

  private under<R>(origin: Origin | undefined, action: () => R): R {
    const outer = this.origin;
    this.origin = origin;
    try {
      return action();
    } finally {
      this.origin = outer;
    }
  }

  /** Undoes a failed action by replaying the changes from before it. */
  private allOrNothing(action: () => void): void {
    const { length } = this.changes;
    try {
      action();
    } catch (error) {
      if (!this.locked && !this.changing) {
        this.configuration = new Configuration();
        this.runtime.flow.ambient = undefined;
        const earlier = this.changes.slice(0, length);
        this.changes.length = 0;
        this.under(undefined, () => this.replay(this, earlier));
      }
      throw error;
    }
  }

  private ownScope(verb: string, scope: Scope | undefined): OpenScope | undefined {
    return scope === undefined ? undefined : ownScope(verb, scope, this.runtime);
  }

  /** The graph for a resolve: under `autoVerify`, only that of a container without faults. */
  private verified(): LockedGraph {
    if (this.verdict instanceof VerificationError) throw this.verdict;
    const graph = this.lock();
    if (this.verdict === 'passed' || !this.options.autoVerify) return graph;
    try {
      return this.verify(AUTO_VERIFY_NOTE);
    } catch (error) {
      if (error instanceof VerificationError) this.verdict = error;
      throw error;
    }
  }

  private lock(mayHoldCallers = false): LockedGraph {
    this.runtime.lifetime.checkNotDisposed();
    this.graph?.plan.checkIdle();
    if (this.graph !== undefined) return this.graph;
    this.lockSite = new Error('The container was locked here.');
    // Until it is read, which is slow, a stack trace holds each frame's receiver. In a resolve that may be a scope.
    if (!mayHoldCallers) void this.lockSite.stack;
    this.graph = new LockedGraph(this.configuration, this.runtime, this.options.defaultLifestyle);
    this.graph.planAll();
    return this.graph;
  }

  private checkUnlocked(verb: string): void {
    this.runtime.lifetime.checkNotDisposed();
    if (this.graph !== undefined) throw locked(verb, this.lockSite);
  }

  static {
    checkMethods(this.prototype, '', {
      configure: { verb: aName },
      withOrigin: { origin: aNamedObject, action: aFunction },
      stateOf: { extension: aNamedObject },
      require: { dependency: anInjectable },
      pin: { dependency: anInjectable },
      plan: { action: aFunction },
      checkHolders: { nodes: someNodes },
    });
  }
}
