import type { Node } from './node.ts';

export type Edges = (node: Node) => readonly Node[];

export const direct: Edges = (node) => node.dependencies;
/** Direct and deferred dependencies. */
export const planned = (node: Node): Node[] => [...node.dependencies, ...node.deferred];
/** What a node can resolve later, with what has been added at run time. */
export const later: Edges = (node) => [...node.deferred, ...((node.definition?.reaches?.() ?? []) as Node[])];
/** Everything that a node can resolve at present. */
export const current = (node: Node): Node[] => [...node.dependencies, ...later(node)];

export type Parents = Map<Node, Node | undefined>;

/** Adds to `parents` everything reachable from `starts`, in breadth-first order, each with the node that led to it. */
export function reach(starts: Iterable<Node>, edges: Edges, parents: Parents = new Map()): Parents {
  const queue: Node[] = [];
  const visit = (node: Node, parent?: Node): void => {
    if (parents.has(node)) return;
    parents.set(node, parent);
    queue.push(node);
  };
  for (const start of starts) visit(start);
  for (const node of queue) for (const next of edges(node)) visit(next, node);
  return parents;
}

/** The way to `node` from where a search started. */
export function trailTo(node: Node, parents: Parents): Node[] {
  const trail: Node[] = [];
  for (let step: Node | undefined = node; step !== undefined; step = parents.get(step)) trail.push(step);
  return trail.reverse();
}

/** The node that makes the instance which `node` passes on. */
export function throughAliases(node: Node): Node {
  if (node.form !== 'alias') return node;
  return [...reach([node], (each) => (each.form === 'alias' ? each.dependencies : [])).keys()].at(-1)!;
}
