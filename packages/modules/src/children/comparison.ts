import type { Key } from '@mortise/core';
import { claimsOn, extendsKey, mayKeep, outerSeesScopes, sameLifestyle } from '@mortise/core/extend';
import type { GraphNode, Host } from '@mortise/core/extend';
import { Pairs, type Pair } from './pairs.ts';
import { ParentGraph } from './parent-graph.ts';

/** The parts of a node that a redirection overwrites. */
export type Wiring = Pick<GraphNode, 'lifestyle' | 'dependencies' | 'deferred'>;

/** Finds the nodes of a child that are wired like their parent's, all the way down. A child keeps it, so it keeps little. */
export class Comparison {
  private readonly graph: ParentGraph;
  /** The keys of the initializers that only one of the two containers has. */
  private readonly initialized: readonly Key<unknown>[];
  private readonly initializedNodes = new WeakSet<GraphNode>();
  /** The nodes that are known to build no reader of scope values. See {@link buildsReader}. */
  private readonly readerless = new WeakSet<GraphNode>();
  private readonly parentSeesScopes: boolean;

  constructor(
    private readonly child: Host,
    private readonly parent: Host,
    private readonly wiringOf: (node: GraphNode) => Wiring,
  ) {
    this.graph = ParentGraph.of(parent);
    this.graph.read([]);
    this.parentSeesScopes = outerSeesScopes(child);
    const [own, theirs] = [new Set(child.initializers), new Set(parent.initializers)];
    this.initialized = [...own, ...theirs].filter((each) => own.has(each) !== theirs.has(each)).map(({ key }) => key);
  }

  /** Those of the new `nodes` that have a twin in the parent, each with it. */
  twinsAmong(nodes: readonly GraphNode[]): [own: GraphNode, twin: GraphNode][] {
    this.noteInitialized(nodes);
    this.planMembers(nodes);
    const pairs = new Pairs();
    for (const node of nodes) {
      const counterpart = this.graph.counterpartOf(node);
      if (counterpart !== undefined) pairs.of(node, counterpart);
    }
    for (const pair of pairs.all) this.examine(pair, pairs);
    pairs.spread();
    return nodes.flatMap((node) => {
      const twin = pairs.twinOf(node);
      return twin ? [[node, twin]] : [];
    });
  }

  /**
   * The parent may not have planned a member of a family, or only for a plug-in that would take it away again. Asking for
   * it makes it the parent's permanently.
   */
  private planMembers(nodes: readonly GraphNode[]): void {
    const isMember = ({ registration, lifestyle }: GraphNode): boolean =>
      registration?.template !== undefined && lifestyle?.keep === 'container';
    if (!nodes.some(isMember)) return;
    const wanted = nodes.filter((node) => node.service && (isMember(node) || !this.graph.counterpartOf(node)));
    this.graph.read(wanted.flatMap(({ service, provider }) => [service!, ...(provider?.dependencies ?? [])]));
  }

  /** The initializers of an alias run on what stands behind it. */
  private noteInitialized(nodes: readonly GraphNode[]): void {
    const matches = ({ service, implementation }: GraphNode): boolean =>
      this.initialized.some((key) => extendsKey(service, key) || extendsKey(implementation, key));
    const found = new Set(nodes.filter(matches));
    for (const node of found) {
      this.initializedNodes.add(node);
      if (node.lifestyle === undefined) for (const behind of node.dependencies) found.add(behind);
    }
  }

  private examine(pair: Pair, pairs: Pairs): void {
    const { own, theirs } = pair;
    const claims = claimsOn(this.parent, theirs);
    const addsClaim = claimsOn(this.child, own).some((claim) => !claims.includes(claim));
    if (addsClaim || !this.areAlike(pair)) {
      pair.verdict = 'different';
      return;
    }
    pair.isClaimed = claims.length > 0;
    if (own.sharing === 'if-claimed') pair.verdict = 'tied';
    const theirEdges = this.edgesOf(theirs);
    this.edgesOf(own).forEach((node, position) => pairs.of(node, theirEdges[position]!).consumers.push(pair));
  }

  /** Whether the two nodes themselves are alike. What is scoped never is: a parent cannot build in its child's scopes. */
  private areAlike({ own, theirs }: Pair): boolean {
    const [a, b] = [this.wiringOf(own), this.wiringOf(theirs)];
    const areSingletons = a.lifestyle?.keep === 'container' && b.lifestyle?.keep === 'container';
    return (
      (['kind', 'label', 'service', 'registration', 'sharing'] as const).every((part) => own[part] === theirs[part]) &&
      own.sharing !== 'never' &&
      a.dependencies.length === b.dependencies.length &&
      a.deferred.length === b.deferred.length &&
      (areSingletons || sameLifestyle(a.lifestyle, b.lifestyle)) &&
      !mayKeep(a.lifestyle, 'scope') &&
      !this.buildsReader(a.deferred) &&
      !this.initializedNodes.has(own) &&
      !this.graph.isFaulty(theirs)
    );
  }

  /** Whether resolving `deferred` makes a new reader of scope values. That stays with the scope, so the parent cannot make it. */
  private buildsReader(deferred: readonly GraphNode[]): boolean {
    if (deferred.length === 0) return false;
    const built = new Set(deferred);
    for (const node of built) {
      if (node.sharing === 'any-scope') return true;
      const { lifestyle, dependencies } = this.wiringOf(node);
      if (lifestyle?.keep === 'container' || this.readerless.has(node)) continue;
      for (const dependency of dependencies) built.add(dependency);
    }
    for (const node of built) this.readerless.add(node);
    return false;
  }

  private edgesOf(node: GraphNode): readonly GraphNode[] {
    const { dependencies, deferred } = this.wiringOf(node);
    const readsChildsScopes = node.sharing === 'any-scope' && this.parentSeesScopes;
    return readsChildsScopes ? dependencies : [...dependencies, ...deferred];
  }
}
