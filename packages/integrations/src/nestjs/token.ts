import type { Class, Key } from '@mortise/core';
import { aKey, checkArgument, isClass } from '@mortise/core/extend';

const NEST_TOKEN = Symbol.for('mortise.nestToken');

/**
 * What to hand to Nest's `@Inject` for a key; a class is its own token.
 *
 * @param key - The token or the class of an exposed service.
 */
export function nestToken(key: Key<unknown>): symbol | Class {
  checkArgument('nestToken', 'the key', key, aKey);
  if (isClass(key)) return key;
  // Kept on the token, so that the ESM and CommonJS builds agree.
  if (!(NEST_TOKEN in key)) Object.defineProperty(key, NEST_TOKEN, { value: Symbol(key.name) });
  return (key as unknown as { [NEST_TOKEN]: symbol })[NEST_TOKEN];
}
