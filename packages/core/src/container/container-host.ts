import { aFunction, aName, checkArgument, invalid } from '../errors/guards.ts';
import { MortiseError, VerificationError } from '../errors/mortise-error.ts';
import type { OpenScope } from '../execution/open-scope.ts';
import { scopeOfContainer } from '../execution/open-scope.ts';
import { Runtime, type NodeSource } from '../execution/runtime.ts';
import { ScopeContext } from '../execution/scope-context.ts';
import { aKey, anInjectable, nameOf, type Injectable, type Key } from '../keys/key.ts';
import type { Scope } from '../lifetime/scope.ts';
import type { Context } from '../planning/context.ts';
import type { GraphNode } from '../planning/graph-node.ts';
import type { Node } from '../planning/node.ts';
import { checkReplaceable } from '../planning/not-registered.ts';
import type { Addition, Planner, Stateful } from '../planning/planner.ts';
import { anExtension, someNodes } from '../planning/rules.ts';
import type { ProviderData } from '../registration/provider.ts';
import type { Registration } from '../registration/registration.ts';
import { isShadowed } from '../registration/registry.ts';
import { LiveAddition } from './addition.ts';
import { Configuration } from './configuration.ts';
import type { Container } from './container.ts';
import { checkExtension, type Extension } from './extension.ts';
import type { Host, Inspection } from './host.ts';
import { LockedGraph } from './locked-graph.ts';
import { hotAfter, type ContainerOptions } from './options.ts';

/** One change to a configuration. Replaying a container's changes is how it is cloned, and how a failure is undone. */
type Change = (host: ContainerHost) => void;

/** Most changes add a registration, which then stands for itself. */
type PastChange = Change | Registration;

const AUTO_VERIFY_NOTE =
  'The first resolve verifies the whole container. To check only what is resolved, pass { autoVerify: false }.';

/** Takes a container from open to locked to disposed. */
export class ContainerHost implements Host, NodeSource {
  configuration = new Configuration();
  readonly runtime: Runtime;
  private readonly changes: PastChange[] = [];
  private changing = false;
  private graph: LockedGraph | undefined = undefined;
  private lockSite: Error | undefined = undefined;
  private verdict: VerificationError | 'passed' | undefined = undefined;

  constructor(
    readonly container: Container,
    readonly options: Required<ContainerOptions>,
  ) {
    this.runtime = new Runtime(this, hotAfter(options));
  }

  get locked(): boolean {
    return this.graph !== undefined;
  }

  get hasAmbientScopes(): boolean {
    return this.runtime.ambient !== undefined;
  }

  /** Applies a change and remembers it. One that is not `atomic` is undone by replaying the others if it fails. */
  change(verb: string, change: Change, atomic: boolean): void {
    this.checkUnlocked(verb);
    if (this.changing) return change(this);
    this.changing = true;
    try {
      change(this);
      this.changes.push(change);
    } catch (error) {
      if (!atomic && !this.locked) {
        this.configuration = new Configuration();
        for (const earlier of this.changes) asChange(earlier)(this);
      }
      throw error;
    } finally {
      this.changing = false;
      this.runtime.ambient = this.configuration.ambient;
    }
  }

  register(registration: Registration, replace: boolean): void {
    this.checkUnlocked('register');
    if (replace) {
      if (registration.template === undefined)
        checkReplaceable(this.configuration, registration.service as Key<unknown>);
      return this.change('register', adding(registration, true), true);
    }
    this.configuration.registry.add(registration, false);
    if (!this.changing) this.changes.push(registration);
  }

  replayOn(clone: ContainerHost): void {
    for (const change of this.changes) clone.change('clone', asChange(change), true);
  }

  configure<S>(verb: string, extension: Extension<S>, change?: (state: S, host: Host) => void): void {
    checkArgument('configure', 'the verb', verb, aName);
    checkExtension(verb, extension);
    if (change !== undefined) checkArgument(verb, 'the change', change, aFunction);
    const apply: Change = (host) => {
      const state = host.configuration.install(extension as Extension, host) as S;
      change?.(state, host);
    };
    this.change(verb, apply, false);
  }

  stateOf<S>(extension: Stateful<S>): S | undefined {
    checkArgument('stateOf', 'the extension', extension, anExtension);
    return this.configuration.find(extension.name)?.state as S | undefined;
  }

  require(dependency: Injectable): void {
    checkArgument('require', 'the dependency', dependency, anInjectable);
    if (this.locked) this.lock().require(dependency);
    else this.change('require', (host) => void host.configuration.required.push(dependency), true);
  }

