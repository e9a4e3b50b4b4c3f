import { isClass, isDisposable, type Graph, type Observation } from '@mortise/core/extend';

export function* disposableTransient(graph: Graph): Iterable<Observation> {
  for (const node of graph.nodes) {
    const type = node.implementation ?? node.service;
    if (node.lifestyle?.keep !== 'never' || node.dispose !== undefined) continue;
    if (!isClass(type) || !isDisposable(type.prototype)) continue;
    yield {
      code: 'disposable-transient',
      severity: 'warning',
      node,
      summary: `${type.name} is disposable but transient, so the container never disposes it.`,
      fix: 'Make it scoped, or pass dispose: true. If its callers dispose it, say so with dispose: false.',
    };
  }
}
