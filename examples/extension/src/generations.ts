import type { Scope } from '@mortise/core';
import { hostOf, onDisposed, type OwnPlace, type Places } from '@mortise/core/extend';

/** The instances that expire together. */
interface Generation {
  readonly place: OwnPlace;
  readonly expires: number;
  borrowers: number;
}

/** The generations of one container: the current one, and the older ones that scopes still use. */
export class Generations {
  private current: Generation | undefined = undefined;
  private readonly lent = new WeakMap<Scope, Generation>();

  constructor(
    private readonly places: Places,
    private readonly milliseconds: number,
    private readonly now: () => number,
  ) {}

  /** A scope stays with the generation that it was lent first. */
  lendTo(scope: Scope): OwnPlace {
    const known = this.lent.get(scope);
    if (known) return known.place;
    const generation = this.unexpired();
    generation.borrowers++;
    this.lent.set(scope, generation);
    // Not `scope.onEnd`, which comes before the disposers. Those may still use the instances.
    onDisposed(scope, () => {
      generation.borrowers--;
      this.disposeIfUnused(generation);
    });
    return generation.place;
  }

  private unexpired(): Generation {
    const previous = this.current;
    if (previous !== undefined && this.now() < previous.expires) return previous;
    this.current = { place: this.places.open(), expires: this.now() + this.milliseconds, borrowers: 0 };
    if (previous !== undefined) this.disposeIfUnused(previous);
    return this.current;
  }

  private disposeIfUnused(generation: Generation): void {
    if (generation === this.current || generation.borrowers > 0) return;
    generation.place.dispose().catch((error: unknown) => hostOf(this.places.container).report(error));
  }
}
