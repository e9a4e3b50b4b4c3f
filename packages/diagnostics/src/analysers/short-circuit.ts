import type { Graph, GraphNode, Observation } from '@mortise/core/extend';
import { servicesOf } from './graph-queries.ts';

export function* shortCircuit(graph: Graph): Iterable<Observation> {
  const decorated = new Map<unknown, GraphNode>();
  for (const { wraps } of graph.nodes) {
    if (wraps?.implementation && !wraps.wraps && wraps.service !== wraps.implementation) {
      decorated.set(wraps.implementation, wraps);
    }
  }
  for (const node of graph.nodes) {
    if (node.provider === undefined || node.lifestyle === undefined) continue;
    for (const direct of new Set(servicesOf(node))) {
      const bypassed = decorated.get(direct.service);
      if (bypassed === undefined) continue;
      yield {
        code: 'short-circuit',
        severity: 'warning',
        node,
        summary: `${node.name} depends on ${direct.name} directly, bypassing the decorators of ${bypassed.name}.`,
        fix: `Depend on ${bypassed.name} instead.`,
      };
    }
  }
}
