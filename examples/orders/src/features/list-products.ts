import { Log } from '../domain/log.ts';
import { CacheableQuery, type Handler } from '../messaging/messages.ts';

export class ListProducts extends CacheableQuery<string[]> {
  readonly cacheKey = 'products';
}

export class ListProductsHandler implements Handler<ListProducts> {
  static readonly inject = [Log] as const;

  constructor(private readonly log: Log) {}

  async handle(): Promise<string[]> {
    this.log('product list read');
    return ['tea', 'coffee', 'cocoa'];
  }
}
