import { checkArgument } from '../errors/guards.ts';
import { pathOf } from '../errors/problem.ts';
import type { GraphNode } from '../planning/graph-node.ts';
import type { Node } from '../planning/node.ts';
import { aNode } from '../planning/rules.ts';
import type { Registration } from '../registration/registration.ts';

/** The planned graph of a container, faulty or not. */
export interface Graph {
  /** Every node that verification reaches, each once. */
  readonly nodes: readonly GraphNode[];
  /** The nodes that nothing depends on, and one node of each cycle that nothing leads into. */
  readonly roots: readonly GraphNode[];
  /** Every call of `register` that is in force, templates included. */
  readonly registrations: readonly Registration[];
  /** The nodes that depend on `node`, directly or deferred. */
  dependentsOf(node: GraphNode): readonly GraphNode[];
  /** The nodes on a shortest way from a root down to `node`. */
  trailTo(node: GraphNode): readonly GraphNode[];
  /** The service names along that way, as in a finding's `path`. */
  pathTo(node: GraphNode): readonly string[];
}

/** Everything reachable from `starts` in breadth-first order, each with the node that led to it. */
export function reach(
  starts: Iterable<Node>,
  parents = new Map<Node, Node | undefined>(),
  skip?: (node: Node) => boolean,
): Map<Node, Node | undefined> {
  const queue: Node[] = [];
  const visit = (node: Node, parent?: Node): void => {
    if (parents.has(node) || skip?.(node)) return;
    parents.set(node, parent);
    queue.push(node);
  };
  for (const start of starts) visit(start);
  for (const node of queue) {
    for (const next of node.dependencies) visit(next, node);
    for (const next of node.deferred) visit(next, node);
  }
  return parents;
}

/** The way to `node` from where a search started, given each node's parent. */
export function trailTo(node: Node, parents: ReadonlyMap<Node, Node | undefined>): Node[] {
  const trail: Node[] = [];
  for (let step: Node | undefined = node; step !== undefined; step = parents.get(step)) trail.push(step);
  return trail.reverse();
}

export class Survey implements Graph {
  readonly nodes: readonly Node[];
  readonly roots: Node[];
  readonly parents: Map<Node, Node | undefined>;
  private readonly dependents = new Map<GraphNode, Node[]>();

  constructor(
    starts: readonly Node[],
    readonly registrations: readonly Registration[],
  ) {
    this.nodes = [...reach(starts).keys()];
    for (const node of this.nodes) {
      for (const next of [...node.dependencies, ...node.deferred]) {
        const dependents = this.dependents.get(next);
        if (dependents === undefined) this.dependents.set(next, [node]);
        else if (dependents.at(-1) !== node) dependents.push(node);
      }
    }
    this.roots = this.nodes.filter((node) => !this.dependents.has(node));
    this.parents = reach(this.roots);
    for (const start of starts) {
      if (this.parents.has(start)) continue;
      this.roots.push(start);
      reach([start], this.parents);
    }
  }

  dependentsOf(node: GraphNode): readonly GraphNode[] {
    checkArgument('graph.dependentsOf', 'the node', node, aNode);
    return this.dependents.get(node) ?? [];
  }

  trailTo(node: GraphNode): readonly Node[] {
    checkArgument('graph.trailTo', 'the node', node, aNode);
    return trailTo(node as Node, this.parents);
  }

  pathTo(node: GraphNode): readonly string[] {
    checkArgument('graph.pathTo', 'the node', node, aNode);
    return pathOf(this.trailTo(node));
  }
}
