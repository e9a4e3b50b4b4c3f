import type { Container, Injectable } from '@mortise/core';
import { hostOf, MortiseError, nameOf, type GraphNode } from '@mortise/core/extend';
import { scopedPartOf } from './held.ts';
import { keptBySingleton } from './messages.ts';

/** The way from a singleton that the other container is building now to the exposed service; undefined if there is none. */
export type WayFromSingleton = () => readonly string[] | undefined;

/** Makes a function that throws if the service holds something of a scope, and a singleton of `library` is asking for it. */
export function guardAgainstSingletons(
  library: string,
  container: Container,
  service: Injectable,
): (findWay: WayFromSingleton) => void {
  let scopedParts: GraphNode[] | undefined;
  return (findWay) => {
    // What the service holds is known only once the container has locked.
    scopedParts ??= [scopedPartOf(hostOf(container).nodeOf(service)) ?? []].flat();
    const [scoped] = scopedParts;
    const way = scoped && findWay();
    if (scoped === undefined || way === undefined) return;
    const { code, summary, fix } = keptBySingleton(library, way, scoped);
    throw new MortiseError(code, summary, { fix, path: [...way.slice(0, -1), nameOf(service)] });
  };
}
