import { isDisposable, type Graph, type Observation } from '@mortise/core/extend';
import { isExpiring } from './expiring.ts';

/** An analyser: an expired instance may still be in use, so it is dropped and never disposed. */
export function* expiringDisposables(graph: Graph): Iterable<Observation> {
  for (const node of graph.nodes) {
    if (!isExpiring(node.lifestyle) || !isDisposable(node.implementation?.prototype)) continue;
    yield {
      code: 'expiring-disposable',
      severity: 'warning',
      node,
      summary: `${node.label} is disposable, but is not disposed when it expires.`,
      fix: 'Keep the resource in a singleton, and let only the data expire.',
    };
  }
}
