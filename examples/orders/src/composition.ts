import { AsyncLocalStorage } from 'node:async_hooks';
import { manage } from '@mortise/application';
import { registerSettings, withArguments } from '@mortise/arguments';
import { all, append, appendPartitioned } from '@mortise/collections';
import { Container, lazy, singleton, useAsyncFactory, useClass, useValue, value } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { diagnostics } from '@mortise/diagnostics';
import { ambientScopes, scoped, useScopeValue } from '@mortise/lifestyles';
import { Database } from './domain/database.ts';
import { Log } from './domain/log.ts';
import { OrderStore } from './domain/order-store.ts';
import { UnitOfWork } from './domain/unit-of-work.ts';
import { User } from './domain/user.ts';
import { Confirmation } from './features/confirmation.ts';
import { ListProducts, ListProductsHandler } from './features/list-products.ts';
import { OrderPlaced, PlaceOrder, PlaceOrderHandler, PlaceOrderValidator } from './features/place-order.ts';
import { Listener } from './messaging/events.ts';
import { CacheableQuery, Command, Handler, Validator } from './messaging/messages.ts';
import { Caching, QueryCache } from './pipeline/caching.ts';
import { Securing } from './pipeline/securing.ts';
import { Transactional } from './pipeline/transactional.ts';
import { Validating } from './pipeline/validating.ts';
import { loadPlugIn } from './plug-ins/load.ts';
import { Settings } from './settings.ts';

export interface Surroundings {
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly log?: Log;
}

/** The composition root: the one place that says how the application is put together. It returns an open container. */
export function createContainer({ env = process.env, log = () => {} }: Surroundings = {}): Container {
  const container = new Container().use(ambientScopes(new AsyncLocalStorage())).use(diagnostics());
  registerSettings(container, Settings, env);

  container
    .register(Log, useValue(log))
    .register(Database, useAsyncFactory([Log], Database.connect), { lifestyle: singleton })
    .register(OrderStore, { lifestyle: singleton })
    .register(QueryCache, { lifestyle: singleton })
    .register(UnitOfWork, { lifestyle: scoped })
    .register(User, useScopeValue())
    .register(Handler.of(PlaceOrder), PlaceOrderHandler)
    .register(Handler.of(ListProducts), ListProductsHandler);

  manage(container, Database, { health: (database) => database.ping() });

  const maxQuantity = Settings.at('ORDERS_MAX_QUANTITY');
  append(container, Validator.of(PlaceOrder), withArguments(PlaceOrderValidator, { maxQuantity }));

  // The pipeline, innermost first.
  decorate(container, Handler, (C) => useClass(Transactional, [lazy(Handler.of(C)), value(container)]), {
    where: [Command],
  });
  decorate(container, Handler, (Q) => useClass(Caching, [Handler.of(Q), QueryCache]), { where: [CacheableQuery] });
  decorate(container, Handler, (M) => useClass(Validating, [Handler.of(M), all(Validator.of(M))]));
  decorate(container, Handler, (M) => useClass(Securing, [Handler.of(M), User]));

  append(container, Listener.of(OrderPlaced), Confirmation, { lifestyle: singleton });
  appendPartitioned(container, Listener, {
    inject: [User],
    select: (user) => user.integration,
    load: (name) => {
      log(`plug-in ${name} loaded`);
      return loadPlugIn(name);
    },
  });
  return container;
}
