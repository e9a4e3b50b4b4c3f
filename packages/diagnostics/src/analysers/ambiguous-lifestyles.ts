import { listNames, type Graph, type Observation } from '@mortise/core/extend';
import { componentsByClass } from './graph-queries.ts';

export function* ambiguousLifestyles(graph: Graph): Iterable<Observation> {
  for (const nodes of componentsByClass(graph)) {
    if (new Set(nodes.map(({ lifestyle }) => lifestyle!.name)).size < 2) continue;
    const uses = listNames(nodes.map(({ name, lifestyle }) => `${lifestyle!.name} as ${name}`));
    for (const node of nodes) {
      yield {
        code: 'ambiguous-lifestyles',
        severity: 'warning',
        node,
        summary: `${node.label} has several lifestyles: ${uses}.`,
        fix: 'Give its registrations one lifestyle.',
      };
    }
  }
}
