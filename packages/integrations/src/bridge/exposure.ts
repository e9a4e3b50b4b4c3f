import type { GraphNode, Planner } from '@mortise/core/extend';

/** Without this, a service that only another container asks for reads as dead code in `mortise why`. */
export function recordExposure(planner: Planner, node: GraphNode, to: string): void {
  const { service, registration: candidate } = node.undecorated;
  if (service === undefined || candidate === undefined) return;
  planner.record(node, { topic: 'use', service, candidate, accepted: true, reason: `it is exposed to ${to}` });
}
