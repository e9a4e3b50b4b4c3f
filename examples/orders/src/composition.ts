import { AsyncLocalStorage } from 'node:async_hooks';
import { manage } from '@mortise/application';
import { registerSettings, withArguments } from '@mortise/arguments';
import { all, append, appendPartitioned } from '@mortise/collections';
import { Container, singleton, useAsyncFactory, useClass, useValue } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { diagnostics } from '@mortise/diagnostics';
import { ambientScopes, inNewScope, useScopeValue } from '@mortise/lifestyles';
import { useTransaction } from '@mortise/transactions';
import { Database, openDatabase, Tx } from './domain/database.ts';
import { Log } from './domain/log.ts';
import { Mailer } from './domain/mailer.ts';
import { OrderStore } from './domain/order-store.ts';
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

  const transaction = useTransaction([Database], (db, run) => db.transaction(run), {
    // After a failed statement, PostgreSQL turns a commit into a silent rollback. This query fails instead.
    beforeCommit: (tx) => tx.query('select 1'),
  });

  container
    .register(Log, useValue(log))
    .register(Database, useAsyncFactory([Log], openDatabase), { lifestyle: singleton, dispose: (db) => db.close() })
    .register(Tx, transaction)
    .register(OrderStore)
    .register(Mailer, { lifestyle: singleton })
    .register(QueryCache, { lifestyle: singleton })
    .register(User, useScopeValue())
    .register(Handler.of(PlaceOrder), PlaceOrderHandler)
    .register(Handler.of(ListProducts), ListProductsHandler);

  manage(container, Database, { health: (db) => db.query('select 1') });

  const maxQuantity = Settings.at('ORDERS_MAX_QUANTITY');
  append(container, Validator.of(PlaceOrder), withArguments(PlaceOrderValidator, { maxQuantity }));

  // The pipeline, innermost first.
  decorate(container, Handler, (C) => useClass(Transactional, [inNewScope(Handler.of(C))]), { where: [Command] });
  decorate(container, Handler, (Q) => useClass(Caching, [Handler.of(Q), QueryCache]), { where: [CacheableQuery] });
  decorate(container, Handler, (M) => useClass(Validating, [Handler.of(M), all(Validator.of(M))]));
  decorate(container, Handler, (M) => useClass(Securing, [Handler.of(M), User]));

  append(container, Listener.of(OrderPlaced), Confirmation);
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
