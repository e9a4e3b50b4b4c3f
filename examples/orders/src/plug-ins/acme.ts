import { OrderPlaced } from '../features/place-order.ts';
import { Listener } from '../messaging/events.ts';

export class AcmeWarehouse implements Listener<OrderPlaced> {
  static readonly provides = [Listener.of(OrderPlaced)];

  on({ order }: OrderPlaced): string {
    return `acme reserved ${order.quantity} ${order.item}`;
  }
}
