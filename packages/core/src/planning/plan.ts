import { problemFrom } from '../errors/mortise-error.ts';
import { memberOf } from '../keys/family.ts';
import type { Injectable, Key } from '../keys/key.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { ProviderData } from '../registration/provider.ts';
import type { Registration } from '../registration/registration.ts';
import type { Registry } from '../registration/registry.ts';
import { isShadowed } from '../registration/conflicts.ts';
import { Additions, type Added } from './additions.ts';
import type { Installed, PlanningHooks } from './hooks.ts';
import { InjectionPoint, type Progress } from './injection-point.ts';
import { plannerOutlived, usedWhilePlanning } from './messages.ts';
import type { Node } from './node.ts';
import { asNode, Producer, type Nodes } from './producer.ts';
import { Remarks } from './remarks.ts';
import { Selector } from './selector.ts';

/** What planning reads of a locked container. */
export interface PlanSettings {
  readonly registry: Registry;
  readonly extensions: readonly Installed<PlanningHooks<unknown>>[];
  readonly defaultLifestyle: Lifestyle | ((implementation: Key<unknown>) => Lifestyle);
}

/** What one call of `run` plans. */
interface Batch {
  readonly nodes: Node[];
  /** The components whose dependencies are still to be planned. */
  readonly unlinked: { readonly node: Node; readonly progress: Progress }[];
  /** What has to wait until every node is linked. */
  readonly afterLinking: (() => void)[];
  /** The roots that were planned for additions, each with its addition. */
  readonly added: Map<Node, Added>;
}

/** The graph of one container. It works from a list, not by recursion, so no graph can overflow the stack. */
export class Plan {
  readonly remarks = new Remarks();
  /** Undefined until something is planned for an addition. */
  additions: Additions | undefined = undefined;
  /** Under a key, the node that every consumer gets for it. */
  private readonly nodes: Nodes = new WeakMap();
  readonly selector: Selector;
  readonly producer: Producer;
  /** The same as `nodes` while none of them needs further planning or checking, so that a first resolve can skip both. */
  sound: Nodes | undefined = undefined;
  /** The node for each dependency that has been resolved directly, without a consumer. */
  private readonly directRoots = new WeakMap<object, Node>();
  private batch: Batch | undefined = undefined;

  constructor(
    readonly settings: PlanSettings,
    /** Gets the new nodes of each batch, and those of its roots that belong to additions. */
    private readonly examine: (nodes: readonly Node[], added: ReadonlyMap<Node, unknown>) => void,
  ) {
    this.producer = new Producer(this, this.nodes);
    this.selector = new Selector(this, this.nodes);
  }

  /** Runs `action`, which returns the nodes that it wants, then links and examines every node that it made. */
  run(action: (point: InjectionPoint) => readonly Node[]): readonly Node[] {
    this.checkIdle();
    const batch: Batch = { nodes: [], unlinked: [], afterLinking: [], added: new Map() };
    this.batch = batch;
    this.sound = undefined;
    const point = new InjectionPoint(this, { depth: 0 });
    let wanted: readonly Node[] = [];
    try {
      wanted = action(point);
      return wanted;
    } finally {
      try {
        this.linkAll(batch);
        this.settings.extensions.forEach(({ extension, state }) => {
          extension.linked?.([...batch.nodes], point, state);
          this.linkAll(batch);
        });
      } finally {
        this.close(batch, wanted);
      }
    }
  }

  checkIdle(): void {
    if (this.batch !== undefined) throw usedWhilePlanning();
  }

  /** Plans every registration that can be planned without a consumer, and the roots of the extensions. */
  planAll(point: InjectionPoint): Node[] {
    const roots: Node[] = [];
    const { producer } = this;
    this.settings.registry.forEach((found) => {
      if (Array.isArray(found)) this.planCandidates(point, found, roots);
      // A sole registration needs no selection. Going through `rootFor` would make a cold start a fifth slower.
      else roots.push(producer.produce(point, found, found.service as Injectable));
    });
    this.settings.extensions.forEach(({ extension, state }) => {
      try {
        for (const root of extension.roots?.(point, state) ?? []) roots.push(asNode(root, extension.name));
      } catch (error) {
        roots.push(point.fault(problemFrom(error, `The extension ${extension.name}`)));
      }
    });
    return roots;
  }

