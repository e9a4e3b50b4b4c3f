import { checkMethods } from '../errors/guards.ts';
import { pathOf } from '../errors/problem.ts';
import type { GraphNode } from '../planning/graph-node.ts';
import { aNode, type Node } from '../planning/node.ts';
import { planned, reach, trailTo, type Parents } from '../planning/traversal.ts';
import type { Registration } from '../registration/registration.ts';

/** The planned graph of a container, faulty or not. */
export interface Graph {
  /** Every node that verification reaches, each once. */
  readonly nodes: readonly GraphNode[];
  /** The nodes that nothing depends on, and one node of each cycle that nothing leads into. */
  readonly roots: readonly GraphNode[];
  /** Every call of `register` that is in force, templates included. */
  readonly registrations: readonly Registration[];
  /** Whether an extension supplies ambient scopes. */
  readonly hasAmbientScopes: boolean;
  /**
   * The nodes that depend on `node`, directly or deferred.
   *
   * @param node - A node of this graph.
   */
  dependentsOf(node: GraphNode): readonly GraphNode[];
  /**
   * What a helper can resolve that was added at run time, such as the plug-ins of a collection.
   *
   * @param node - A helper node, such as a stream.
   */
  addedTo(node: GraphNode): readonly GraphNode[];
  /**
   * The nodes on a shortest way from a root down to `node`.
   *
   * @param node - The node at which the way ends.
   */
  trailTo(node: GraphNode): readonly GraphNode[];
  /**
   * The service names along that way, as in a finding's `path`.
   *
   * @param node - The node at which the way ends.
   */
  pathTo(node: GraphNode): readonly string[];
}

const ONE_NODE = { node: aNode };

/** The graph as it is at one moment. */
export class Snapshot implements Graph {
  readonly nodes: readonly Node[];
  readonly roots: Node[];
  readonly parents: Parents;
  private readonly dependents = new Map<GraphNode, Node[]>();

  constructor(
    starts: readonly Node[],
    readonly registrations: readonly Registration[],
    readonly hasAmbientScopes: boolean,
  ) {
    this.nodes = [...reach(starts, planned).keys()];
    for (const node of this.nodes) this.dependents.set(node, []);
    for (const node of this.nodes) for (const next of new Set(planned(node))) this.dependents.get(next)!.push(node);
    this.roots = this.nodes.filter((node) => this.dependents.get(node)!.length === 0);
    this.parents = reach(this.roots, planned);
    for (const start of starts) {
      if (this.parents.has(start)) continue;
      this.roots.push(start);
      reach([start], planned, this.parents);
    }
  }

  dependentsOf(node: GraphNode): readonly GraphNode[] {
    return this.dependents.get(node) ?? [];
  }

  addedTo(node: GraphNode): readonly GraphNode[] {
    return [...((node as Node).definition?.reaches?.() ?? [])];
  }

  trailTo(node: GraphNode): readonly Node[] {
    return trailTo(node as Node, this.parents);
  }

  pathTo(node: GraphNode): readonly string[] {
    return pathOf(trailTo(node as Node, this.parents));
  }

  static {
    checkMethods(this.prototype, 'graph.', {
      dependentsOf: ONE_NODE,
      addedTo: ONE_NODE,
      trailTo: ONE_NODE,
      pathTo: ONE_NODE,
    });
  }
}
