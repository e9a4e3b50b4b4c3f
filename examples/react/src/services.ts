import { token } from '@mortise/core';

export interface Order {
  readonly customer: string;
  readonly cents: number;
}

export const Order = token<Order>('Order');
export const OrderId = token<string>('OrderId');
export const BaseUrl = token<string>('BaseUrl');

export class OrderApi {
  constructor(private readonly baseUrl: string) {}

  async load(id: string, signal: AbortSignal): Promise<Order> {
    const response = await fetch(`${this.baseUrl}orders/${encodeURIComponent(id)}.json`, { signal });
    if (!response.ok) throw new Error(`Order ${id} could not be loaded.`);
    return (await response.json()) as Order;
  }
}

export class Prices {
  format(cents: number): string {
    return `${(cents / 100).toFixed(2)} EUR`;
  }
}

/** Stands for a connection that the whole application shares. It writes to the console. */
export class Channel implements Disposable {
  private isOpen = true;

  send(message: string): void {
    if (!this.isOpen) throw new Error('The channel is closed.');
    console.info(`channel: ${message}`);
  }

  [Symbol.dispose](): void {
    this.send('close');
    this.isOpen = false;
  }
}

/** Tells colleagues which order is open here, for as long as it is. */
export class Presence implements Disposable {
  private hasLeft = false;

  constructor(
    private readonly channel: Channel,
    private readonly id: string,
  ) {
    channel.send(`join ${id}`);
  }

  wave(): void {
    if (this.hasLeft) throw new Error(`Order ${this.id} is no longer open.`);
    this.channel.send(`wave ${this.id}`);
  }

  [Symbol.dispose](): void {
    this.hasLeft = true;
    this.channel.send(`leave ${this.id}`);
  }
}
