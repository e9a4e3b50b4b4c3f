import { invalid } from '../errors/guards.ts';
import { problemFrom } from '../errors/mortise-error.ts';
import { memberOf } from '../keys/family.ts';
import type { Injectable, Key } from '../keys/key.ts';
import type { Lifestyle } from '../lifetime/lifestyle.ts';
import type { ProviderData } from '../registration/provider.ts';
import type { Registration } from '../registration/registration.ts';
import { isShadowed, type Registry } from '../registration/registry.ts';
import type { Remark } from './graph-node.ts';
import type { Installed, PlanningHooks } from './hooks.ts';
import { ROOT, type Lineage } from './limits.ts';
import type { Node } from './node.ts';
import type { ComponentSetup } from './planner.ts';
import { produce, type Production } from './production.ts';
import { asNode, Site } from './site.ts';

/** What planning reads of a locked container. */
export interface PlanSettings {
  readonly registry: Registry;
  readonly extensions: readonly Installed<PlanningHooks<unknown>>[];
  readonly required: readonly Injectable[];
  readonly defaultLifestyle: Lifestyle | ((implementation: Key<unknown>) => Lifestyle);
}

/** A component whose dependencies are still to be planned. */
export interface Unlinked {
  readonly node: Node;
  readonly lineage: Lineage;
  readonly substitute: ComponentSetup['substitute'];
}

/** The graph of one container. It works from a list, not by recursion, so no graph can overflow the stack. */
export class Plan {
  /** The keys whose node is the same for every consumer. */
  readonly settled = new WeakMap<object, Node>();
  readonly productions = new WeakMap<Registration<never>, Production>();
  /** The cached components, by the identity of their provider. */
  readonly components = new WeakMap<object, Node[]>();
  readonly supplied = new WeakMap<object, Registration<never>>();
  /** For each missing key's fault, the injection point that asked. */
  readonly askers = new WeakMap<Node, string | undefined>();
  /** The faults that stand in for the members of a runaway family. */
  readonly cuts = new WeakSet<Node>();
  readonly wrappers: PlanSettings['extensions'];
  /** False while no node has a remark, which lets a healthy container skip every search for faults. */
  remarked = false;
  aliasDepth = 0;

  private readonly direct = new WeakMap<object, Node>();
  private fresh: Node[] | undefined = undefined;
  private unlinked: Unlinked[] = [];
  private lastSteps: (() => void)[] = [];

  constructor(
    readonly settings: PlanSettings,
    private readonly examine: (fresh: readonly Node[]) => void,
  ) {
    this.wrappers = settings.extensions.filter(({ extension }) => extension.wrap !== undefined);
  }

  /** Runs `action`, then links and examines every node that it made. */
  run<R>(action: (site: Site) => R): R {
    this.checkIdle();
    const fresh: Node[] = (this.fresh = []);
    try {
      return action(new Site(this, ROOT));
    } finally {
      this.finish();
      this.fresh = undefined;
      this.examine(fresh);
    }
  }

  checkIdle(): void {
    if (this.fresh !== undefined) {
      throw invalid(
        'The container was used while it was planning.',
        'Do not resolve from a predicate or a template. Declare what you need as a dependency.',
      );
    }
  }

  /** Plans every registration that can be planned without a consumer, and the roots of the extensions. */
  planAll(): Node[] {
    const { registry, extensions, required } = this.settings;
    return this.run((site) => {
      const roots: Node[] = [];
      registry.forEach((registration, ofService) => {
        const root = this.rootFor(site, registration, ofService);
        if (root !== undefined) roots.push(root);
      });
      for (const { extension, state } of extensions) {
        try {
          for (const root of extension.roots?.(site, state) ?? []) roots.push(asNode(root));
        } catch (error) {
          roots.push(site.fault(problemFrom(error, `The extension ${extension.name}`)));
        }
      }
      for (const dependency of required) roots.push(this.planDirect(site, dependency));
      return roots;
    });
  }

  /** The node that a direct resolve of `dependency` runs. */
  nodeFor(dependency: Injectable): Node {
    const known = this.settled.get(dependency) ?? this.direct.get(dependency);
    return known ?? this.run((site) => this.planDirect(site, dependency));
  }

  /** The node of a key that needs no further planning or checking, if it is one. */
  soundNodeFor(key: unknown): Node | undefined {
    return this.remarked || this.fresh !== undefined ? undefined : this.settled.get(key as object);
  }

  add(node: Node): Node {
    if (this.fresh === undefined) {
      throw invalid(
        `A planner was used for ${node.label} after planning had finished.`,
        'Call host.plan for a new one.',
      );
    }
    this.fresh.push(node);
    return node;
  }

  remark(node: Node, remark: Remark): void {
    node.remarks = [...node.remarks, remark];
    this.remarked = true;
  }

  linkLater(component: Unlinked): void {
    this.unlinked.push(component);
  }

  link({ node, lineage, substitute }: Unlinked): void {
    const { dependencies } = node.provider as ProviderData;
    const linked = new Array<Node>(dependencies.length);
    let below: Lineage | undefined;
    for (let position = 0; position < linked.length; position++) {
      const dependency = dependencies[position]!;
      let found = substitute === undefined ? this.settled.get(dependency) : undefined;
      if (found === undefined) {
        below ??= { depth: lineage.depth + 1, runaway: lineage.runaway ?? new Map() };
        found = new Site(this, below, node, position, substitute).plan(dependency);
      }
      linked[position] = found;
    }
    node.dependencies = linked;
  }

  /** Puts off `step` until every node is linked. */
  last(step: () => void): void {
    this.lastSteps.push(step);
  }

  private finish(): void {
    for (;;) {
      for (let next = this.unlinked.pop(); next !== undefined; next = this.unlinked.pop()) this.link(next);
      const step = this.lastSteps.shift();
      if (step === undefined) return;
      step();
    }
  }

  private planDirect(site: Site, dependency: Injectable): Node {
    const node = this.direct.get(dependency) ?? site.plan(dependency);
    this.direct.set(dependency, node);
    return node;
  }

  private rootFor(site: Site, registration: Registration, ofService: readonly Registration[]): Node | undefined {
    const provider = registration.provider as ProviderData | undefined;
    if (provider === undefined || provider.form === 'choose') return undefined;
    const key = registration.service as Key<unknown>;
    const isMember = memberOf(key) !== undefined;
    const rivals = isMember ? this.settings.registry.candidatesFor(key) : ofService;
    const conditional = registration.when !== undefined;
    if (rivals.length === 1 && !conditional) {
      const node = produce(site, registration, key);
      this.settled.set(key, node);
      return node;
    }
    // A member that always applies may still clash with a template, which only selection shows.
    if (!registration.fallback && !conditional && isMember) return this.planDirect(site, key);
    return isShadowed(registration, rivals) ? undefined : produce(site, registration, key);
  }
}
