import { reachableFrom, type GraphNode } from '@mortise/core/extend';
import { circlesOf } from './circles.ts';
import { reach, type Edges, type Service } from './services.ts';

/** The edges below `roots`, reversed. */
export function holdersBelow(roots: readonly GraphNode[], edges: Edges): Edges {
  const holders = new Map<GraphNode, GraphNode[]>();
  for (const node of reach(roots, edges)) {
    for (const held of edges(node)) {
      if (!holders.has(held)) holders.set(held, []);
      holders.get(held)!.push(node);
    }
  }
  return (node) => holders.get(node) ?? [];
}

/** The singletons that must not be created yet: their asynchronous parts may use a service that has to start first. */
export function waitingForStart(singletons: readonly GraphNode[], services: readonly Service[]): Set<GraphNode> {
  const starting = services.filter(({ hooks }) => hooks.start && !hooks.ingress);
  if (starting.length === 0) return new Set();
  const holdersOf = holdersBelow(singletons, reachableFrom);
  const nearest = starting.flatMap(({ node }) => holdersOf(node));
  const consumers = reach(nearest, holdersOf);
  return new Set(singletons.filter((node) => node.async && consumers.has(node)));
}

/** Gives out what can reach each service, as the services stop from the top of the graph down. */
export class Consumers {
  private readonly holdersOf: Edges;
  private readonly circleOf = new Map<GraphNode, readonly GraphNode[]>();
  private readonly askedFor = new Set<readonly GraphNode[]>();
  private readonly taken = new Set<GraphNode>();

  /** `roots` must reach every node that `take` is asked about, and every consumer that it is to give. */
  constructor(roots: readonly GraphNode[]) {
    this.holdersOf = holdersBelow(roots, reachableFrom);
    for (const circle of circlesOf(roots, reachableFrom)) {
      for (const node of circle) this.circleOf.set(node, circle);
    }
  }

  /** The consumers of `node` that no earlier call has given. What `node` can itself reach is left out, since its hook may need that. */
  take(node: GraphNode): GraphNode[] {
    const circle = this.circleOf.get(node)!;
    if (this.askedFor.has(circle)) return [];
    this.askedFor.add(circle);
    const above = reach(circle, (each) => this.holdersOf(each).filter((holder) => !this.taken.has(holder)));
    const consumers = [...above].slice(circle.length);
    for (const consumer of consumers) this.taken.add(consumer);
    return consumers;
  }
}
