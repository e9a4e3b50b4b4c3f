import { checkArgument, type Rule } from '../errors/guards.ts';
import type { ContainerHost } from './container-host.ts';
import { aContainer, type Host } from './host.ts';

export const aHost: Rule = ['what hostOf returned', (value) => aContainer[1]((value as Host | undefined)?.container)];

// The node may come from the other build of the core.
export const aGraphNode: Rule = ['a node made by the planner', (value) => 'undecorated' in Object(value)];

/** The host that a function of the extension API was given, with its inner side. */
export function checkedHost(verb: string, host: Host): ContainerHost {
  checkArgument(verb, 'the host', host, aHost);
  return host as ContainerHost;
}
