import { isClass, isDisposable, mayKeep, type Graph, type Observation } from '@mortise/core/extend';

export function* disposableTransient(graph: Graph): Iterable<Observation> {
  for (const node of graph.nodes) {
    const type = node.implementation ?? node.service;
    if (!mayKeep(node.lifestyle, 'never', 'resolve') || node.dispose !== undefined) continue;
    if (!isClass(type) || !isDisposable(type.prototype)) continue;
    yield {
      code: 'disposable-transient',
      severity: 'warning',
      node,
      summary: `${type.name} is disposable but ${node.lifestyle!.name}, so the container may leave it undisposed.`,
      fix: 'Make it scoped, or pass dispose: true. If its callers dispose it, say so with dispose: false.',
    };
  }
}
