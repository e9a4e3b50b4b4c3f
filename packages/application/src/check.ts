import type { GraphNode, Observation } from '@mortise/core/extend';
import { startsOrStops } from './children/layers.ts';
import { holdersBelow } from './graph/consumers.ts';
import { needsIngress, notASingleton } from './messages.ts';
import { direct, membersOf, servicesOf, throughAliases, type Managed, type Service } from './graph/services.ts';

export function* checkManaged(managed: readonly Managed[]): Iterable<Observation> {
  for (const { root } of managed) {
    for (const member of membersOf(root)) {
      const node = throughAliases(member);
      // A fault has a finding of its own.
      if (node.kind === 'fault' || node.lifestyle?.keep === 'container') continue;
      yield { ...notASingleton(root.name, node), severity: 'error', node: member };
    }
  }

  const services = servicesOf(managed);
  const needed = ingressBelow(services);
  for (const { name, node, hooks } of services) {
    if (hooks.ingress || !startsOrStops(hooks) || !needed.has(node)) continue;
    yield { ...needsIngress(name, needed.get(node)!), severity: 'error', node };
  }
}

/** For each node that depends on an ingress service, at any depth, the name of the nearest. */
function ingressBelow(services: readonly Service[]): Map<GraphNode, string> {
  const roots = services.map(({ node }) => node);
  const holdersOf = holdersBelow(roots, direct);
  const below = new Map<GraphNode, string>();
  const passUp = (node: GraphNode, name: string): void => {
    for (const consumer of holdersOf(node)) if (!below.has(consumer)) below.set(consumer, name);
  };
  for (const { node, name, hooks } of services) if (hooks.ingress) passUp(node, name);
  for (const [node, name] of below) passUp(node, name);
  return below;
}
