import type { AbortOptions, Container, Lifestyle, Scope } from '@mortise/core';
import { aFunction, aLevel, anObject, checkArgument, checkOptions, hostOf, type Rule } from '@mortise/core/extend';
import type { WithScopeOptions } from '../with-scope.ts';
import { needsOuterScope } from './messages.ts';
import { Pool } from './pool.ts';

/** The options of {@link scopePool}. */
export interface ScopePoolOptions<K> {
  /** The level of the long-lived scopes. */
  readonly level: Lifestyle;
  /** Prepares the scope of a key, and may be asynchronous. If it fails, the next `use` tries again in a new scope. */
  readonly setup?: ((scope: Scope, key: K) => unknown) | undefined;
  /** Beyond this many, the least recently used are closed, but never one that is in use. Default: no limit. */
  readonly max?: number | undefined;
  /** Closes a scope that nobody has used for this many milliseconds. Default: never. */
  readonly idle?: number | undefined;
}

/** One long-lived scope for each key. Keys are compared as in a `Map`. */
export interface ScopePool<K = string> extends AsyncDisposable {
  /**
   * Like `withScope`, inside the scope of `key`, which is opened if need be and stays open meanwhile.
   *
   * @param key - Names the long-lived scope, as a tenant's id does.
   * @param action - The work. It gets a fresh scope inside that one.
   * @param options - A `signal` that gives the work up, and the fresh scope's `level`.
   * @returns What `action` gave, once its scope has ended.
   */
  use<R>(key: K, action: (scope: Scope) => R, options?: WithScopeOptions): Promise<Awaited<R>>;
  /**
   * The pool that has these options and opens its scopes in `container`: this one for its own container. Any other is
   * made once, shares no scope with this one, and ends with its container.
   *
   * @param container - A clone or a child of the pool's container, for instance.
   */
  in(container: Container): ScopePool<K>;
  /**
   * Makes the next `use` of `key` open a new scope, and resolves to true once the old one has closed. If that is in use,
   * perhaps by the caller, it resolves to false at once, and the scope closes when its last user has finished.
   *
   * @param key - Names the long-lived scope to close.
   */
  evict(key: K): Promise<boolean>;
  /**
   * Refuses new work, waits for the work under way, and closes every scope. The container's disposal does it too.
   *
   * @param options - A `signal` that ends all waiting.
   */
  dispose(options?: AbortOptions): Promise<void>;
}

const aCount: Rule = [
  'a whole number from 1 up',
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
];
const aDuration: Rule = ['a number of milliseconds from 0 up', (value) => typeof value === 'number' && value >= 0];

/**
 * Keeps a long-lived scope for each key, such as a tenant's id, and runs work in fresh scopes inside those.
 *
 * @param container - The container to open the scopes in.
 * @param options - The scopes' `level`, a `setup` that fills each, and the limits `max` and `idle`.
 *
 * @example
 * const tenants = scopePool(container, { level: tenant, setup: (scope, id) => scope.set(TenantId, id), max: 100 });
 * await tenants.use('acme', (scope) => scope.get(Checkout).run());
 */
export function scopePool<K = string>(container: Container, options: ScopePoolOptions<K>): ScopePool<K> {
  const host = hostOf(container, 'scopePool');
  checkArgument('scopePool', 'the options', options, anObject);
  checkOptions('scopePool', options, { level: aLevel, setup: aFunction, max: aCount, idle: aDuration });
  const { level, setup, max = Infinity, idle = Infinity } = options;
  checkArgument('scopePool', 'the option "level"', level, aLevel);
  if (level.within !== undefined) throw needsOuterScope(level);
  return new Pool(host, level, setup, max, idle);
}
