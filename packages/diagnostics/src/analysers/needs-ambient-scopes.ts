import { mayKeep, type Graph, type GraphNode, type Observation } from '@mortise/core/extend';
import { levelsOf } from '../levels.ts';
import { builtWith, functionsOf } from './graph-queries.ts';
import { isScoped } from './scoped-in-level.ts';

/** It only informs, because the wiring is right if every call has `.in(scope)`, and no instance can reach the wrong user. */
export function* needsAmbientScopes(graph: Graph): Iterable<Observation> {
  if (graph.hasAmbientScopes) return;
  for (const node of graph.nodes) {
    const levels = levelsOf(node.lifestyle).map(({ name }) => name);
    const isOfLevel = levels.length > 0;
    const isShared = isOfLevel || node.lifestyle?.keep === 'container';
    if (!isShared || node.suppress?.['scoped-in-level'] !== undefined) continue;
    for (const { label, deferred } of functionsOf(graph, node)) {
      const targets = [...builtWith(graph, deferred)];
      // That has a warning of its own.
      if (isOfLevel && targets.some(isScoped)) continue;
      const wanted = targets.find((target) => isOfCaller(target, levels));
      if (wanted === undefined) continue;
      yield {
        code: 'needs-ambient-scopes',
        severity: 'info',
        node,
        summary: `${node.name} (${node.lifestyle!.name}) holds ${label}, and the container has no ambient scopes. Called plainly, that never sees the ${wanted.name} of its caller.`,
        fix: "Install ambientScopes(...). Or always call it with .in(scope), and say so with suppress: { 'needs-ambient-scopes': 'the reason' }.",
      };
    }
  }
}

/** Whether it is a service that belongs to a scope, other than one of the holder's own `levels`. */
function isOfCaller({ lifestyle, provider }: GraphNode, levels: readonly string[]): boolean {
  return provider !== undefined && mayKeep(lifestyle, 'scope') && !levels.includes(lifestyle!.name);
}
