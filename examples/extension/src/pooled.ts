import type { Lifestyle, Scope } from '@mortise/core';
import { checkArgument, defineLifestyle, hostOf, onDisposed, type OwnPlace, type Places } from '@mortise/core/extend';

/**
 * Lends each scope an instance of its own, and takes it back when the scope ends. Up to `spare` of them wait for the
 * next scope, and any more are disposed.
 */
export function pooled(spare: number): Lifestyle {
  checkArgument('pooled', 'the number of spare instances', spare, [
    'a whole number',
    (value) => Number.isInteger(value) && (value as number) >= 0,
  ]);
  const pools = new WeakMap<Places, Pool>();
  return defineLifestyle({
    name: `pooled, ${spare} spare`,
    // To its consumers it is like a scoped service, but it outlives each scope and so may hold nothing of one.
    keep: 'scope',
    mayHold: ({ keep }) => keep === 'container',
    place(scope, places) {
      // What a pooled service needs is lent and taken back with it.
      if (scope === undefined) return places.filling;
      if (!pools.has(places)) pools.set(places, new Pool(places, spare));
      return pools.get(places)!.lendTo(scope);
    },
  });
}

/** The places of one component. Each keeps one instance, which the container makes when it finds the place empty. */
class Pool {
  private readonly idle: OwnPlace[] = [];
  private readonly lent = new WeakMap<Scope, OwnPlace>();

  constructor(
    private readonly places: Places,
    private readonly spare: number,
  ) {}

  lendTo(scope: Scope): OwnPlace {
    if (this.lent.has(scope)) return this.lent.get(scope)!;
    const place = this.idle.pop() ?? this.places.open();
    this.lent.set(scope, place);
    onDisposed(scope, () => this.takeBack(place));
    return place;
  }

  private takeBack(place: OwnPlace): void {
    if (this.idle.length < this.spare) this.idle.push(place);
    else place.dispose().catch((error: unknown) => hostOf(this.places.container).report(error));
  }
}
