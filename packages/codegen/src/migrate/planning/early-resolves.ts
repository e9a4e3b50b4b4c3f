import { ts } from 'ts-morph';
import type { Resolve } from '../model.ts';
import { Callers } from './callers.ts';
import { addTo, type Facts } from './facts.ts';
import { runnerOf } from './timing.ts';

/** A binding, or a call that leads to one. */
interface Write {
  readonly place: ts.Node;
  readonly target: ts.Expression | undefined;
}

/** The resolves that come before the last binding. Mortise takes no registration once it has resolved. */
export function findEarlyResolves({ reader, files, placement }: Facts): Set<Resolve> {
  const { application, project, origins } = reader;
  const callers = new Callers(project);
  // Each call of the function that makes a container has another one, so its callers do not count.
  const placesOf = (node: ts.Node, container: ts.Node | undefined): ts.Node[] => {
    if (container && ts.isNewExpression(container)) return callers.placesOf(node, runnerOf(container));
    const [creation, ...others] = application.creations;
    return others.length > 0 ? [node] : callers.placesOf(node, creation && runnerOf(creation.node));
  };

  const inPlace = application.bindings.filter((binding) => binding.site === undefined && placement.isInPlace(binding));
  const writesByRunner = new Map<ts.Node, Write[]>();
  for (const write of [...application.sites, ...application.loads, ...inPlace]) {
    const target = 'receiver' in write && write.receiver ? origins.sourceOf(write.receiver) : undefined;
    if (target !== undefined && origins.of(target) !== 'root') continue;
    for (const place of placesOf(write.node, target)) addTo(writesByRunner, runnerOf(place), { place, target });
  }

  const moduleCallbacks = new Set<ts.Node | undefined>(application.modules.map(({ callback }) => callback));
  const loadedEarly = new Set<ts.Node>(files.loadOrder(placement.centralFiles));
  const entries = project.sources.filter((source) => files.isEntry(source));
  for (const root of [...entries, ...files.laterImports.values()]) {
    const order = files.loadOrder([root]);
    const lastToBind = order.findLastIndex((file) => writesByRunner.has(file));
    for (const file of order.slice(0, Math.max(lastToBind, 0))) loadedEarly.add(file);
  }

  const isEarlyAt = (node: ts.Node, container: ts.Expression): boolean => {
    const runner = runnerOf(node);
    if (loadedEarly.has(runner) || moduleCallbacks.has(runner)) return true;
    return (writesByRunner.get(runner) ?? []).some(({ place, target }) => {
      const isOtherRoot =
        target !== undefined && ts.isNewExpression(target) && ts.isNewExpression(container) && target !== container;
      return place !== node && place.end >= node.end && !isOtherRoot;
    });
  };
  const isEarly = ({ node, receiver }: Resolve): boolean => {
    const container = origins.sourceOf(receiver);
    return placesOf(node, container).some((place) => isEarlyAt(place, container));
  };
  return new Set(application.resolves.filter(({ origin, isTest }) => origin === 'root' && !isTest).filter(isEarly));
}
