import { Refusal } from '../domain/refusal.ts';
import { OrderPlaced } from '../features/place-order.ts';
import { Listener } from '../messaging/events.ts';

const STOCK = 5;

export class AcmeWarehouse implements Listener<OrderPlaced> {
  static readonly provides = [Listener.of(OrderPlaced)];

  on({ order }: OrderPlaced): string {
    if (order.quantity > STOCK) throw new Refusal(400, `acme has only ${STOCK} in stock`);
    return `acme reserved ${order.quantity} ${order.item}`;
  }
}
