import { listNames, type Graph, type GraphNode, type Observation } from '@mortise/core/extend';
import { componentsByClass, ownerOf, servicesOf } from './graph-queries.ts';

export function* tornLifestyle(graph: Graph): Iterable<Observation> {
  const ids = new Map<unknown, number>();
  const idOf = (key: unknown): number => {
    if (!ids.has(key)) ids.set(key, ids.size);
    return ids.get(key)!;
  };

  for (const nodes of componentsByClass(graph)) {
    const twins = new Map<string, GraphNode[]>();
    for (const node of nodes) {
      // A template is meant to have an instance for each member, and useByConsumer one for each choice.
      if (node.lifestyle!.keep === 'never' || node.registration?.provider !== node.provider) continue;
      const parts = [...node.provider!.dependencies, ...servicesOf(node).filter(ownerOf)];
      const wiring = `${parts.map(idOf).join()} ${node.lifestyle!.name}`;
      if (!twins.has(wiring)) twins.set(wiring, []);
      twins.get(wiring)!.push(node);
    }
    for (const torn of [...twins.values()].filter(({ length }) => length > 1)) {
      const services = listNames(torn.map(({ name }) => name));
      for (const node of torn) {
        yield {
          code: 'torn-lifestyle',
          severity: 'warning',
          node,
          summary: `${node.label} is ${node.lifestyle!.name}, yet has ${torn.length} instances wired alike: ${services}.`,
          fix: 'To share one, register the same provider object under each key, or use useExisting.',
        };
      }
    }
  }
}
