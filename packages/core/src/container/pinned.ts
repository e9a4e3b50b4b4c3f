import { KIND } from '../keys/brand.ts';
import { nameOf, type Injectable } from '../keys/key.ts';
import type { Planner } from '../planning/planner.ts';
import type { Origin } from '../registration/origin.ts';

const PINNED = Symbol();

/** A dependency that is looked up as `origin` does, whoever resolves it. */
export function pinTo<T>(origin: Origin | undefined, dependency: Injectable<T>): Injectable<T> {
  if (origin === undefined || PINNED in dependency) return dependency;
  const plan = (planner: Planner): unknown => planner.from(origin).plan(dependency);
  // Not by `defineDependency`, whose checks would then be in every bundle.
  const pinned = { [KIND]: 'dependency', hint: 0, name: nameOf(dependency), plan, [PINNED]: true };
  return pinned as unknown as Injectable<T>;
}
