import { randomUUID } from 'node:crypto';
import { scopeStatus, type ScopeStatus } from '@mortise/lifestyles';
import { OrderStore, type Order } from './order-store.ts';

/** One for each command. When the command's scope ends, it saves what was added, unless the command failed. */
export class UnitOfWork {
  static readonly inject = [OrderStore, scopeStatus] as const;

  readonly id: string = randomUUID();
  private readonly pending: Order[] = [];

  constructor(
    private readonly store: OrderStore,
    private readonly status: ScopeStatus,
  ) {}

  add(order: Order): void {
    this.pending.push(order);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (!this.status.failed) await this.store.save(this.pending);
  }
}
