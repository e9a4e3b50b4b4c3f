// A child must not hand out a managed service that nobody has been asked to start.
import type { MortiseError } from '@mortise/core';
import type { GraphNode, Host, Planner } from '@mortise/core/extend';
import type { State } from '../extension.ts';
import { copyNotStarted, sharedNotStarted } from '../messages.ts';
import { reach, servicesOf, type Service } from '../graph/services.ts';
import { layersOf } from './layers.ts';
import { lendersOf } from './owners.ts';
import { lineOf } from './relatives.ts';

/** Which services the child shares is known only after planning, so each guard finds that out when it is asked. */
export function guardServices({ host, managed }: State, planner: Planner): void {
  for (const service of servicesOf(managed)) {
    if (service.hooks.start === undefined) continue;
    for (const layer of layersOf(service.member)) planner.guard(layer, () => objectionTo(host, service));
  }
}

function objectionTo(host: Host, service: Service): MortiseError | undefined {
  const [own, ...ancestors] = lineOf(host) as [State, ...State[]];
  const running = ancestors.filter(({ lifecycle }) => lifecycle.hasBegun);
  // Where no application runs, as in a test, nobody expects a service to have started.
  if (running.length === 0 && !own.lifecycle.hasBegun) return undefined;
  const owner = lendersOf(host, service).at(-1)?.state;
  if (owner !== undefined) return owner.lifecycle.hasBegun ? undefined : sharedNotStarted(service.name);
  if (own.lifecycle.hasBegun) return undefined;
  const isCopy = running.some(({ managed }) => managed.some(({ hooks }) => hooks === service.hooks));
  return isCopy ? copyNotStarted(service.name) : undefined;
}

/** Fails the start of a child if anything depends on a shared service that its owner has not begun to start. */
export function checkOwnerStarts(host: Host, service: Service): void {
  if (service.hooks.start === undefined) return;
  const lenders = lendersOf(host, service);
  if (lenders.at(-1)?.state.lifecycle.hasBegun !== false) return;
  // A shared consumer gets the service from the parent, past the child's guards.
  const isNeeded = hasConsumers(host, service) || lenders.some((each) => hasConsumers(each.state.host, each.service));
  if (isNeeded) throw sharedNotStarted(service.name);
}

function hasConsumers(host: Host, { member }: Service): boolean {
  const { graph } = host.inspect();
  const layers = layersOf(member);
  const above = reach(layers, (node) => graph.dependentsOf(node));
  const isConsumer = (node: GraphNode): boolean => Boolean(node.provider && node.lifestyle) && !layers.includes(node);
  return [...above].some(isConsumer);
}
