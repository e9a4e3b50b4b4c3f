import { problemFrom } from '../errors/mortise-error.ts';
import { memberOf } from '../keys/family.ts';
import type { Injectable, Key } from '../keys/key.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { ProviderData } from '../registration/provider.ts';
import type { Registration } from '../registration/registration.ts';
import type { Registry } from '../registration/registry.ts';
import { isShadowed } from '../registration/rivalry.ts';
import { Additions, type Added } from './additions.ts';
import type { Installed, PlanningHooks } from './hooks.ts';
import { InjectionPoint, type Descent } from './injection-point.ts';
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

/** One round of planning. */
interface Batch {
  readonly nodes: Node[];
  /** The components whose dependencies are still to be planned, each followed by its descent. */
  readonly unlinked: (Node | Descent)[];
  readonly lastSteps: (() => void)[];
  /** What it produced for additions. */
  readonly added: Map<Node, Added>;
}

/** The graph of one container. It works from a list, not by recursion, so no graph can overflow the stack. */
export class Plan {
  readonly remarks = new Remarks();
  /** Undefined until something is planned for one. */
  additions: Additions | undefined = undefined;
  /** Under a key, the node that every consumer gets for it. */
  private readonly nodes: Nodes = new WeakMap();
  private knownSelector: Selector | undefined = undefined;
  readonly producer: Producer;
  /** The table of nodes, while none of them needs further planning or checking. */
  sound: Nodes | undefined = undefined;
  private readonly directs = new WeakMap<object, Node>();
  private batch: Batch | undefined = undefined;

  constructor(
    readonly settings: PlanSettings,
    /** Gets the new nodes of each round, and the roots that it gave to additions. */
    private readonly examine: (nodes: readonly Node[], added: ReadonlyMap<Node, unknown>) => void,
  ) {
    this.producer = new Producer(this, this.nodes);
  }

  /** Not needed while every key has a sole registration. */
  get selector(): Selector {
    return (this.knownSelector ??= new Selector(this, this.nodes));
  }

  /** Runs `action`, which returns the nodes that it wants, then links and examines every node that it made. */
  run(action: (point: InjectionPoint) => readonly Node[]): readonly Node[] {
    this.checkIdle();
    const batch: Batch = (this.batch = { nodes: [], unlinked: [], lastSteps: [], added: new Map() });
    this.sound = undefined;
    const point = new InjectionPoint(this, { depth: 0 });
    let wanted: readonly Node[] = [];
    try {
      return (wanted = action(point));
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
      if (Array.isArray(found)) this.planRivals(point, found, roots);
      else roots.push(producer.produceSole(point, found));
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

  /** The node that a direct resolve of `dependency` runs. Whoever has it may keep it, so it stays for good. */
  nodeFor(dependency: Injectable): Node {
    this.checkIdle();
    const node =
      this.nodes.get(dependency) ??
      this.directs.get(dependency) ??
      this.run((point) => [this.planDirect(point, dependency)])[0]!;
    this.additions?.keepForGood([node]);
    return node;
  }

  planDirect(point: InjectionPoint, dependency: Injectable): Node {
    if (!this.directs.has(dependency)) this.directs.set(dependency, point.plan(dependency));
    return this.directs.get(dependency)!;
  }

  /** With `descent`, its dependencies are still to be planned. */
  add(node: Node, descent?: Descent): Node {
    const { batch } = this;
    if (batch === undefined) throw plannerOutlived(node);
    batch.nodes.push(node);
    if (descent !== undefined) batch.unlinked.push(node, descent);
    return node;
  }

  addFor(addition: Added, node: Node): void {
    if (this.batch === undefined) throw plannerOutlived(node);
    this.batch.added.set(node, addition);
  }

  link(node: Node, descent: Descent): void {
    const { nodes } = this;
    const { substitute } = descent;
    const seesAsAll = substitute === undefined && node.registration!.origin === undefined;
    const linked: unknown[] = node.provider!.dependencies.slice();
    let below: Descent | undefined;
    for (let position = 0; position < linked.length; position++) {
      const dependency = linked[position] as Injectable;
      const settled = seesAsAll && nodes.get(dependency);
      if (!settled) below ??= { depth: descent.depth + 1, runaway: descent.runaway ?? new Map() };
      linked[position] = settled || new InjectionPoint(this, below!, node, position, substitute).plan(dependency);
    }
    node.dependencies = linked as Node[];
  }

  /** Puts off `step` until every node is linked. */
  last(step: () => void): void {
    this.batch!.lastSteps.push(step);
  }

  private linkAll({ unlinked, lastSteps }: Batch): void {
    for (let done = 0; ; lastSteps[done++]!()) {
      for (let descent; (descent = unlinked.pop());) this.link(unlinked.pop() as Node, descent as Descent);
      if (done === lastSteps.length) break;
    }
    lastSteps.length = 0;
  }

  private close({ nodes, added }: Batch, wanted: readonly Node[]): void {
    this.batch = undefined;
    if (added.size > 0) this.additions ??= new Additions();
    this.additions?.admit(nodes, added, wanted);
    this.examine(nodes, added);
    if (this.remarks.isEmpty && !this.additions) this.sound = this.nodes;
  }

  private planRivals(point: InjectionPoint, rivals: readonly Registration[], roots: Node[]): void {
    for (const registration of rivals) {
      const root = this.rootFor(point, registration);
      if (root !== undefined) roots.push(root);
    }
  }

  private rootFor(point: InjectionPoint, registration: Registration): Node | undefined {
    const provider = registration.provider as ProviderData | undefined;
    if (provider === undefined || provider.form === 'choose') return undefined;
    const key = registration.service as Key<unknown>;
    const rivals = this.settings.registry.homeOf(registration).candidatesFor(key);
    const isGeneral = registration.when === undefined && !registration.hidden;
    if (isGeneral && rivals.length === 1) {
      const node = this.producer.produce(point, registration, key);
      this.nodes.set(key, node);
      return node;
    }
    // A member that always applies may still clash with a template, which only selection shows.
    if (isGeneral && !registration.fallback && memberOf(key)) return this.planDirect(point, key);
    return isShadowed(registration, rivals) ? undefined : this.producer.produce(point, registration, key);
  }
}
