import type { Class } from '@mortise/core';
import type { Graph, GraphNode } from '@mortise/core/extend';

/** The components that construct each class, decorators aside. */
export function componentsByClass(graph: Graph): Map<Class, GraphNode[]> {
  const byClass = new Map<Class, GraphNode[]>();
  // What a run-time factory builds belongs to its caller, and says nothing about the class's registrations.
  const plain = graph.nodes.filter(({ kind, wraps, dependencies }) => {
    return kind === 'class' && wraps === undefined && dependencies.every((each) => each.kind !== 'placeholder');
  });
  for (const node of plain) {
    const type = node.implementation!;
    if (!byClass.has(type)) byClass.set(type, []);
    byClass.get(type)!.push(node);
  }
  return byClass;
}

/** The services that a node is given, looking through helpers such as `lazy` and `fields` but not into collections. */
export function servicesOf(node: GraphNode): GraphNode[] {
  return node.dependencies.flatMap((dependency) => {
    if (dependency.service !== undefined) return [dependency];
    if (dependency.kind === 'lazy') return dependency.deferred;
    if (dependency.kind === 'fields') return servicesOf(dependency);
    return ['constant', 'setting', 'placeholder'].includes(dependency.kind) ? [] : [dependency];
  });
}
