import type { Catalogue, Checkout, Gateway, Journal, Listener, Order } from '../contracts.ts';

export class MemoryJournal implements Journal {
  readonly lines: string[] = [];
}

export class PriceList implements Catalogue {
  private readonly prices = new Map<string, number>();
  constructor(private readonly journal: Journal) {}
  async load(): Promise<void> {
    this.prices.set('tea', await Promise.resolve(100));
    this.journal.lines.push('prices loaded');
  }
  priceOf = (product: string): number | undefined => this.prices.get(product);
}

export class Card implements Gateway {
  feeFor = (amount: number): number => amount / 50;
}

export class Bank implements Gateway {
  feeFor = (): number => 1;
}

export class Receipts implements Listener {
  journal!: Journal;
  placed = ({ total }: Order): void => void this.journal.lines.push(`receipt for ${total}`);
}

export class Stock implements Listener {
  constructor(private readonly journal: Journal) {}
  placed = ({ product }: Order): void => void this.journal.lines.push(`one ${product} less`);
}

export class Till implements Checkout {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly gateways: { has(name: string): boolean; get(name: string): Gateway },
    private readonly currency: string,
    private readonly listeners: Iterable<Listener>,
  ) {}
  place(product: string, payment: string): Order | undefined {
    const price = this.catalogue.priceOf(product);
    if (price === undefined || !this.gateways.has(payment)) return undefined;
    const order = { product, total: `${price + this.gateways.get(payment).feeFor(price)} ${this.currency}` };
    for (const listener of this.listeners) listener.placed(order);
    return order;
  }
}
