import { CaptiveCheck } from '../checking/captives.ts';
import { Snapshot } from '../checking/graph.ts';
import { checkStructure } from '../checking/structure.ts';
import { checkObservations, Verifier } from '../checking/verifier.ts';
import { VerificationError } from '../errors/mortise-error.ts';
import { Initializers } from '../resolving/initializers.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { memberOf } from '../keys/family.ts';
import type { Injectable } from '../keys/key.ts';
import { forgetOrders } from '../lifetime/disposal-order.ts';
import { DONE } from '../lifetime/done.ts';
import type { PartialLifetime } from '../lifetime/partial-lifetime.ts';
import type { Added } from '../planning/additions.ts';
import type { Node } from '../planning/node.ts';
import { Plan, type PlanSettings } from '../planning/plan.ts';
import type { Addition } from '../planning/planner.ts';
import { planned, reach } from '../planning/traversal.ts';
import type { Configuration } from './configuration.ts';
import type { Inspection } from './host.ts';

/** The planned and checked graph of a locked container. */
export class LockedGraph {
  readonly plan: Plan;
  readonly captives: CaptiveCheck;
  private knownVerifier: Verifier | undefined = undefined;
  private roots: readonly Node[] = [];
  private readonly required = new Set<Node>();
  /** The roots that no verification has passed yet, so that each looks only at what is new. */
  private readonly unverified = new Set<Node>();

  constructor(
    private readonly configuration: Configuration,
    private readonly runtime: Runtime,
    defaultLifestyle: PlanSettings['defaultLifestyle'],
  ) {
    const { registry, extensions, ambient } = configuration;
    const initializers = configuration.initializers[0] && new Initializers(configuration.initializers, registry);
    this.plan = new Plan({ registry, extensions, defaultLifestyle }, (nodes, added) => {
      nodes.forEach((node) => {
        checkStructure(node, remarks);
        if (node.form === 'constant') runtime.markOwned(node.target);
        if (node.lifestyle?.leakCheck) captives.meet(node.lifestyle);
      });
      initializers?.noteAliases(nodes);
      nodes.forEach(captives.examine, captives);
      added.forEach((_, root) => this.unverified.add(root));
      forgetOrders();
    });
    const { remarks } = this.plan;
    const captives = new CaptiveCheck(remarks, ambient !== undefined);
    this.captives = captives;
    runtime.lock(extensions, initializers);
  }

  /** A healthy container without extensions never needs one. */
  get verifier(): Verifier {
    return (this.knownVerifier ??= new Verifier(this.plan.remarks, this.configuration.extensions));
  }

  planAll(): void {
    const { plan, configuration } = this;
    this.roots = plan.run((point) => {
      const roots = plan.planAll(point);
      configuration.required.forEach((dependency) => roots.push(plan.planDirect(point, dependency)));
      // A template may make the member an alias, whose initializer must apply from the first instance on.
      configuration.initializers.forEach(({ key, origin }) => memberOf(key) && point.from(origin).find(key));
      return roots;
    });
    if (!plan.remarks.isEmpty) this.roots.forEach((root) => this.unverified.add(root));
  }

  /** Throws every fault at once. `note` is added to the message. */
  verify(note?: string): void {
    const { unverified } = this;
    const isJudged = this.configuration.extensions.length > 0 && this.verifier.needsWholeGraph;
    if (isJudged || (unverified.size > 0 && !this.verifier.isSound([...unverified]))) {
      const faults = this.verifier.faults(this.snapshot());
      if (faults.length > 0) throw new VerificationError(faults, note);
    }
    unverified.clear();
  }

  /** The node for a direct resolve. Throws the first fault below it, or with `required` all, and makes it a root. */
  nodeFor(dependency: Injectable, required = false): Node {
    const node = this.plan.nodeFor(dependency);
    if (!this.plan.remarks.isEmpty) this.verifier.check([node], required);
    if (required) this.required.add(node);
    return node;
  }

  createAddition(): Addition & Added {
    const ending = new Set<PartialLifetime>();
    const dispose = (nodes: readonly Node[]): Promise<void> | undefined => {
      if (nodes.length === 0) return undefined;
      const part = this.runtime.remove(nodes);
      ending.add(part);
      const disposal = this.runtime.flow.outsideScopes(() => part.dispose());
      if (disposal !== DONE) return disposal.finally(() => ending.delete(part));
      ending.delete(part);
      return undefined;
    };
    const addition: Addition & Added = {
      nodes: new WeakMap(),
      roots: [],
      remove: async () => {
        for (const root of addition.roots) this.unverified.delete(root);
        // A second call waits for the first, unless it comes from a disposer.
        const earlier = [...ending].map((part) => part.dispose());
        await this.plan.additions?.release(addition, dispose, this.runtime.lifetime.report);
        await Promise.all(earlier);
      },
    };
    return addition;
  }

  inspect(dependencies: readonly Injectable[]): Inspection {
    const extraRoots = dependencies.map((dependency) => this.plan.nodeFor(dependency));
    const graph = this.snapshot(extraRoots);
    const observed = this.verifier.observe(graph);
    const findingsWith: Inspection['findingsWith'] = (more) =>
      this.verifier.findings(graph, [...observed, ...checkObservations('findingsWith', more)]);
    return { graph, findings: findingsWith([]), extraRoots, findingsWith };
  }

  /** The singletons that a resolve can reach. A conditional `register` counts only where it is selected. */
  singletons(): Node[] {
    const { registry } = this.configuration;
    const contested = new Set<unknown>(registry.all().filter(({ when, fallback }) => when || fallback));
    const inUse = this.starts().flatMap((root) => {
      const { registration, service } = root.undecorated;
      if (!contested.has(registration)) return root;
      if (registration!.hidden) return [];
      // A key that is meant only for some consumers need not be resolvable directly.
      const direct = this.plan.nodeFor(service!);
      return this.verifier.isSound([direct]) ? direct : [];
    });
    return [...reach(inUse, planned).keys()].filter((node) => node.lifestyle?.keep === 'container');
  }

  /** The nodes that verification starts from. */
  private starts(): Node[] {
    return [...this.roots, ...this.required, ...(this.plan.additions?.roots() ?? [])];
  }

  private snapshot(extraRoots: readonly Node[] = []): Snapshot {
    const { registry, ambient } = this.configuration;
    return new Snapshot([...this.starts(), ...extraRoots], registry.all(), ambient !== undefined);
  }
}
