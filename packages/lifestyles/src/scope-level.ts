import type { Lifestyle, Scope } from '@mortise/core';
import { aLevel, aName, checkArgument, checkOptions, defineLifestyle } from '@mortise/core/extend';
import { nameTaken, outsideItsLevel } from './messages.ts';

/** The options of {@link scopeLevel}. */
export interface ScopeLevelOptions {
  /** The level that must be around every scope of this one. Its services may then depend on those of that level. */
  readonly within?: Lifestyle | undefined;
}

/** The lifestyle of what describes the scope that its holder is built in, and so suits a holder of any level. */
export const PER_SCOPE = 'per-scope';

/**
 * A lifestyle with one instance for the nearest scope that was opened with `{ level }`. That scope builds and disposes
 * it. Levels are told apart by name.
 *
 * @param name - Identifies the level, and stands for it in messages.
 * @param options - `within`, the level whose scopes are around this one's.
 *
 * @example
 * const connection = scopeLevel('connection');
 * container.register(Subscriptions, { lifestyle: connection });
 * const scope = container.createScope({ level: connection });
 */
export function scopeLevel(name: string, options?: ScopeLevelOptions): Lifestyle {
  checkArgument('scopeLevel', 'the name', name, aName);
  checkOptions('scopeLevel', options, { within: aLevel });
  const within = options?.within;
  const outerNames = [PER_SCOPE];
  for (let outer = within; outer !== undefined; outer = outer.within) outerNames.push(outer.name);
  if (name === 'scoped' || outerNames.includes(name)) throw nameTaken(name);

  return defineLifestyle({
    name,
    within,
    keep: 'scope',
    place: (scope) => nearest(name, scope),
    mayHold: (held) => held.keep !== 'scope' || outerNames.includes(held.name),
    open(parent) {
      if (within !== undefined && nearest(within.name, parent) === undefined) throw outsideItsLevel(name, within.name);
    },
  });
}

function nearest(level: string, scope: Scope | undefined): Scope | undefined {
  while (scope !== undefined && scope.level?.name !== level) scope = scope.parent;
  return scope;
}
