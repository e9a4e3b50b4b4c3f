import { declarationOfClass } from '../../project/classes.ts';
import type { Binding, Key } from '../model.ts';
import { isPlain, type Facts } from './facts.ts';

/** Knows which services cannot cross a bridge, so that they and those around them must be in one container. */
export class Crossing {
  /** Keys whose instance depends on who asks: on a child container or a condition. */
  private readonly contextual: ReadonlySet<Key>;
  /** Keys that have, or hold, one instance for each call of `get`. A bridge makes two calls of one. */
  readonly perCall: ReadonlySet<Key>;

  constructor(private readonly facts: Facts) {
    const keys = [...facts.reader.keys.all];
    const has = (key: Key, test: (binding: Binding) => boolean): boolean => key.bindings.some(test);
    const isContextual = (binding: Binding): boolean =>
      binding.isContextual === true || facts.lifestylesOf(binding).includes('perContainer');
    // A library that is handed the container may bind in children of it, as for each request.
    const mayComeFromChild = (key: Key): boolean =>
      key.bindings.length === 0 && facts.reader.application.handovers.length > 0;
    this.contextual = this.withConsumers(keys.filter((key) => has(key, isContextual) || mayComeFromChild(key)));
    this.perCall = this.withConsumers(
      keys.filter((key) => has(key, (binding) => facts.lifestylesOf(binding).includes('perResolve'))),
    );
  }

  /** Why a key cannot cross, if it cannot. */
  obstacleOf(key: Key): string | undefined {
    if (key.bindings.length === 0) return 'no binding of it was found';
    if (!isPlain(key)) return 'names and collections cannot cross a bridge';
    if (this.contextual.has(key)) return 'what it is depends on who asks, which a bridge does not pass on';
    if (this.perCall.has(key)) return 'a bridge would give it two instances in one resolve';
    const declaration = declarationOfClass(key.classSymbol);
    const isInReach =
      declaration === undefined ||
      this.facts.reader.library.name === 'inversify' ||
      this.facts.placement.mayBeImported(declaration);
    return isInReach ? undefined : 'the bridge cannot import it';
  }

  /** Why Mortise cannot take a key from the old container, if it cannot. */
  obstacleToTaking(key: Key): string | undefined {
    const isUnasked = this.facts.reader.library.name === 'inversify' && key.bindings.every(({ site }) => !site);
    return this.obstacleOf(key) ?? (isUnasked ? 'a bridge takes nothing that autobind makes' : undefined);
  }

  private withConsumers(seeds: readonly Key[]): Set<Key> {
    const keys = new Set(seeds);
    for (const key of keys) {
      for (const consumer of this.facts.consumersOf(key)) {
        if (consumer.key !== undefined) keys.add(consumer.key);
      }
    }
    return keys;
  }
}
