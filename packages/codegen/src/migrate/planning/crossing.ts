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
    const mayHaveChildren = facts.reader.application.handovers.length > 0;
    // A `bind` that comes from elsewhere, such as a middleware's, may be that of a child.
    const mayBeInChild = ({ site }: Binding): boolean =>
      mayHaveChildren && site?.bind !== undefined && site.receiver === undefined && site.module === undefined;
    const isContextual = (binding: Binding): boolean =>
      binding.isContextual === true || mayBeInChild(binding) || facts.lifestylesOf(binding).includes('perContainer');
    // A library that is handed the container may bind in children of it, as for each request.
    const mayComeFromChild = (key: Key): boolean => key.bindings.length === 0 && mayHaveChildren;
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
    const unshared = this.obstacleToSharing(key);
    if (unshared !== undefined) return unshared;
    const declaration = declarationOfClass(key.classSymbol);
    const isInReach =
      declaration === undefined ||
      this.facts.reader.library.name === 'inversify' ||
      this.facts.placement.mayBeImported(declaration);
    return isInReach ? undefined : 'the bridge cannot import it';
  }

  /** Why the one bridge that all programs on tsyringe load first cannot name a key, if it cannot. */
  obstacleToSharing(key: Key): string | undefined {
    const { placement } = this.facts;
    if (placement.programs.without(key).length > 0) return 'only some of the programs that share the bridge have it';
    const file = declarationOfClass(key.classSymbol)?.getSourceFile();
    return file && placement.isDisplaced(file) ? 'a bridge that imported it would change the load order' : undefined;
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
