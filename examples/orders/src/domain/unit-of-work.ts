import { randomUUID } from 'node:crypto';
import { OrderStore, type Order } from './order-store.ts';

/** One for each request. What was not committed is dropped when the request's scope ends. */
export class UnitOfWork {
  static readonly inject = [OrderStore] as const;

  readonly id: string = randomUUID();
  private pending: Order[] = [];

  constructor(private readonly store: OrderStore) {}

  add(order: Order): void {
    this.pending.push(order);
  }

  commit(): Promise<void> {
    return this.store.save(this.pending.splice(0));
  }

  [Symbol.dispose](): void {
    this.pending = [];
  }
}
