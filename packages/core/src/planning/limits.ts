import { memberOf } from '../keys/family.ts';
import { nameOf, type Injectable } from '../keys/key.ts';
import type { Node } from './node.ts';
import type { Site } from './site.ts';

export const DEPTH_LIMIT = 1000;

/** How far planning has come from a root, to stop a family that expands without end. */
export interface Lineage {
  readonly depth: number;
  /** The families that ran away under this root, each with its fault. */
  readonly runaway: Map<object, Node> | undefined;
}

export const ROOT: Lineage = { depth: 0, runaway: undefined };

/** Once a family has run away under a root, its other branches there stop too, or they would take 2ⁿ steps. */
export function cutIfRunaway(site: Site, service: Injectable): Node | undefined {
  const { depth, runaway } = site.lineage;
  if (runaway === undefined) return undefined;
  const family = memberOf(service)?.family ?? service;
  if (depth > DEPTH_LIMIT && !runaway.has(family)) {
    const problem = {
      code: 'limit-exceeded',
      summary: `${nameOf(family)} expands without end: planning went more than ${DEPTH_LIMIT} services deep.`,
      fix: 'Make sure that a template does not ask for ever new members. Stop it with "where" or "when".',
    };
    const fault = site.fault(problem, service);
    site.owner.cuts.add(fault);
    runaway.set(family, fault);
  }
  return runaway.get(family);
}
