import { reachableFrom, singletonsOf } from '@mortise/core/extend';
import type { GraphNode, Host, Omission, Rehearsal, RehearsalOptions } from '@mortise/core/extend';
import { holdersBelow, waitingForStart } from '../graph/consumers.ts';
import { reach, type Service } from '../graph/services.ts';
import { timeoutsFrom } from '../options.ts';
import type { Lifecycle } from './lifecycle.ts';

/** A start for a tool such as the profile. It runs no more than it is asked to, and only its signal ends a wait. */
export function rehearse(host: Host, lifecycle: Lifecycle, options: RehearsalOptions): Rehearsal {
  const { signal } = options;
  const giveUp = (): void => lifecycle.giveUpStart(signal!.reason);

  const start = async (): Promise<readonly Omission[]> => {
    const omissions = leaveOut(singletonsOf(host).planned(), lifecycle, options);
    const starting = lifecycle.start(timeoutsFrom('rehearse', { startTimeout: Infinity, stopTimeout: Infinity }));
    if (signal?.aborted) giveUp();
    signal?.addEventListener('abort', giveUp);
    await starting.finally(() => signal?.removeEventListener('abort', giveUp));
    return omissions;
  };
  return { start, stop: () => lifecycle.stop() };
}

function leaveOut(singletons: readonly GraphNode[], lifecycle: Lifecycle, options: RehearsalOptions): Omission[] {
  const { services } = lifecycle;
  const mayStart = ({ hooks }: Service): boolean => Boolean(options.ingress || (options.hooks && !hooks.ingress));
  const unstarted = services.filter((service) => !mayStart(service));
  // Without a `start`, it is the constructor or factory that begins to take work.
  const selfStarting = unstarted.filter((each) => each.hooks.ingress && !each.hooks.start && !isReadyMade(each));
  const holdersOf = holdersBelow(singletons, reachableFrom);
  const above = (some: Service[]): Set<GraphNode> =>
    reach(
      some.map(({ node }) => node),
      holdersOf,
    );
  const needingIngress = above(selfStarting);
  const needingHooks = waitingForStart(singletons, unstarted);
  const uncreated = new Set(singletons.filter((node) => needingIngress.has(node) || needingHooks.has(node)));
  // The `stop` hook of such a consumer may flush into a service that has not started.
  const usingUnstarted = above(unstarted.filter(({ hooks }) => hooks.start && !hooks.ingress));
  const skipped = services.filter((service) => {
    if (uncreated.has(service.node)) return true;
    // A ready-made value is the original container's too, so it is stopped only if it was started here.
    return service.hooks.start ? !mayStart(service) : isReadyMade(service) || usingUnstarted.has(service.node);
  });
  lifecycle.leaveOut(uncreated, new Set(skipped));

  const hooks = skipped.flatMap(({ name, node, hooks: { start, stop, ingress } }): Omission[] => {
    if (uncreated.has(node)) return [];
    if (start) return [{ name, part: 'start', option: ingress ? 'ingress' : 'hooks' }];
    return stop && usingUnstarted.has(node) ? [{ name, part: 'stop', option: 'hooks' }] : [];
  });
  const ingress = new Set(services.filter(({ hooks }) => hooks.ingress).map(({ node }) => node));
  const creations = Array.from(uncreated, (node): Omission => {
    const option = needingIngress.has(node) || ingress.has(node) ? 'ingress' : 'hooks';
    return { name: node.name, part: 'creation', option };
  });
  return [...hooks, ...creations];
}

function isReadyMade({ node }: Service): boolean {
  return node.undecorated.kind === 'value';
}
