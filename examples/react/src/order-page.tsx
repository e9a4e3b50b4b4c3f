import { useService } from '@mortise/integrations/react';
import type { ReactNode } from 'react';
import { Order, Presence, Prices } from './services.ts';

export function OrderPage(): ReactNode {
  const presence = useService(Presence);
  const prices = useService(Prices);
  const order = useService(Order);
  return (
    <>
      <p>
        {order.customer} owes {prices.format(order.cents)}.
      </p>
      <button onClick={() => presence.wave()}>Wave</button>
    </>
  );
}
