import { mayKeep, type Graph, type GraphNode, type Observation } from '@mortise/core/extend';
import { levelsOf } from '../levels.ts';
import { builtWith, functionsOf } from './graph-queries.ts';

/** With ambient scopes, the functions of a level's service find the caller's scope by themselves. */
export function* scopedInLevel(graph: Graph): Iterable<Observation> {
  if (graph.hasAmbientScopes) return;
  for (const node of graph.nodes) {
    const [level] = levelsOf(node.lifestyle);
    if (level === undefined) continue;
    for (const { label, deferred } of functionsOf(graph, node)) {
      const scoped = [...builtWith(graph, deferred)].find(isScoped);
      if (scoped === undefined) continue;
      yield {
        code: 'scoped-in-level',
        severity: 'warning',
        node,
        summary: `${node.name} (${level.name}) holds ${label}. Called plainly, that cannot find the ${scoped.name} of its caller, and fails.`,
        fix: "Install ambientScopes(...). Or always call it with .in(scope), and say so with suppress: { 'scoped-in-level': 'the reason' }.",
      };
    }
  }
}

/** A scope value is not made in the wrong scope: it is only missing there. */
export function isScoped({ lifestyle, provider }: GraphNode): boolean {
  return provider?.settable === false && mayKeep(lifestyle, 'scope') && levelsOf(lifestyle).length === 0;
}
