import type { Injectable } from '@mortise/core';
import { describeProvider, type GraphNode, type Host } from '@mortise/core/extend';

/** The nodes of one registration, by service. */
type Shelf = Map<unknown, GraphNode[]>;

const graphs = new WeakMap<Host, ParentGraph>();

/** The graph of a parent, in which its children look for the counterparts of their own nodes. One serves them all. */
export class ParentGraph {
  /** By registration, which clones share. The map is weak, since a registration may be a plug-in's. */
  private shelves = new WeakMap<object, Shelf>();
  private faulty = new WeakSet<GraphNode>();

  private constructor(private readonly host: Host) {}

  static of(host: Host): ParentGraph {
    const graph = graphs.get(host) ?? new ParentGraph(host);
    graphs.set(host, graph);
    return graph;
  }

  /** Reads the graph as it is now, with what the parent would use for these dependencies, which it may not have planned yet. */
  read(dependencies: readonly Injectable[]): void {
    const { graph, findings } = this.host.inspect(...dependencies);
    this.faulty = new WeakSet(findings.flatMap(({ severity, node }) => (severity === 'error' && node ? [node] : [])));
    this.shelves = new WeakMap();
    for (const node of graph.nodes) this.shelve(node);
  }

  isFaulty(node: GraphNode): boolean {
    return node.kind === 'fault' || this.faulty.has(node);
  }

  /** The node that the parent makes from the same source as a child's `node`, if it has one. */
  counterpartOf(node: GraphNode): GraphNode | undefined {
    const { registration, provider, service } = node;
    if (registration === undefined) return undefined;
    const ofService = this.shelves.get(sourceOf(node))?.get(service) ?? [];
    const candidates = ofService.filter((other) => other.registration === registration);
    const same = candidates.find((other) => other.provider?.identity === provider?.identity);
    if (same !== undefined || candidates.length === 0 || registration.template === undefined) return same;
    // A template gives each container a provider of its own. They are alike, unless the consumer has a say.
    return describeProvider(registration, service!)?.kind === 'by-consumer' ? undefined : candidates[0];
  }

  private shelve(node: GraphNode): void {
    if (node.registration === undefined) return;
    const shelf: Shelf = this.shelves.get(sourceOf(node)) ?? new Map();
    const nodes = shelf.get(node.service) ?? [];
    nodes.push(node);
    shelf.set(node.service, nodes);
    this.shelves.set(sourceOf(node), shelf);
  }
}

/** One decorator may wrap many elements of a service, so its nodes go with the registration beneath them. */
function sourceOf({ undecorated, registration }: GraphNode): object {
  return undecorated.registration ?? registration!;
}
