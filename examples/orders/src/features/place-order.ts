import { argument } from '@mortise/arguments';
import { all } from '@mortise/collections';
import { OrderStore, type Order } from '../domain/order-store.ts';
import { User } from '../domain/user.ts';
import { Listener, publish } from '../messaging/events.ts';
import { Command, type Handler, type Validator } from '../messaging/messages.ts';

export interface Receipt {
  readonly placedBy: string;
  /** What the listeners did. */
  readonly reactions: readonly string[];
}

export class PlaceOrder extends Command<Receipt> {
  constructor(
    readonly item: string,
    readonly quantity: number,
  ) {
    super();
  }
}

export class OrderPlaced {
  constructor(readonly order: Order) {}
}

export class PlaceOrderHandler implements Handler<PlaceOrder> {
  static readonly inject = [OrderStore, User, all(Listener.of(OrderPlaced))] as const;

  constructor(
    private readonly orders: OrderStore,
    private readonly user: User,
    private readonly listeners: AsyncIterable<Listener<OrderPlaced>>,
  ) {}

  async handle({ item, quantity }: PlaceOrder): Promise<Receipt> {
    const order = { item, quantity, placedBy: this.user.name };
    await this.orders.add(order);
    // A listener that throws takes the order back with it.
    const reactions = await publish(new OrderPlaced(order), this.listeners);
    return { placedBy: order.placedBy, reactions };
  }
}

export class PlaceOrderValidator implements Validator<PlaceOrder> {
  static readonly inject = [argument('maxQuantity')] as const;

  constructor(private readonly maxQuantity: number) {}

  validate({ item, quantity }: PlaceOrder): string[] {
    const complaints: string[] = [];
    if (typeof item !== 'string' || item === '') complaints.push('name an item');
    if (!Number.isInteger(quantity) || quantity < 1 || quantity > this.maxQuantity) {
      complaints.push(`the quantity must be from 1 to ${this.maxQuantity}`);
    }
    return complaints;
  }
}
