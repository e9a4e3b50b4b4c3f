import { aName, checkArgument, type Rule } from '../errors/guards.ts';
import { createToken, type Token } from './key.ts';

/** A token that is known by a string or a symbol. */
export interface SharedToken<T> extends Token<T> {
  readonly id: string | symbol;
}

/** On the global object, so that every copy of the core finds the same table. */
const TABLE = Symbol.for('mortise.sharedTokens');

const anId: Rule = ['a non-empty string or a symbol', (id) => typeof id === 'symbol' || aName[1](id)];

/**
 * The one token for a string or a symbol, across reloaded modules and copies of a package. It is never freed, and
 * nothing checks that all callers mean the same type.
 *
 * @param id - Identifies the token in the whole process, so choose one that no other package uses.
 *
 * @example
 * const Logger = sharedToken<Logger>(TYPES.Logger);
 */
export function sharedToken<T>(id: string | symbol): SharedToken<T> {
  checkArgument('sharedToken', 'the id', id, anId);
  const table = ((globalThis as { [TABLE]?: Map<unknown, unknown> })[TABLE] ??= new Map());
  if (!table.has(id)) {
    const name = typeof id === 'string' ? id : id.description || 'Symbol()';
    table.set(id, Object.assign(createToken(name), { id }));
  }
  return table.get(id) as SharedToken<T>;
}
