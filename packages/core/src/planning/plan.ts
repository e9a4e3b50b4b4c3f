import { problemFrom } from '../errors/mortise-error.ts';
import { memberOf } from '../keys/family.ts';
import type { Injectable, Key } from '../keys/key.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { ProviderData } from '../registration/provider.ts';
import type { Registration } from '../registration/registration.ts';
import { isShadowed, type Registry } from '../registration/registry.ts';
import { Additions, type Added } from './additions.ts';
import type { Installed, PlanningHooks } from './hooks.ts';
import { InjectionPoint, type Descent } from './injection-point.ts';
import { plannerOutlived, usedWhilePlanning } from './messages.ts';
import type { Node } from './node.ts';
import { asNode, Producer } from './producer.ts';
import { Remarks } from './remarks.ts';
import { Selector } from './selector.ts';
import { planned } from './traversal.ts';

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
  readonly additions = new Additions();
  readonly selector = new Selector(this);
  readonly producer: Producer;
  private readonly directs = new WeakMap<object, Node>();
  private batch: Batch | undefined = undefined;
  private hasAdditions = false;

  constructor(
    readonly settings: PlanSettings,
    /** Gets the new nodes of each round, and the roots that it gave to additions. */
    private readonly examine: (nodes: readonly Node[], added: Iterable<Node>) => void,
  ) {
    this.producer = new Producer(this);
  }

  /** Runs `action`, which returns the nodes that it wants, then links and examines every node that it made. */
  run(action: (point: InjectionPoint) => readonly Node[]): readonly Node[] {
    this.checkIdle();
    const batch: Batch = (this.batch = { nodes: [], unlinked: [], lastSteps: [], added: new Map() });
    const point = new InjectionPoint(this, { depth: 0 });
    let wanted: readonly Node[] = [];
    try {
      return (wanted = action(point));
    } finally {
      try {
        this.linkAll(batch);
        for (const { extension, state } of this.settings.extensions) {
          extension.linked?.([...batch.nodes], point, state);
          this.linkAll(batch);
        }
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
    const registrations = this.settings.registry.all();
    for (let index = 0; index < registrations.length; index++) {
      const root = this.rootFor(point, registrations[index]!);
      if (root !== undefined) roots.push(root);
    }
    for (const { extension, state } of this.settings.extensions) {
      try {
        for (const root of extension.roots?.(point, state) ?? []) roots.push(asNode(root, extension.name));
      } catch (error) {
        roots.push(point.fault(problemFrom(error, `The extension ${extension.name}`)));
      }
    }
    return roots;
  }

  /** The node that a direct resolve of `dependency` runs. Whoever has it may keep it, so it stays for good. */
  nodeFor(dependency: Injectable): Node {
    this.checkIdle();
    const node =
      this.selector.settledFor(dependency) ??
      this.directs.get(dependency) ??
      this.run((point) => [this.planDirect(point, dependency)])[0]!;
    if (this.hasAdditions) this.additions.keepForGood([node]);
    return node;
  }

  /** The node of a key that needs no further planning or checking, if it is one. */
  soundNodeFor(key: unknown): Node | undefined {
    return this.remarks.isEmpty && !this.batch && !this.hasAdditions ? this.selector.settledFor(key) : undefined;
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

  link(node: Node, { depth, runaway, substitute }: Descent): void {
    const { dependencies } = node.provider!;
    const isPlain = substitute === undefined && node.registration!.origin === undefined;
    const linked = new Array<Node>(dependencies.length);
    let below: Descent | undefined;
    for (let position = 0; position < linked.length; position++) {
      const dependency = dependencies[position]!;
      const settled = isPlain ? this.selector.settledFor(dependency) : undefined;
      if (settled === undefined) below ??= { depth: depth + 1, runaway: runaway ?? new Map() };
      linked[position] = settled ?? new InjectionPoint(this, below!, node, position, substitute).plan(dependency);
    }
    node.dependencies = linked;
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
    const { additions } = this;
    this.batch = undefined;
    if (added.size > 0) {
      this.hasAdditions = true;
      additions.makeRemovable(nodes);
      added.forEach((addition, root) => additions.use(addition, root));
    } else if (this.hasAdditions) {
      additions.keepForGood(nodes.flatMap(planned));
    }
    if (this.hasAdditions) additions.keepForGood(wanted, added);
    this.examine(nodes, added.keys());
  }

  private rootFor(point: InjectionPoint, registration: Registration): Node | undefined {
    const provider = registration.provider as ProviderData | undefined;
    if (provider === undefined || provider.form === 'choose') return undefined;
    const key = registration.service as Key<unknown>;
    const rivals = this.settings.registry.homeOf(registration).candidatesFor(key);
    const isGeneral = registration.when === undefined && !registration.hidden;
    if (isGeneral && rivals.length === 1)
      return this.selector.settle(key, this.producer.produce(point, registration, key));
    // A member that always applies may still clash with a template, which only selection shows.
    if (isGeneral && !registration.fallback && memberOf(key)) return this.planDirect(point, key);
    return isShadowed(registration, rivals) ? undefined : this.producer.produce(point, registration, key);
  }
}
