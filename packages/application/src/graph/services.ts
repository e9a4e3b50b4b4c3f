import type { GraphNode } from '@mortise/core/extend';
import type { OwnHooks } from '../hooks.ts';

/** One call of `manage`, planned. */
export interface Managed {
  readonly root: GraphNode;
  readonly hooks: OwnHooks<unknown>;
}

/** One managed singleton. */
export interface Service {
  /** Unique among the services of the application. */
  readonly name: string;
  /** The node that makes the instance. */
  readonly node: GraphNode;
  /** The node that the managed key, or the collection, leads to. */
  readonly member: GraphNode;
  readonly hooks: OwnHooks<unknown>;
}

export type Edges = (node: GraphNode) => readonly GraphNode[];

export const direct: Edges = (node) => node.dependencies;
const planned: Edges = (node) => [...node.dependencies, ...node.deferred];

/** The nodes that a managed key stands for: its own, or the elements of a collection. */
export function membersOf(root: GraphNode): readonly GraphNode[] {
  const { kind } = root.undecorated;
  return kind === 'stream' || kind === 'array' ? planned(root.undecorated) : [root];
}

export function throughAliases(start: GraphNode): GraphNode {
  const passesOn: Edges = (node) => (node.service && !node.lifestyle ? node.dependencies : []);
  return [...reach([start], passesOn)].at(-1)!;
}

/** Everything that `starts` lead to, breadth first, beginning with themselves. */
export function reach(starts: readonly GraphNode[], edges: Edges): Set<GraphNode> {
  const found = new Set(starts);
  for (const node of found) for (const next of edges(node)) found.add(next);
  return found;
}

export function servicesOf(managed: readonly Managed[]): Service[] {
  const uses = new Map<string, number>();
  return managed.flatMap(({ root, hooks }) => {
    const members = new Map(membersOf(root).map((member) => [throughAliases(member), member]));
    return Array.from(members, ([node, member]) => {
      const title = member === root ? root.name : (member.undecorated.implementation?.name ?? member.name);
      const use = (uses.get(title) ?? 0) + 1;
      uses.set(title, use);
      return { name: use === 1 ? title : `${title} #${use}`, node, member, hooks };
    });
  });
}
