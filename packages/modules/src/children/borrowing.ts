import { singleton } from '@mortise/core';
import type { GraphNode, Host, NodeDefinition, Planner } from '@mortise/core/extend';

/** By the parent's node. A definition knows nothing of the child, so one serves them all. */
const definitions = new WeakMap<GraphNode, NodeDefinition>();

/** A node of a child that hands out the instance of the parent's `twin`. */
export function borrow(twin: GraphNode, parent: Host, planner: Planner): GraphNode {
  const definition = definitions.get(twin) ?? define(twin, parent);
  definitions.set(twin, definition);
  const node = planner.node(definition);
  if (!twin.async) return node;
  const { kind, label, lifestyle, owned } = definition;
  return planner.node({ kind, label, lifestyle, owned, dependencies: [node], create: unbox });
}

function define(twin: GraphNode, parent: Host): NodeDefinition {
  const context = parent.context();
  const borrowed = { kind: 'inherited', label: `the parent's ${twin.name}`, lifestyle: singleton, owned: false };
  if (!twin.async) return { ...borrowed, create: () => context.get(twin) };
  // In a box, so that an instance which is itself a promise is not awaited.
  return { ...borrowed, create: () => ({ value: context.get(twin) }), createAsync: () => context.getAsync(twin) };
}

function unbox([box]: unknown[]): unknown {
  return (box as { readonly value: unknown }).value;
}
