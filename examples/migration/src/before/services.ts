import { inject, injectable, multiInject, postConstruct } from 'inversify';
import type { Catalogue, Checkout, Gateway, Journal, Listener, Order } from '../contracts.ts';
import { TYPES } from './types.ts';

@injectable()
export class MemoryJournal implements Journal {
  readonly lines: string[] = [];
}

@injectable()
export class PriceList implements Catalogue {
  private readonly prices = new Map<string, number>();
  constructor(@inject(TYPES.Journal) private readonly journal: Journal) {}
  @postConstruct()
  async load(): Promise<void> {
    this.prices.set('tea', await Promise.resolve(100));
    this.journal.lines.push('prices loaded');
  }
  priceOf = (product: string): number | undefined => this.prices.get(product);
}

@injectable()
export class Card implements Gateway {
  feeFor = (amount: number): number => amount / 50;
}

@injectable()
export class Bank implements Gateway {
  feeFor = (): number => 1;
}

@injectable()
export class Receipts implements Listener {
  @inject(TYPES.Journal)
  journal!: Journal;
  placed = ({ total }: Order): void => void this.journal.lines.push(`receipt for ${total}`);
}

@injectable()
export class Stock implements Listener {
  constructor(@inject(TYPES.Journal) private readonly journal: Journal) {}
  placed = ({ product }: Order): void => void this.journal.lines.push(`one ${product} less`);
}

@injectable()
export class Till implements Checkout {
  constructor(
    @inject(TYPES.Catalogue) private readonly catalogue: Catalogue,
    @inject(TYPES.Gateways) private readonly gatewayFor: (name: string) => Gateway | undefined,
    @inject(TYPES.Currency) private readonly currency: string,
    @multiInject(TYPES.Listener) private readonly listeners: Listener[],
  ) {}
  place(product: string, payment: string): Order | undefined {
    const [price, gateway] = [this.catalogue.priceOf(product), this.gatewayFor(payment)];
    if (price === undefined || gateway === undefined) return undefined;
    const order = { product, total: `${price + gateway.feeFor(price)} ${this.currency}` };
    for (const listener of this.listeners) listener.placed(order);
    return order;
  }
}
