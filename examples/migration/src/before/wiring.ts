import { Container } from 'inversify';
import type { Shop } from '../contracts.ts';
import { Bank, Card, MemoryJournal, PriceList, Receipts, Stock, Till } from './services.ts';
import { TYPES } from './types.ts';

export async function openShop(): Promise<Shop> {
  const old = new Container({ defaultScope: 'Singleton' });
  old.bind(TYPES.Currency).toConstantValue('EUR');
  old.bind(TYPES.Journal).to(MemoryJournal);
  old.bind(TYPES.Catalogue).to(PriceList);
  old.bind(TYPES.Gateway).to(Card).whenNamed('card');
  old.bind(TYPES.Gateway).to(Bank).whenNamed('bank');
  old.bind(TYPES.Gateways).toConstantValue((name: string) => old.get(TYPES.Gateway, { name, optional: true }));
  old.bind(TYPES.Listener).to(Receipts);
  old.bind(TYPES.Listener).to(Stock);
  old.bind(TYPES.Checkout).to(Till);
  return { checkout: await old.getAsync(TYPES.Checkout), journal: old.get(TYPES.Journal) };
}
