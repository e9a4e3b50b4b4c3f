import type { Graph, Observation } from '@mortise/core/extend';
import { servicesOf } from './graph-queries.ts';

const TOO_MANY = 8;

export function* tooManyDependencies(graph: Graph): Iterable<Observation> {
  for (const node of graph.nodes) {
    if (node.provider === undefined) continue;
    const count = new Set(servicesOf(node).map(({ service, label }) => service ?? label)).size;
    if (count < TOO_MANY) continue;
    yield {
      code: 'too-many-dependencies',
      severity: 'info',
      node,
      summary: `${node.implementation ? node.label : node.name} depends on ${count} services, and may have more than one job.`,
      fix: 'Split it, or move dependencies that are used together into a service of their own.',
    };
  }
}
