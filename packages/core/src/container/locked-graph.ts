import { MismatchCheck } from '../checking/lifestyle-mismatch.ts';
import { examineStructure } from '../checking/structure.ts';
import { reach, Survey } from '../checking/survey.ts';
import { checkObservations, Verifier } from '../checking/verifier.ts';
import { VerificationError } from '../errors/mortise-error.ts';
import type { Injectable } from '../keys/key.ts';
import { throughAliases, type Node } from '../planning/node.ts';
import { Plan, type PlanSettings } from '../planning/plan.ts';
import type { AddedNodes } from '../planning/production.ts';
import type { Configuration } from './configuration.ts';
import type { Inspection } from './host.ts';

/** The planned and checked graph of a locked container. */
export class LockedGraph {
  readonly plan: Plan;
  readonly additions = new Set<AddedNodes>();
  private roots: Node[] = [];
  private readonly verifier: Verifier;

  constructor(
    private readonly configuration: Configuration,
    defaultLifestyle: PlanSettings['defaultLifestyle'],
  ) {
    const { registry, extensions, required, initializers, ambient } = configuration;
    this.plan = new Plan({ registry, extensions, required, defaultLifestyle }, (fresh) => {
      examineStructure(this.plan, fresh);
      mismatches.examine(fresh);
      if (initializers.length > 0) fresh.forEach(noteAlias);
    });
    const mismatches = new MismatchCheck(this.plan, ambient !== undefined);
    this.verifier = new Verifier(this.plan, extensions);
  }

  planAll(): void {
    this.roots = this.plan.planAll();
  }

  /** Throws every fault at once. `note` is added to the message. */
  verify(note?: string): void {
    const faults = this.verifier.faults(() => this.survey());
    if (faults.length > 0) throw new VerificationError(faults, note);
  }

  /** The node for a direct resolve. Throws the first fault below it. */
  nodeFor(dependency: Injectable): Node {
    const node = this.plan.nodeFor(dependency);
    this.check([node], false);
    return node;
  }

  check(nodes: readonly Node[], all: boolean): void {
    const error = this.verifier.errorBelow(nodes, all);
    if (error !== undefined) throw error;
  }

  require(dependency: Injectable): void {
    const node = this.plan.nodeFor(dependency);
    this.check([node], true);
    if (!this.roots.includes(node)) this.roots.push(node);
  }

  inspect(dependencies: readonly Injectable[]): Inspection {
    const extraRoots = dependencies.map((dependency) => this.plan.nodeFor(dependency));
    const graph = this.survey(extraRoots);
    const observed = this.verifier.observe(graph);
    const findingsWith: Inspection['findingsWith'] = (more) =>
      this.verifier.findings(graph, [...observed, ...checkObservations('findingsWith', more)]);
    return { graph, findings: findingsWith([]), extraRoots, findingsWith };
  }

  /** The singletons that a resolve can reach. A conditional `register` counts only where it is selected. */
  singletons(): Node[] {
    const registered = new Set<unknown>(this.configuration.registry.all());
    const inUse: Node[] = [];
    const contested = new Set<Injectable>();
    for (const root of this.starts()) {
      const { registration, service } = root.undecorated;
      if (registered.has(registration) && (registration!.when ?? registration!.fallback)) contested.add(service!);
      else inUse.push(root);
    }
    for (const key of contested) {
      const direct = this.plan.nodeFor(key);
      // A key that is meant only for some consumers need not be resolvable directly.
      if (this.verifier.errorBelow([direct], false) === undefined) inUse.push(direct);
    }
    return [...reach(inUse).keys()].filter((node) => node.lifestyle?.keep === 'container');
  }

  /** The nodes that verification starts from. */
  private starts(): Node[] {
    return [...this.roots, ...[...this.additions].flatMap(({ roots }) => roots)];
  }

  private survey(extraRoots: readonly Node[] = []): Survey {
    return new Survey([...this.starts(), ...extraRoots], this.configuration.registry.all());
  }
}

/** An alias creates nothing, so the initializers of its service go to the node behind it. */
function noteAlias(node: Node): void {
  if (node.form === 'alias' && node.service !== undefined) (throughAliases(node).aliases ??= []).push(node.service);
}
