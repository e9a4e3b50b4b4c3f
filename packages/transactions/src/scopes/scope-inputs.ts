import type { Key, Scope } from '@mortise/core';
import type { Context, GraphNode } from '@mortise/core/extend';

/**
 * The scope values and levels that a transaction depends on, at any depth. An inner scope with another tenant or user
 * must not join the outer transaction, which may be on another database.
 */
export class ScopeInputs {
  private found: readonly GraphNode[] | undefined = undefined;

  constructor(private readonly roots: readonly GraphNode[]) {}

  /** Gives a test of whether a scope has the same inputs as its parent. */
  matcher(context: Context): (scope: Scope) => boolean {
    return (scope) => this.nodes().every((node) => isInherited(node, scope, context));
  }

  /** The graph is linked only after planning. */
  private nodes(): readonly GraphNode[] {
    if (this.found) return this.found;
    const below = new Set(this.roots);
    for (const node of below) {
      // A singleton is the same for all, whatever it looks up later.
      if (node.lifestyle?.keep === 'container') continue;
      for (const next of [...node.dependencies, ...node.deferred]) below.add(next);
    }
    this.found = [...below].filter(({ lifestyle }) => lifestyle?.keep === 'scope');
    return this.found;
  }
}

function isInherited(node: GraphNode, scope: Scope, context: Context): boolean {
  if (node.lifestyle!.name === scope.level?.name) return false;
  if (!node.provider?.settable) return true;
  const valueIn = (each: Scope): unknown =>
    each.has(node.service as Key<unknown>) ? context.in(each).get(node) : undefined;
  return valueIn(scope) === valueIn(scope.parent!);
}
