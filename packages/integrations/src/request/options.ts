import type { Scope } from '@mortise/core';
import { aFunction, type Rule } from '@mortise/core/extend';

/** Where a request's scope opens. `Args` are the framework's request and reply. */
export interface PoolOptions<Args extends unknown[]> {
  /** A `scopePool` of the same container. */
  readonly of: { use(key: never, action: (scope: Scope) => Promise<void>): Promise<unknown> };
  /** Names the request's tenant, or gives undefined for a request that has none. It may be asynchronous. */
  key(...args: Args): unknown;
}

/** The options that every adapter takes. `Args` are the framework's request and reply. */
export interface ScopeOptions<Args extends unknown[]> {
  /** Puts the request or the user into the new scope. It may be asynchronous. */
  setup?(scope: Scope, ...args: Args): unknown;
  /** Opens each request's scope inside a tenant's. */
  readonly pool?: PoolOptions<Args> | undefined;
  /** Gets errors from disposing a request's scope. Default: `console.error`. */
  onError?(error: unknown): void;
}

const aPool: Rule = [
  '{ of: pool, key: function }',
  (pool) => [(pool as PoolOptions<[]>)?.of?.use, (pool as PoolOptions<[]>)?.key].every(aFunction[1]),
];

export const scopeOptionRules = { setup: aFunction, pool: aPool, onError: aFunction };
