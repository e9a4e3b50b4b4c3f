import { nameOf, type Graph, type Observation } from '@mortise/core/extend';

export function* unusedConditional(graph: Graph): Iterable<Observation> {
  const decisions = graph.nodes.flatMap((node) => node.decisions);
  const chosen = new Set<unknown>(decisions.filter(({ accepted }) => accepted).map(({ candidate }) => candidate));
  const nodes = new Map<unknown, Observation['node']>(graph.nodes.map((node) => [node.registration, node]));
  for (const registration of graph.registrations) {
    if (registration.when === undefined || chosen.has(registration)) continue;
    yield {
      code: 'unused-conditional',
      severity: 'info',
      node: nodes.get(registration),
      registration,
      suppress: registration.suppress,
      summary: `No injection point selects ${registration.label} as ${nameOf(registration.service)}.`,
      fix: 'Check its "when", or remove it. It may still be meant for a direct resolve.',
    };
  }
}
