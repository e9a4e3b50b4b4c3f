import type { Container, Lifestyle, Scope } from '@mortise/core';
import { checkArgument, defineLifestyle } from '@mortise/core/extend';
import { Generations } from './generations.ts';

const PREFIX = 'expiring after ';

/**
 * All scopes share one instance, until it is `milliseconds` old. Later scopes then get a new one. The old one is
 * disposed when the last scope that was handed it has ended.
 */
export function expiring(milliseconds: number, now: () => number = Date.now): Lifestyle {
  checkArgument('expiring', 'the time to live', milliseconds, [
    'a positive number',
    (value) => typeof value === 'number' && value > 0,
  ]);
  const byContainer = new WeakMap<Container, Generations>();
  return defineLifestyle({
    name: `${PREFIX}${milliseconds} ms`,
    // To its consumers it is like a scoped service, but it outlives each scope and so may hold nothing of one.
    keep: 'scope',
    mayHold: ({ keep }) => keep === 'container' || keep === 'never',
    place(scope, places) {
      // What an expiring service needs must expire with it, even if a newer generation has begun.
      if (scope === undefined) return places.filling;
      const generations = byContainer.get(places.container) ?? new Generations(places, milliseconds, now);
      byContainer.set(places.container, generations);
      return generations.lendTo(requestOf(scope));
    },
  });
}

/** Inner scopes may join the request's transaction, so they share its instances. A level's scope lives too long. */
function requestOf(scope: Scope): Scope {
  return scope.parent === undefined || scope.parent.level !== undefined ? scope : requestOf(scope.parent);
}

export function isExpiring(lifestyle: Lifestyle | undefined): boolean {
  return lifestyle?.name.startsWith(PREFIX) ?? false;
}
