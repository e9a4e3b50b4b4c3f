import type { Key, Scope } from '@mortise/core';
import type { Context, GraphNode } from '@mortise/core/extend';
import { mayDependOn } from '../messages.ts';

interface Found {
  /** What the transaction or a decorator of it is built from. */
  readonly certain: readonly GraphNode[];
  /** What a singleton among its dependencies can look up: a router of tenants does, but so does a logger. */
  readonly possible: readonly GraphNode[];
}

/**
 * The scope values and levels that a transaction depends on, at any depth. An inner scope with another tenant or user
 * must not join the outer transaction, which may be on another database.
 */
export class ScopeInputs {
  private found: Found | undefined = undefined;

  constructor(
    private readonly name: string,
    private readonly roots: readonly GraphNode[],
  ) {}

  /** Whether `scope` has the same inputs as its parent. Throws if that cannot be known. */
  areInherited(scope: Scope, context: Context): boolean {
    // The graph is linked only after planning.
    this.found ??= { certain: scopedBelow(this.roots, false), possible: scopedBelow(this.roots, true) };
    const differs = (node: GraphNode): boolean => !isInherited(node, scope, context);
    if (this.found.certain.some(differs)) return false;
    const doubtful = this.found.possible.find(differs);
    if (doubtful) throw mayDependOn(this.name, doubtful.name);
    return true;
  }
}

function scopedBelow(roots: readonly GraphNode[], entersSingletons: boolean): GraphNode[] {
  const below = new Set(roots);
  for (const node of below) {
    if (node.lifestyle?.keep === 'container' && !entersSingletons) continue;
    for (const next of [...node.dependencies, ...node.deferred]) below.add(next);
  }
  return [...below].filter(({ lifestyle }) => lifestyle?.keep === 'scope');
}

function isInherited(node: GraphNode, scope: Scope, context: Context): boolean {
  if (node.lifestyle!.name === scope.level?.name) return false;
  if (!node.provider?.settable) return true;
  const valueIn = (each: Scope): unknown =>
    each.has(node.service as Key<unknown>) ? context.in(each).get(node) : undefined;
  return valueIn(scope) === valueIn(scope.parent!);
}
