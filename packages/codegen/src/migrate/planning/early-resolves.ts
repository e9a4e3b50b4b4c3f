import { ts } from 'ts-morph';
import type { Resolve } from '../model.ts';
import { addTo, type Facts } from './facts.ts';
import { runnerOf } from './timing.ts';

/** The resolves that come before the last binding. Mortise takes no registration once it has resolved. */
export function findEarlyResolves({ reader, files, placement }: Facts): Set<Resolve> {
  const { application, project, origins } = reader;
  const inPlace = application.bindings.filter((binding) => binding.site === undefined && placement.isInPlace(binding));
  const writes = [...application.sites, ...application.loads, ...inPlace];
  const writesByRunner = new Map<ts.Node, typeof writes>();
  for (const write of writes) addTo(writesByRunner, runnerOf(write.node), write);

  const resolves = application.resolves.filter(({ origin, isTest }) => origin === 'root' && !isTest);
  const moduleCallbacks = new Set<ts.Node | undefined>(application.modules.map(({ callback }) => callback));
  const loadedEarly = new Set<ts.Node>(files.loadOrder(placement.centralFiles));
  const resolvesOnLoad = resolves.some(({ node }) => ts.isSourceFile(runnerOf(node)));
  for (const entry of resolvesOnLoad ? project.sources.filter((source) => files.isEntry(source)) : []) {
    const order = files.loadOrder([entry]);
    const lastToBind = order.findLastIndex((file) => writesByRunner.has(file));
    for (const file of order.slice(0, Math.max(lastToBind, 0))) loadedEarly.add(file);
  }

  const isEarly = ({ node, receiver }: Resolve): boolean => {
    const runner = runnerOf(node);
    if (loadedEarly.has(runner) || moduleCallbacks.has(runner)) return true;
    const container = origins.sourceOf(receiver);
    return (writesByRunner.get(runner) ?? []).some((write) => {
      const target = 'receiver' in write && write.receiver ? origins.sourceOf(write.receiver) : undefined;
      const isOtherContainer = target !== undefined && origins.of(target) !== 'root';
      const isOtherRoot =
        target !== undefined && ts.isNewExpression(target) && ts.isNewExpression(container) && target !== container;
      return write.node.end >= node.end && !isOtherContainer && !isOtherRoot;
    });
  };
  return new Set(resolves.filter(isEarly));
}
