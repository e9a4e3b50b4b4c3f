import type { GraphNode } from '@mortise/core/extend';
import type { ServiceHooks } from '../hooks.ts';
import { membersOf, reach, type Managed, type Service } from '../graph/services.ts';

/** Whether the hooks change the service, so that only one application may run them. */
export function startsOrStops({ start, stop }: ServiceHooks<unknown>): boolean {
  return start !== undefined || stop !== undefined;
}

/** The nodes that a hook's calls go through: aliases, decorators, and the service beneath them. */
export function layersOf(member: GraphNode): GraphNode[] {
  const beneath = ({ service, lifestyle, dependencies, wraps }: GraphNode): GraphNode[] => [
    ...(service && !lifestyle ? dependencies : []),
    ...(wraps ? [wraps] : []),
  ];
  return [...reach([member], beneath)].filter(({ kind }) => kind !== 'inherited');
}

/** The innermost layer that a child container takes from its parent, if there is one. */
export function sharedLayerOf({ member }: Service): GraphNode | undefined {
  const shared = layersOf(member).filter(({ dependencies }) => dependencies[0]?.kind === 'inherited');
  return shared.at(-1);
}

/** For each layer of a service, the hooks that start or stop it. */
export function claimsOf(managed: readonly Managed[]): Map<GraphNode, ServiceHooks<unknown>[]> {
  const claims = new Map<GraphNode, ServiceHooks<unknown>[]>();
  for (const { root, hooks } of managed) {
    if (!startsOrStops(hooks)) continue;
    for (const layer of membersOf(root).flatMap(layersOf)) claims.set(layer, [...(claims.get(layer) ?? []), hooks]);
  }
  return claims;
}
