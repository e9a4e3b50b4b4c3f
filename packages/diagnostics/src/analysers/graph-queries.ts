import { mayKeep, type Graph, type GraphNode, type Origin } from '@mortise/core/extend';

/** The components that construct each class, decorators aside. Those private to a module are a group of their own. */
export function componentsByClass(graph: Graph): GraphNode[][] {
  const byOwner = new Map<unknown, Map<unknown, GraphNode[]>>();
  // What a run-time factory builds belongs to its caller, and says nothing about the class's registrations.
  const plain = graph.nodes.filter(({ kind, wraps, lifestyle, dependencies }) => {
    // A singleton that a child shares only passes on its parent's instance.
    if (lifestyle === undefined) return false;
    return kind === 'class' && wraps === undefined && dependencies.every((each) => each.kind !== 'placeholder');
  });
  for (const node of plain) {
    const [type, owner] = [node.implementation, ownerOf(node)];
    if (!byOwner.has(owner)) byOwner.set(owner, new Map());
    const byClass = byOwner.get(owner)!;
    if (!byClass.has(type)) byClass.set(type, []);
    byClass.get(type)!.push(node);
  }
  return [...byOwner.values()].flatMap((byClass) => [...byClass.values()]);
}

/** The module that a node is private to. */
export function ownerOf({ undecorated: { registration } }: GraphNode): Origin | undefined {
  return registration?.hidden ? registration.origin : undefined;
}

/** The services that a node is given, looking through helpers such as `lazy` and `fields` but not into collections. */
export function servicesOf(node: GraphNode): GraphNode[] {
  return node.dependencies.flatMap((dependency) => {
    if (dependency.service !== undefined) return [dependency];
    if (dependency.kind === 'lazy' || dependency.kind === 'new-scope') return dependency.deferred;
    if (dependency.kind === 'fields') return servicesOf(dependency);
    return ['constant', 'setting', 'placeholder'].includes(dependency.kind) ? [] : [dependency];
  });
}

/** The nodes, and whatever is made along with those that keep no instance. */
export function builtWith(graph: Graph, nodes: readonly GraphNode[]): Set<GraphNode> {
  const found = new Set(nodes);
  for (const node of found) {
    const { kind, lifestyle, dependencies, deferred } = node;
    if (lifestyle === undefined || mayKeep(lifestyle, 'never', 'resolve')) dependencies.forEach(found.add, found);
    // An array is filled at once, also with the elements that can vary.
    if (kind === 'array') [...deferred, ...graph.addedTo(node)].forEach(found.add, found);
  }
  return found;
}

/** The helpers that `holder` keeps to call later, and that can be given a scope. */
export function functionsOf(graph: Graph, holder: GraphNode): GraphNode[] {
  return [...builtWith(graph, holder.dependencies)].filter(
    ({ kind }) => kind === 'lazy' || kind === 'run-time-factory',
  );
}
