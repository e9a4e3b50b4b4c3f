import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Resolver } from '../lifestyles/scope.ts';
import { Part } from '../lifetime/part.ts';
import { Root, type Report } from '../lifetime/root.ts';
import type { Node } from '../planning/node.ts';
import { Component } from './component.ts';
import type { Creation } from './creation.ts';
import { Entries } from './entries.ts';
import type { Entry } from './entry.ts';
import { Flow } from './flow.ts';
import type { Initializers } from './initializers.ts';
import { nodeRemoved, scopeDisposed } from './messages.ts';
import type { Observer } from './watcher.ts';
import type { OpenScope } from './open-scope.ts';
import { Slots } from './slots.ts';
import { start } from './start.ts';

/** What execution needs from the rest of the container. */
export interface NodeSource {
  readonly container: Resolver;
  /** Locks the container, and gives the checked node for a direct resolve. `verb` names the caller in errors. */
  nodeFor(verb: string, dependency: unknown): Node;
  /** The lifestyle of a scope value. Throws unless `key` is registered as one. */
  lifestyleOfValue(verb: string, key: unknown): Lifestyle;
}

/** The running container: its components, as they come and go. */
export class Runtime {
  readonly root: Root;
  readonly flow = new Flow(this);
  readonly slots = new Slots();
  // These are given when the container locks, before any component exists.
  observers!: readonly Observer[];
  initializers: Initializers | undefined;
  /** Whether there are any of either. */
  isWatched = false;

  private extensions: readonly Observer[] = [];
  readonly entries = new Entries();
  /** Objects that the container holds, so that a factory which passes one on does not make a scope dispose it. */
  private readonly held = new WeakSet<object>();

  constructor(
    readonly source: NodeSource,
    /** The run of a graph at which it becomes generated code. */
    public hotAfter: number,
    report: Report,
  ) {
    // From then on each resolve takes the slow way, which asks whether what it would hand out is still open.
    this.root = new Root(report, () => this.entries.clear());
  }

  lock(extensions: readonly Observer[], initializers: Initializers | undefined): void {
    this.extensions = extensions;
    this.observers = extensions.filter(({ extension }) => extension.around ?? extension.created ?? extension.disposed);
    this.initializers = initializers;
    this.isWatched = this.observers.length > 0 || initializers !== undefined;
  }

  stopGenerating(): void {
    this.hotAfter = Infinity;
  }

  entryFor(verb: string, dependency: unknown): Entry {
    const entry = this.entries.get(dependency);
    return entry === undefined ? this.addEntry(dependency, this.source.nodeFor(verb, dependency)) : entry;
  }

  /** `container.get` for a dependency without an entry. Start-up asks for most things once, so the first time gets none. */
  getUnknown(dependency: unknown): unknown {
    const node = this.source.nodeFor('get', dependency);
    const isFirst = node.component === undefined && !node.async && this.hotAfter > 1 && !this.root.isClosing;
    return isFirst && this.flow.isUnenclosed
      ? this.flow.resolveOnce(this.componentOf(node))
      : this.addEntry(dependency, node).resolve();
  }

  getAsync(dependency: unknown, named?: OpenScope): Promise<unknown> {
    try {
      const entry = this.entryFor('getAsync', dependency);
      if (named?.disposed === true) throw scopeDisposed([entry.component.node]);
      if (entry.constant === true) return Promise.resolve(entry.value);
      return entry.getAsync(named === undefined ? this.flow.scope : named);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** Creates the singletons of `nodes`. */
  start(nodes: readonly Node[], signal: AbortSignal | undefined): Promise<void> {
    return start(this, nodes, signal);
  }

  componentOf(node: Node): Component {
    return (node.component ??= new Component(this, node, node.lifestyle)) as Component;
  }

  componentsOf(nodes: readonly Node[]): Component[] {
    return nodes.map((node) => this.componentOf(node));
  }

  /** The component that a context of `holder` resolves. */
  deferredComponent(node: Node, holder: Component | undefined): Component {
    this.checkOpen(node);
    const closing = holder?.removal?.part.disposal;
    closing?.checkNotClosed(node);
    const component = closing && holder.removal!.components.get(node);
    if (!component && node.removed) throw nodeRemoved(node);
    return component ?? this.componentOf(node);
  }

  /** Throws if the container has disposed `node` or one of its dependencies. */
  checkOpen(node: Node): void {
    const { root } = this;
    root.checkNotDisposed();
    if (root.disposal !== undefined) root.disposal.checkNotClosed(node);
    if (root.earlyDisposal !== undefined) root.earlyDisposal.checkNotClosed(node);
  }

  /** Takes nodes out, and returns their singletons for the caller to dispose. If a node comes back, it begins afresh. */
  remove(nodes: readonly Node[]): Part {
    const components = new Map(nodes.map((node) => [node, this.componentOf(node)]));
    const isRemoved = ({ node, main }: Component): boolean => components.get(node) === main;
    const part = this.partFor(isRemoved, ({ component }) => isRemoved(component));
    for (const component of components.values()) {
      void component.inputs;
      component.removal = { components, part };
    }
    for (const node of nodes) node.component = undefined;
    return part;
  }

  /** Some of the container's instances, with those that are on their way. */
  partFor(includes: (owner: Component, instance: unknown) => boolean, awaits: (creation: Creation) => boolean): Part {
    const underWay = (this.root.work() as Creation[]).filter(awaits).map((creation) => creation.ended());
    return new Part(
      this.root,
      (task) => includes(task.disposer as Component, task.instance),
      underWay[0] && Promise.all(underWay),
    );
  }

  hold(instance: unknown): void {
    if (Object(instance) === instance) this.held.add(instance as object);
  }

  holds(instance: unknown): boolean {
    if (this.held.has(instance as object)) return true;
    for (const { extension, state } of this.extensions) if (extension.ownedElsewhere?.(instance, state)) return true;
    return false;
  }

  private addEntry(dependency: unknown, node: Node): Entry {
    const { entry } = this.componentOf(node);
    if (this.root.isClosing) this.checkOpen(node);
    else this.entries.set(dependency, entry);
    return entry;
  }
}
