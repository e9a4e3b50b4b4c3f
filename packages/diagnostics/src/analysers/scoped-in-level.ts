import { mayKeep, type Graph, type GraphNode, type Observation } from '@mortise/core/extend';
import { levelsOf } from '../levels.ts';
import { builtWith } from './graph-queries.ts';

/** The helpers that are called later, and can be given a scope. */
const FUNCTIONS = ['lazy', 'run-time-factory'];

/** With ambient scopes, the functions of a level's service find the caller's scope by themselves. */
export function* scopedInLevel(graph: Graph): Iterable<Observation> {
  if (graph.hasAmbientScopes) return;
  for (const node of graph.nodes) {
    const [level] = levelsOf(node.lifestyle);
    if (level === undefined) continue;
    for (const { kind, label, deferred } of builtWith(graph, node.dependencies)) {
      const scoped = FUNCTIONS.includes(kind) ? [...builtWith(graph, deferred)].find(isScoped) : undefined;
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

/** A scope value is not made in the wrong scope: it is missing there, and that fails aloud. */
function isScoped({ lifestyle, provider }: GraphNode): boolean {
  return provider?.settable === false && mayKeep(lifestyle, 'scope') && levelsOf(lifestyle).length === 0;
}
