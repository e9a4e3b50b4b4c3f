import { Database } from '../domain/database.ts';
import { Log } from '../domain/log.ts';
import { CacheableQuery, type Handler } from '../messaging/messages.ts';

export class ListProducts extends CacheableQuery<string[]> {
  readonly cacheKey = 'products';
}

export class ListProductsHandler implements Handler<ListProducts> {
  static readonly inject = [Database, Log] as const;

  constructor(
    private readonly database: Database,
    private readonly log: Log,
  ) {}

  async handle(): Promise<string[]> {
    const { rows } = await this.database.sql<{ item: string }>`select item from products order by item`;
    this.log('product list read');
    return rows.map(({ item }) => item);
  }
}
