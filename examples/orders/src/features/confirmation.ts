import { commitHooks, type CommitHooks } from '@mortise/transactions';
import { Mailer } from '../domain/mailer.ts';
import type { Listener } from '../messaging/events.ts';
import type { OrderPlaced } from './place-order.ts';

export class Confirmation implements Listener<OrderPlaced> {
  static readonly inject = [Mailer, commitHooks] as const;

  constructor(
    private readonly mailer: Mailer,
    private readonly hooks: CommitHooks,
  ) {}

  on({ order }: OrderPlaced): string {
    // A mail cannot be rolled back, so it waits for the commit.
    this.hooks.after(() => this.mailer.send(`${order.quantity} ${order.item} on the way`));
    return `confirmed to ${order.placedBy}`;
  }
}
