import type { Observation } from '@mortise/core/extend';
import { needsIngress, notASingleton } from './messages.ts';
import { direct, membersOf, reach, servicesOf, throughAliases, type Managed } from './services.ts';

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
  const ingress = new Map(services.filter(({ hooks }) => hooks.ingress).map(({ node, name }) => [node, name]));
  for (const { name, node, hooks } of ingress.size > 0 ? services : []) {
    if (hooks.ingress || !(hooks.start ?? hooks.stop)) continue;
    const needed = [...reach(node, direct)].find((each) => each !== node && ingress.has(each));
    if (needed) yield { ...needsIngress(name, ingress.get(needed)!), severity: 'error', node };
  }
}
