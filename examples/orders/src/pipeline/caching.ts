import type { CacheableQuery, Handler } from '../messaging/messages.ts';

/** The answers to cacheable queries, shared by all requests. */
export class QueryCache extends Map<string, unknown> {}

/** Wraps only the handlers of cacheable queries. */
export class Caching<Q extends CacheableQuery> implements Handler<Q> {
  constructor(
    private readonly inner: Handler<Q>,
    private readonly cache: QueryCache,
  ) {}

  async handle(query: Q): Promise<Q['result']> {
    if (!this.cache.has(query.cacheKey)) this.cache.set(query.cacheKey, await this.inner.handle(query));
    return this.cache.get(query.cacheKey);
  }
}
