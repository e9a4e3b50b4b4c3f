import type { Injectable } from '@mortise/core';
import { describeProvider, type GraphNode, type Host } from '@mortise/core/extend';

/** The graph of a parent, in which a child looks for the counterparts of its own nodes. */
export class ParentGraph {
  /** By registration, then by that of the undecorated node, then by service. Clones share their registrations. */
  private readonly byRegistration = new Map<unknown, Map<unknown, Map<unknown, Set<GraphNode>>>>();
  private readonly faulty = new Set<GraphNode | undefined>();

  constructor(private readonly host: Host) {
    this.include([]);
  }

  /** Adds what the parent would use for these dependencies, which it may not have planned yet. */
  include(dependencies: readonly Injectable[]): void {
    const { graph, findings } = this.host.inspect(...dependencies);
    for (const { severity, node } of findings) if (severity === 'error') this.faulty.add(node);
    for (const node of graph.nodes) if (node.registration !== undefined) this.shelfFor(node).add(node);
  }

  isFaulty(node: GraphNode): boolean {
    return node.kind === 'fault' || this.faulty.has(node);
  }

  /** The node that the parent makes from the same source as a child's `node`, if it has one. */
  counterpartOf(node: GraphNode): GraphNode | undefined {
    const { registration, provider, service } = node;
    if (registration === undefined) return undefined;
    const candidates = [...this.shelfFor(node)];
    const same = candidates.find((other) => other.provider?.identity === provider?.identity);
    if (same !== undefined || candidates.length === 0 || registration.template === undefined) return same;
    // A template gives each container a provider of its own. They are alike, unless the consumer has a say.
    return describeProvider(registration, service!)?.kind === 'by-consumer' ? undefined : candidates[0];
  }

  private shelfFor({ registration, undecorated, service }: GraphNode): Set<GraphNode> {
    const byCore = entryOf(this.byRegistration, registration, () => new Map());
    const byService = entryOf(byCore, undecorated.registration, () => new Map());
    return entryOf(byService, service, () => new Set());
  }
}

function entryOf<V>(map: Map<unknown, V>, key: unknown, create: () => NoInfer<V>): V {
  if (!map.has(key)) map.set(key, create());
  return map.get(key)!;
}
