import type { Container, Scope } from '@mortise/core';
import { aFunction, type Rule } from '@mortise/core/extend';

/** The options that every adapter takes. `Args` are the framework's request and reply. */
export interface ScopeOptions<Args extends unknown[]> {
  /**
   * Puts the request or the user into the new scope. It may be asynchronous.
   *
   * @param scope - The request's new scope.
   * @param args - What the framework has for the request, such as its `req` and `res` or its context.
   */
  setup?(scope: Scope, ...args: Args): unknown;
  /** Opens each request's scope inside a tenant's. */
  readonly pool?:
    | {
        /** A `scopePool`. An adapter of another container, such as a clone, uses that container's own. */
        readonly of: {
          use(key: never, action: (scope: Scope) => Promise<void>): Promise<unknown>;
          in?(container: Container): { use(key: never, action: (scope: Scope) => Promise<void>): Promise<unknown> };
        };
        /** Names the request's tenant, or gives undefined for a request that has none. It may be asynchronous. */
        key(...args: Args): unknown;
      }
    | undefined;
  /** Says for which statuses a request commits its transactions, if nothing was thrown. Default: those below 400. */
  readonly commitIf?: ((status: number) => boolean) | undefined;
  /**
   * Gets errors from disposing a request's scope. Default: the container's `onError`.
   *
   * @param error - The failure, which the client can no longer be told of.
   */
  onError?(error: unknown): void;
}

export type PoolOptions<Args extends unknown[]> = NonNullable<ScopeOptions<Args>['pool']>;

const aPool: Rule = [
  '{ of: pool, key: function }',
  (pool) => [(pool as PoolOptions<[]>)?.of?.use, (pool as PoolOptions<[]>)?.key].every(aFunction[1]),
];

/** For work that has no status. */
export const messageOptionRules = { setup: aFunction, pool: aPool, onError: aFunction };

export const scopeOptionRules = { ...messageOptionRules, commitIf: aFunction };
