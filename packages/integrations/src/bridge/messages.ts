import { nameOf, type GraphNode, type Problem } from '@mortise/core/extend';

/** `path` leads from a singleton of the other container to the exposed service. */
export function keptBySingleton(library: string, path: readonly string[], scoped: GraphNode): Problem {
  const [holder] = path;
  return {
    code: 'lifestyle-mismatch',
    summary: `${holder} is a singleton of ${library}, and would keep the first scope's ${scoped.name} for all others: ${path.join(' -> ')}.`,
    fix: `Give ${holder} a shorter lifetime in ${library}, or expose a singleton that holds lazy(${scoped.name}) and inject that.`,
  };
}

/** An id of the other container, as messages show it. */
export function describeId(id: unknown): string {
  if (typeof id === 'function') return nameOf(id);
  return typeof id === 'string' ? `"${id}"` : String(id);
}
