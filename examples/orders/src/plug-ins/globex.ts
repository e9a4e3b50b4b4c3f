import { OrderPlaced } from '../features/place-order.ts';
import { Listener } from '../messaging/events.ts';

export class GlobexBilling implements Listener<OrderPlaced> {
  static readonly provides = [Listener.of(OrderPlaced)];

  on({ order }: OrderPlaced): string {
    return `globex invoiced ${order.placedBy}`;
  }
}