  /** The node that a direct resolve of `dependency` runs. The caller may keep it, so it becomes permanent. */
  nodeFor(dependency: Injectable): Node {
    this.checkIdle();
    const node =
      this.nodes.get(dependency) ??
      this.directRoots.get(dependency) ??
      this.run((point) => [this.planDirect(point, dependency)])[0]!;
    this.additions?.makePermanent([node]);
    return node;
  }

  planDirect(point: InjectionPoint, dependency: Injectable): Node {
    if (!this.directRoots.has(dependency)) this.directRoots.set(dependency, point.plan(dependency));
    return this.directRoots.get(dependency)!;
  }

  /** Adds a new node to the batch. With `progress`, the node's dependencies are still to be planned. */
  add(node: Node, progress?: Progress): Node {
    const { batch } = this;
    if (batch === undefined) throw plannerOutlived(node);
    batch.nodes.push(node);
    if (progress !== undefined) batch.unlinked.push({ node, progress });
    return node;
  }

  addFor(addition: Added, node: Node): void {
    if (this.batch === undefined) throw plannerOutlived(node);
    this.batch.added.set(node, addition);
  }

  /** Plans the dependencies of a component. */
  link(node: Node, progress: Progress): void {
    const { substitute } = progress;
    // Without a substitute or an origin, a key that is planned already needs no injection point. That saves a third of a cold start.
    const usesKnownNodes = substitute === undefined && node.registration!.origin === undefined;
    let below: Progress | undefined;
    node.dependencies = node.provider!.dependencies.map((dependency, position) => {
      const known = usesKnownNodes && this.nodes.get(dependency);
      if (known) return known;
      below ??= { depth: progress.depth + 1, endless: progress.endless ?? new Map() };
      return new InjectionPoint(this, below, node, position, substitute).plan(dependency);
    });
  }

  /** Puts off `step` until every node is linked. */
  afterLinking(step: () => void): void {
    this.batch!.afterLinking.push(step);
  }

  private linkAll(batch: Batch): void {
    this.linkPending(batch);
    // A step may add nodes, and further steps.
    for (const step of batch.afterLinking) {
      step();
      this.linkPending(batch);
    }
    batch.afterLinking.length = 0;
  }

  private linkPending({ unlinked }: Batch): void {
    while (unlinked.length > 0) {
      const { node, progress } = unlinked.pop()!;
      this.link(node, progress);
    }
  }

  private close({ nodes, added }: Batch, wanted: readonly Node[]): void {
    this.batch = undefined;
    if (added.size > 0) this.additions ??= new Additions();
    this.additions?.addBatch(nodes, added, wanted);
    this.examine(nodes, added);
    if (this.remarks.isEmpty && !this.additions) this.sound = this.nodes;
  }

  private planCandidates(point: InjectionPoint, candidates: readonly Registration[], roots: Node[]): void {
    for (const registration of candidates) {
      const root = this.rootFor(point, registration);
      if (root !== undefined) roots.push(root);
    }
  }

  private rootFor(point: InjectionPoint, registration: Registration): Node | undefined {
    const provider = registration.provider as ProviderData | undefined;
    if (provider === undefined || provider.form === 'choose') return undefined;
    const key = registration.service as Key<unknown>;
    const alwaysApplies = registration.when === undefined && !registration.hidden && !registration.fallback;
    // A member that always applies may still clash with a template, which only selection shows.
    if (alwaysApplies && memberOf(key)) return this.planDirect(point, key);
    const candidates = this.settings.registry.homeOf(registration).candidatesFor(key);
    return isShadowed(registration, candidates) ? undefined : this.producer.produce(point, registration, key);
  }
}