  plan<const N extends readonly GraphNode[]>(action: (planner: Planner) => N): N {
    checkArgument('plan', 'the action', action, aFunction);
    const graph = this.verified();
    const nodes = graph.plan.run(action);
    checkArgument('plan', 'what the action returns', nodes, someNodes);
    graph.check(nodes as readonly GraphNode[] as readonly Node[], true);
    return nodes;
  }

  nodeOf(dependency: Injectable): GraphNode {
    this.checkNotDisposed();
    return this.nodeFor('nodeOf', dependency);
  }

  createAddition(): Addition {
    return new LiveAddition(this.lock(), this.runtime);
  }

  inspect(...extraRoots: readonly Injectable[]): Inspection {
    for (const root of extraRoots) checkArgument('inspect', 'each root', root, anInjectable);
    return this.lock().inspect(extraRoots);
  }

  context(scope?: Scope): Context {
    return new ScopeContext(this.runtime, undefined, this.ownScope('context', scope));
  }

  activeScope(): Scope | undefined {
    return this.runtime.activeScope();
  }

  runInScope<R>(scope: Scope | undefined, action: () => R): R {
    checkArgument('runInScope', 'the action', action, aFunction);
    return this.runtime.runInScope(this.ownScope('runInScope', scope), action);
  }

  nodeFor(verb: string, dependency: unknown): Node {
    const known = this.verdict === 'passed' ? this.graph!.plan.soundNodeFor(dependency) : undefined;
    if (known !== undefined) return known;
    checkArgument(verb, 'the dependency', dependency, anInjectable);
    return this.verified().nodeFor(dependency as Injectable);
  }

  checkSettable(key: unknown): void {
    checkArgument('set', 'the key', key, aKey);
    const candidates = this.configuration.registry.candidatesFor(key as Key<unknown>);
    const inForce = candidates.filter((candidate) => !isShadowed(candidate, candidates));
    if (inForce.some(({ provider }) => (provider as ProviderData | undefined)?.settable)) return;
    if (inForce.some(({ template }) => template) && this.nodeFor('set', key).undecorated.provider?.settable) return;
    const name = nameOf(key as object);
    const fix = `Register it with container.register(${name}, useScopeValue()), from @mortise/lifestyles.`;
    if (candidates.length > 0) throw invalid(`set: ${name} is registered, but not as a scope value.`, fix);
    throw new MortiseError('not-registered', `set: ${name} is not registered.`, { path: [name], fix });
  }

  verify(note?: string): LockedGraph {
    const graph = this.lock();
    graph.verify(note);
    this.verdict = 'passed';
    return graph;
  }

  private ownScope(verb: string, scope: Scope | undefined): OpenScope | undefined {
    return scope === undefined ? undefined : scopeOfContainer(verb, scope, this.runtime);
  }

  private checkNotDisposed(): void {
    if (this.runtime.disposed) throw this.runtime.disposedError();
  }

  /** The graph for a resolve: under `autoVerify`, only that of a container without faults. */
  private verified(): LockedGraph {
    if (this.verdict instanceof VerificationError) throw this.verdict;
    if (this.verdict === 'passed' || !this.options.autoVerify) return this.lock();
    try {
      return this.verify(AUTO_VERIFY_NOTE);
    } catch (error) {
      if (error instanceof VerificationError) this.verdict = error;
      throw error;
    }
  }

  private lock(): LockedGraph {
    this.checkNotDisposed();
    this.graph?.plan.checkIdle();
    if (this.graph !== undefined) return this.graph;
    const { configuration, runtime } = this;
    this.lockSite = new Error('The container was locked here.');
    // Until it is read, a stack trace holds each frame's receiver, which may be the first scope.
    void this.lockSite.stack;
    runtime.initializers = configuration.initializers;
    runtime.observers = configuration.extensions.filter(({ extension }) => extension.created ?? extension.disposed);
    this.graph = new LockedGraph(configuration, this.options.defaultLifestyle);
    this.graph.planAll();
    return this.graph;
  }

  private checkUnlocked(verb: string): void {
    this.checkNotDisposed();
    if (this.graph === undefined) return;
    throw new MortiseError('locked', `${verb}: the container is locked, because it has been used or verified.`, {
      fix: 'Configure it first, or change an open copy from container.clone(). The cause shows where it locked.',
      cause: this.lockSite,
    });
  }
}

function adding(registration: Registration, replace: boolean): Change {
  return (host) => host.configuration.registry.add(registration, replace);
}

function asChange(past: PastChange): Change {
  return typeof past === 'function' ? past : adding(past, false);
}
