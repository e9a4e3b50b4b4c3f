import type { GraphNode } from '@mortise/core/extend';
import type { ServiceHooks } from './hooks.ts';

/** One call of `manage`, planned. */
export interface Managed {
  readonly root: GraphNode;
  readonly hooks: ServiceHooks<unknown>;
}

/** One managed singleton. */
export interface Service {
  /** No other service of the application has it. */
  readonly name: string;
  /** The node that makes the instance. */
  readonly node: GraphNode;
  readonly hooks: ServiceHooks<unknown>;
  /** The services of its own group, ingress or not, that start before it. */
  readonly after: Service[];
  /** The other way round. */
  readonly before: Service[];
}

type Edges = (node: GraphNode) => readonly GraphNode[];

export const direct: Edges = (node) => node.dependencies;
const planned: Edges = (node) => [...node.dependencies, ...node.deferred];

/** The nodes that a managed key stands for: its own, or the elements of a collection. */
export function membersOf(root: GraphNode): readonly GraphNode[] {
  const { kind } = root.undecorated;
  return kind === 'stream' || kind === 'array' ? planned(root.undecorated) : [root];
}

export function throughAliases(start: GraphNode): GraphNode {
  const passesOn: Edges = (node) => (node.service && !node.lifestyle ? node.dependencies : []);
  return [...reach(start, passesOn)].at(-1)!;
}

/** `start` comes first. */
export function reach(start: GraphNode, edges: Edges): Set<GraphNode> {
  const found = new Set([start]);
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
      // What a child container borrows is its parent's to start and stop.
      const own = node.kind === 'inherited' ? { health: hooks.health, ingress: hooks.ingress } : hooks;
      return { name: use === 1 ? title : `${title} #${use}`, node, hooks: own, after: [], before: [] };
    });
  });
}

/** Puts each service after those that it can reach. Where two reach each other, only direct dependencies count. */
export function putInOrder(group: readonly Service[]): void {
  const byNode = new Map<GraphNode, Service[]>();
  for (const service of group) byNode.set(service.node, [...(byNode.get(service.node) ?? []), service]);
  const reachedBy = ({ node }: Service, edges: Edges): Set<Service> =>
    new Set([...reach(node, edges)].slice(1).flatMap((each) => byNode.get(each) ?? []));

  const reached = new Map(group.map((service) => [service, reachedBy(service, planned)]));
  for (const [service, others] of reached) {
    let held: Set<Service> | undefined;
    for (const other of others) {
      if (reached.get(other)!.has(service) && !(held ??= reachedBy(service, direct)).has(other)) continue;
      service.after.push(other);
      other.before.push(service);
    }
  }
}

/** Runs `step` for each service as soon as it has run for those that the service waits for. It must not reject. */
export async function inOrder(
  group: readonly Service[],
  waitsFor: 'after' | 'before',
  step: (service: Service) => Promise<unknown>,
): Promise<void> {
  const done = new Map<Service, Promise<unknown>>();
  const turnOf = (service: Service): Promise<unknown> => Promise.all(service[waitsFor].map((other) => done.get(other)));
  // Each looks for the others in a later turn, when all are in the map.
  for (const service of group) {
    const turn = Promise.resolve(service).then(turnOf);
    done.set(
      service,
      turn.then(() => step(service)),
    );
  }
  await Promise.all(done.values());
}
