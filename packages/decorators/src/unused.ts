import { nameOf, type Graph, type Observation } from '@mortise/core/extend';
import type { Decorator } from './declared-decorator.ts';

export function* findUnused(graph: Graph, decorators: readonly Decorator[]): Iterable<Observation> {
  const used = new Set<unknown>(graph.nodes.map((node) => node.registration));
  // A template can serve members that no graph reaches, so its family's decorators may yet be used.
  const open = new Set(graph.registrations.filter(({ template }) => template).map(({ service }) => service));
  for (const { registration } of decorators) {
    if (used.has(registration) || open.has(registration.service)) continue;
    yield {
      code: 'unused-decorator',
      severity: 'info',
      registration,
      suppress: registration.suppress,
      summary: `A decorator of ${nameOf(registration.service)} (${registration.label}) wraps nothing.`,
      fix: 'Register the service, check its "when" and "where", or remove it.',
    };
  }
}
