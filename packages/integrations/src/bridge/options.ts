import { sharedToken, type Key, type Lifestyle, type SharedToken } from '@mortise/core';
import {
  aBoolean,
  aKey,
  aLifestyle,
  aName,
  anArray,
  anObject,
  checkArgument,
  checkOptions,
  invalid,
  isClass,
  isKey,
  nameOf,
  type Rule,
} from '@mortise/core/extend';

/** A service that crosses a bridge. */
export interface BridgeEntry<Id> {
  /** Its key in Mortise. A string or a symbol stands for `sharedToken(id)`. */
  readonly key: Key<unknown> | string | symbol;
  /** What the other container calls it. Default: the id of a shared token, or the class itself. */
  readonly id?: Id | undefined;
}

/** A service that Mortise gets from the other container. */
export interface TakeEntry<Id, Other> extends BridgeEntry<Id> {
  /** How long Mortise may keep what it gets. Say what is true in the other container: verification relies on it. */
  readonly lifestyle: Lifestyle;
  /** Whether the other container gives a promise, which is then awaited. */
  readonly async?: boolean | undefined;
  /** A key, usually a scope value, for a child or scope of the other container to ask instead. */
  readonly from?: Key<Other> | undefined;
}

/** The options of `bridge`. */
export interface BridgeOptions<Id, Other> {
  /** The services of Mortise that the other container may hand out. */
  readonly expose?: readonly (BridgeEntry<Id>['key'] | BridgeEntry<Id>)[] | undefined;
  /** The services of the other container that Mortise may hand out. */
  readonly take?: readonly TakeEntry<Id, Other>[] | undefined;
}

/** An entry whose key and id are both known. */
export interface Link {
  readonly key: Key<unknown>;
  readonly id: unknown;
}
export type TakenLink = Link & Omit<TakeEntry<unknown, unknown>, keyof Link>;

const aPlainId = (value: unknown): boolean => typeof value === 'symbol' || aName[1](value);
const aKeyOrId: Rule = ['a class, a token, a string or a symbol', (value) => isKey(value) || aPlainId(value)];

export function readOptions(
  options: BridgeOptions<unknown, unknown>,
  takesClasses: boolean,
): { expose: Link[]; take: TakenLink[] } {
  checkArgument('bridge', 'the options', options, anObject);
  checkOptions('bridge', options, { expose: anArray, take: anArray });
  const anId: Rule = takesClasses
    ? ['a string, a symbol or a class', (value) => aPlainId(value) || isClass(value)]
    : ['a string or a symbol', aPlainId];

  function link(where: string, entry: BridgeEntry<unknown>, rules: Record<string, Rule>): Link {
    checkArgument(where, 'the entry', entry, ['an object with a key', (value) => anObject[1](value) && !isKey(value)]);
    checkOptions(where, entry, { key: aKeyOrId, id: anId, ...rules });
    checkArgument(where, 'the key', entry.key, aKeyOrId);
    const key = isKey(entry.key) ? entry.key : sharedToken(entry.key);
    const id = entry.id ?? (isClass(key) ? key : (key as SharedToken<unknown>).id);
    if (anId[1](id)) return { key, id };
    throw invalid(
      `${where}: the other container has no name for ${nameOf(key)}.`,
      'Give { key, id }, or use a sharedToken.',
    );
  }

  return {
    expose: Array.from(options.expose ?? [], (entry, index) =>
      link(`bridge: expose[${index}]`, (aKeyOrId[1](entry) ? { key: entry } : entry) as BridgeEntry<unknown>, {}),
    ),
    take: Array.from(options.take ?? [], (entry, index) => {
      const where = `bridge: take[${index}]`;
      const linked = link(where, entry, { lifestyle: aLifestyle, async: aBoolean, from: aKey });
      checkArgument(where, 'the lifestyle', entry.lifestyle, aLifestyle);
      return { ...entry, ...linked };
    }),
  };
}
