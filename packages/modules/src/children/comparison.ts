import type { Key } from '@mortise/core';
import { extendsKey, mayKeep, sameLifestyle, type GraphNode, type Host } from '@mortise/core/extend';
import { ParentGraph } from './parent-graph.ts';

/** The parts of a node that a redirection overwrites. */
export type Wiring = Pick<GraphNode, 'lifestyle' | 'dependencies' | 'deferred'>;

/** A node of the child beside one of the parent. */
interface Pair {
  readonly own: GraphNode;
  readonly theirs: GraphNode;
  readonly consumers: Pair[];
  differs: boolean;
}

/** Finds the nodes of a child that are wired like their parent's, all the way down. Pairs are alike until they differ. */
export class Comparison {
  private readonly parent: ParentGraph;
  private readonly pairs = new WeakMap<GraphNode, Map<GraphNode, Pair>>();
  /** The keys of the initializers that only one of the two containers has. */
  private readonly initialized: readonly Key<unknown>[];
  private readonly initializedNodes = new WeakSet<GraphNode>();

  constructor(
    child: Host,
    parent: Host,
    private readonly wiringOf: (node: GraphNode) => Wiring,
  ) {
    this.parent = new ParentGraph(parent);
    const [own, theirs] = [new Set(child.initializers), new Set(parent.initializers)];
    this.initialized = [...own, ...theirs].filter((each) => own.has(each) !== theirs.has(each)).map(({ key }) => key);
  }

  /** Those of the new `nodes` that have a twin in the parent, each with it. */
  twinsAmong(nodes: readonly GraphNode[]): [own: GraphNode, twin: GraphNode][] {
    this.noteInitialized(nodes);
    this.planMembers(nodes);
    const unexamined: Pair[] = [];
    for (const node of nodes) {
      const counterpart = this.parent.counterpartOf(node);
      if (counterpart !== undefined) this.pair(node, counterpart, unexamined);
    }
    for (const pair of unexamined) this.examine(pair, unexamined);
    return nodes.flatMap((node) => {
      const alike = [...(this.pairs.get(node)?.values() ?? [])].find(({ differs }) => !differs);
      return alike ? [[node, alike.theirs]] : [];
    });
  }

  /**
   * The parent may not have planned a member of a family, or only for a plug-in that would take it away again. Asking for
   * it makes it the parent's for good.
   */
  private planMembers(nodes: readonly GraphNode[]): void {
    const isMember = ({ registration, lifestyle }: GraphNode): boolean =>
      registration?.template !== undefined && lifestyle?.keep === 'container';
    if (!nodes.some(isMember)) return;
    const wanted = nodes.filter((node) => node.service && (isMember(node) || !this.parent.counterpartOf(node)));
    this.parent.include(wanted.flatMap(({ service, provider }) => [service!, ...(provider?.dependencies ?? [])]));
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

  private pair(own: GraphNode, theirs: GraphNode, unexamined: Pair[]): Pair {
    const known = this.pairs.get(own) ?? new Map<GraphNode, Pair>();
    this.pairs.set(own, known);
    if (!known.has(theirs)) {
      known.set(theirs, { own, theirs, consumers: [], differs: false });
      unexamined.push(known.get(theirs)!);
    }
    return known.get(theirs)!;
  }

  private examine(pair: Pair, unexamined: Pair[]): void {
    if (!this.areAlike(pair)) return markDifferent(pair);
    const [own, theirs] = [this.edgesOf(pair.own), this.edgesOf(pair.theirs)];
    own.forEach((node, position) => {
      const below = this.pair(node, theirs[position]!, unexamined);
      if (below.differs) markDifferent(pair);
      else below.consumers.push(pair);
    });
  }

  /** Whether the two nodes themselves are alike. What is scoped never is: a parent cannot use its child's scopes. */
  private areAlike({ own, theirs }: Pair): boolean {
    const [a, b] = [this.wiringOf(own), this.wiringOf(theirs)];
    return (
      (['kind', 'label', 'service', 'registration'] as const).every((part) => own[part] === theirs[part]) &&
      a.dependencies.length === b.dependencies.length &&
      a.deferred.length === b.deferred.length &&
      sameLifestyle(a.lifestyle, b.lifestyle) &&
      !mayKeep(a.lifestyle, 'scope') &&
      !this.initializedNodes.has(own) &&
      !this.parent.isFaulty(theirs)
    );
  }

  private edgesOf(node: GraphNode): GraphNode[] {
    const { dependencies, deferred } = this.wiringOf(node);
    return [...dependencies, ...deferred];
  }
}

function markDifferent(start: Pair): void {
  const queue = [start];
  for (const pair of queue) {
    if (pair.differs) continue;
    pair.differs = true;
    for (const consumer of pair.consumers) queue.push(consumer);
  }
}
