import { Container, singleton, useAsyncFactory, useValue } from '@mortise/core';
import { scoped, scopeStatus, useScopeValue } from '@mortise/lifestyles';
import { BaseUrl, Channel, Order, OrderApi, OrderId, Presence, Prices } from './services.ts';

export function createContainer(): Container {
  // The signal fires when the user leaves the route, which cancels the request.
  const loadOrder = useAsyncFactory([OrderApi, OrderId, scopeStatus], (api, id, { signal }) => api.load(id, signal));

  return new Container()
    .register(BaseUrl, useValue(import.meta.env.BASE_URL))
    .register(OrderApi, [BaseUrl], { lifestyle: singleton })
    .register(Prices, { lifestyle: singleton })
    .register(Channel, { lifestyle: singleton })
    .register(OrderId, useScopeValue())
    .register(Order, loadOrder, { lifestyle: scoped })
    .register(Presence, [Channel, OrderId], { lifestyle: scoped });
}
