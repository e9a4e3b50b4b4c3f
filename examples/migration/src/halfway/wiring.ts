import { withInit } from '@mortise/arguments';
import { Container, sharedToken, singleton, useClass, useValue } from '@mortise/core';
import { bridge } from '@mortise/integrations/inversify';
import { Container as Inversify } from 'inversify';
import { PriceList } from '../after/services.ts';
import { Bank, Card, MemoryJournal, Receipts, Stock, Till } from '../before/services.ts';
import { TYPES } from '../before/types.ts';
import type { Journal, Shop } from '../contracts.ts';

export async function openShop(): Promise<Shop> {
  const old = new Inversify({ defaultScope: 'Singleton' });
  old.bind(TYPES.Journal).to(MemoryJournal);
  old.bind(TYPES.Gateway).to(Card).whenNamed('card');
  old.bind(TYPES.Gateway).to(Bank).whenNamed('bank');
  old.bind(TYPES.Gateways).toConstantValue((name: string) => old.get(TYPES.Gateway, { name, optional: true }));
  old.bind(TYPES.Listener).to(Receipts);
  old.bind(TYPES.Listener).to(Stock);
  old.bind(TYPES.Checkout).to(Till);

  // The currency and the price list have moved. The price list still writes to inversify's journal.
  const priceList = useClass(PriceList, [sharedToken<Journal>(TYPES.Journal)]);
  const container = new Container({ defaultLifestyle: singleton })
    .register(sharedToken(TYPES.Currency), useValue('EUR'))
    .register(
      sharedToken(TYPES.Catalogue),
      withInit(priceList, (list) => list.load()),
    );
  bridge(container, old, {
    expose: [TYPES.Currency, TYPES.Catalogue],
    take: [{ key: TYPES.Journal, lifestyle: singleton }],
  });
  await container.start();
  return { checkout: old.get(TYPES.Checkout), journal: old.get(TYPES.Journal) };
}
