import type { Graph, Observation } from '@mortise/core/extend';
import { isExpiring } from './expiring.ts';

/** An analyser. The container keeps a transient that it must dispose until its own end, so each generation adds one. */
export function* expiringLeaks(graph: Graph): Iterable<Observation> {
  for (const node of graph.nodes) {
    if (node.lifestyle?.keep !== 'never' || !node.dispose) continue;
    const holder = graph.dependentsOf(node).find(({ lifestyle }) => isExpiring(lifestyle));
    if (holder === undefined) continue;
    yield {
      code: 'expiring-leak',
      severity: 'warning',
      node,
      summary: `${holder.name} expires, but the transient ${node.name} that it holds stays open.`,
      fix: `Give ${node.name} the lifestyle of ${holder.name}.`,
    };
  }
}
