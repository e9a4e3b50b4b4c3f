import { aLevel, mayKeep, type Context, type GraphNode } from '@mortise/core/extend';
import { anotherInstance } from '../messages.ts';
import type { Wanted } from './transaction.ts';

const NONE: Wanted['chosen'] = new Map();

/** Mortise's own lifestyles that have an instance for each scope. */
const PER_SCOPE = ['scoped', 'per-scope'];

/**
 * The dependencies of a transaction whose lifestyle picks the instance by a rule of its own, such as a pool for each
 * tenant. The graph does not show what that goes by, so the instances are compared.
 */
export class Choices {
  private nodes: GraphNode[] | undefined = undefined;

  constructor(private readonly roots: readonly GraphNode[]) {}

  /** Call it once the roots have been resolved, so that it builds nothing. */
  madeIn(context: Context): Wanted['chosen'] {
    // The graph is linked only after planning.
    this.nodes ??= choosersBelow(this.roots);
    return this.nodes.length === 0 ? NONE : new Map(this.nodes.map((node) => [node, context.get(node)]));
  }
}

/** Another instance may be another database, or only a newer client. So neither joining nor committing alone is safe. */
export function checkSameChoices(outer: Pick<Wanted, 'chosen'>, inner: Wanted): void {
  for (const [node, instance] of inner.chosen) {
    if (outer.chosen.get(node) !== instance) throw anotherInstance(inner.name, node.name, node.lifestyle!.name);
  }
}

function choosersBelow(roots: readonly GraphNode[]): GraphNode[] {
  const below = new Set(roots);
  for (const node of below) {
    if (!chooses(node)) node.dependencies.forEach((next) => below.add(next));
  }
  return [...below].filter(chooses);
}

function chooses({ lifestyle, provider }: GraphNode): boolean {
  if (lifestyle?.keep !== 'scope') return mayKeep(lifestyle, 'custom');
  const [, isLevel] = aLevel;
  return !provider?.settable && !isLevel(lifestyle) && !PER_SCOPE.includes(lifestyle.name);
}
