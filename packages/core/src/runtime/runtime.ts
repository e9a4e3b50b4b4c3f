import type { Creation } from '../asynchrony/creation.ts';
import { promiseOf } from '../asynchrony/outcome.ts';
import { resolveAsync } from '../asynchrony/resolve.ts';
import { creationsOf } from '../asynchrony/start.ts';
import { canGenerate, generate } from '../generating/generate.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Resolver } from '../lifestyles/scope.ts';
import { ContainerLifetime, type Report } from '../lifetime/container-lifetime.ts';
import { PartialLifetime } from '../lifetime/partial-lifetime.ts';
import type { Node } from '../planning/node.ts';
import type { Build } from '../resolving/closures.ts';
import { Component } from '../resolving/component.ts';
import type { Entry } from '../resolving/entry.ts';
import type { Initializers } from '../resolving/initializers.ts';
import type { Observer } from '../resolving/instance-hooks.ts';
import { Flow } from '../scopes/flow.ts';
import { scopeDisposed } from '../scopes/messages.ts';
import type { OpenScope } from '../scopes/open-scope.ts';
import { Slots } from '../scopes/slots.ts';
import { DeferredContext, type ContextRuntime } from './deferred-context.ts';
import { Entries } from './entries.ts';
import { nodeRemoved } from './messages.ts';

/** What the runtime needs from the rest of the container. */
export interface RuntimeHost {
  readonly container: Resolver;
  /** Locks the container, and gives the checked node for a direct resolve. `verb` names the caller in errors. */
  nodeFor(verb: string, dependency: unknown): Node;
  lifestyleOfValue(verb: string, key: unknown): Lifestyle;
}

/** Components that were removed together. Their disposers can still reach each other. */
interface Removal {
  readonly components: ReadonlyMap<Node, Component>;
  readonly lifetime: PartialLifetime;
}

/** The running container. It has the components, and leads each resolve to its way: synchronous, generated or asynchronous. */
export class Runtime implements ContextRuntime {
  readonly lifetime: ContainerLifetime;
  readonly flow = new Flow(this);
  readonly slots = new Slots();
  readonly entries = new Entries();

  // These are given when the container locks, before any component exists.
  observers: readonly Observer[] = [];
  initializers: Initializers | undefined = undefined;
  private extensions: readonly Observer[] = [];

  private readonly owned = new WeakSet<object>();
  private removals: WeakMap<Component, Removal> | undefined = undefined;

  constructor(
    readonly host: RuntimeHost,
    readonly hotAfter: number,
    /** Asked anew in each container, because some runtimes allow `new Function` at load time and not later. */
    private mayGenerate: boolean,
    report: Report,
  ) {
    // With the table empty, each resolve goes through `addEntry`, which checks for disposed instances.
    this.lifetime = new ContainerLifetime(report, () => this.entries.clear());
  }

  lock(extensions: readonly Observer[], initializers: Initializers | undefined): void {
    this.extensions = extensions;
    this.observers = extensions.filter(({ extension }) => extension.around || extension.created || extension.disposed);
    this.initializers = initializers;
  }

  /** `container.get`. */
  get(dependency: unknown): unknown {
    const entry = this.entryFor('get', dependency);
    return entry.isConstant === true ? entry.instance : entry.resolve();
  }

  /** `scope.get`. */
  getIn(scope: OpenScope, dependency: unknown): unknown {
    const entry = this.entryFor('get', dependency);
    if (scope.disposed === true) throw scopeDisposed([entry.component.node]);
    return entry.isConstant === true ? entry.instance : entry.resolveIn(scope);
  }

  /** `container.getAsync`, or with `scope`, `scope.getAsync`. */
  getAsync(dependency: unknown, scope?: OpenScope): Promise<unknown> {
    try {
      const entry = this.entryFor('getAsync', dependency);
      if (scope?.disposed === true) throw scopeDisposed([entry.component.node]);
      if (entry.isConstant === true) return Promise.resolve(entry.instance);
      return promiseOf(resolveAsync(entry.component, scope ?? this.flow.scope));
    } catch (error) {
      return Promise.reject(error);
    }
  }

  componentOf(node: Node): Component {
    node.component ??= new Component(this, node, node.lifestyle);
    return node.component as Component;
  }

  deferredComponent(node: Node, holder: Component | undefined): Component {
    this.lifetime.checkOpen(node);
    const removal = holder && this.removals?.get(holder);
    const disposal = removal?.lifetime.disposal;
    disposal?.checkNeedsNothingDisposed(node);
    const removedAlong = disposal && removal!.components.get(node);
    if (removedAlong) return removedAlong;
    if (node.removed) throw nodeRemoved(node);
    return this.componentOf(node);
  }

  generate(root: Component): Build | undefined {
    if (!this.mayGenerate || !canGenerate(root)) return undefined;
    const build = generate(root);
    this.mayGenerate = build !== undefined;
    return build;
  }

  assemble(component: Component, args: unknown[], scope: OpenScope | undefined, awaits: boolean): unknown {
    return DeferredContext.assemble(this, component, args, scope, awaits);
  }

  markOwned(instance: unknown): void {
    if (Object(instance) === instance) this.owned.add(instance as object);
  }

  hasOwner(instance: unknown): boolean {
    if (this.owned.has(instance as object)) return true;
    return this.extensions.some(({ extension, state }) => extension.ownedElsewhere?.(instance, state));
  }

  /** Takes nodes out, and returns their singletons for the caller to dispose. If a node comes back, it begins afresh. */
  remove(nodes: readonly Node[]): PartialLifetime {
    const components = new Map(nodes.map((node) => [node, this.componentOf(node)]));
    const isRemoved = ({ node, main }: Component): boolean => components.get(node) === main;
    const lifetime = this.partialLifetime(isRemoved, ({ component }) => isRemoved(component));
    this.removals ??= new WeakMap();
    for (const component of components.values()) {
      // Its inputs are looked up while the nodes still lead to them.
      void component.inputs;
      this.removals.set(component, { components, lifetime });
    }
    for (const node of nodes) node.component = undefined;
    return lifetime;
  }

  /** Some of the container's instances, with those that are on their way. */
  partialLifetime(
    includes: (component: Component, instance: unknown) => boolean,
    awaits: (creation: Creation) => boolean,
  ): PartialLifetime {
    const creations = creationsOf(this).filter(awaits);
    const arrival = creations.length > 0 ? Promise.all(creations.map((creation) => creation.ended())) : undefined;
    return new PartialLifetime(this.lifetime, (task) => includes(task.disposer as Component, task.instance), arrival);
  }

  private entryFor(verb: string, dependency: unknown): Entry {
    return this.entries.get(dependency) ?? this.addEntry(verb, dependency);
  }

  private addEntry(verb: string, dependency: unknown): Entry {
    const node = this.host.nodeFor(verb, dependency);
    const { entry } = this.componentOf(node);
    if (this.lifetime.isClosing) this.lifetime.checkOpen(node);
    else this.entries.set(dependency, entry);
    return entry;
  }
}
