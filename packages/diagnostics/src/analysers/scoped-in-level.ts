import { mayKeep, type Graph, type GraphNode, type Observation } from '@mortise/core/extend';
import { levelsOf } from '../levels.ts';

export function* scopedInLevel(graph: Graph): Iterable<Observation> {
  for (const node of graph.nodes) {
    const [level] = levelsOf(node.lifestyle);
    if (level === undefined) continue;
    for (const lazy of builtWith(node.dependencies)) {
      const shared = lazy.kind === 'lazy' ? [...builtWith(lazy.deferred)].find(isScoped) : undefined;
      if (shared === undefined) continue;
      yield {
        code: 'scoped-in-level',
        severity: 'warning',
        node,
        summary: `${node.name} (${level.name}) holds ${lazy.label}. Called plainly, that gives every inner scope the ${shared.name} of the ${level.name} scope.`,
        fix: "Call it with .in(scope), and say so with suppress: { 'scoped-in-level': 'the reason' }.",
      };
    }
  }
}

/** The nodes, and whatever is made along with those that keep no instance. */
function builtWith(nodes: readonly GraphNode[]): Set<GraphNode> {
  const found = new Set(nodes);
  for (const { lifestyle, dependencies } of found) {
    if (lifestyle === undefined || mayKeep(lifestyle, 'never', 'resolve')) dependencies.forEach(found.add, found);
  }
  return found;
}

/** A scope value is not made in the wrong scope: it is missing there, and that fails aloud. */
function isScoped({ lifestyle, provider }: GraphNode): boolean {
  return provider?.settable === false && mayKeep(lifestyle, 'scope') && levelsOf(lifestyle).length === 0;
}
