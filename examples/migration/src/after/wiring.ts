import { withInit, withProperties } from '@mortise/arguments';
import { all, append, byName } from '@mortise/collections';
import { Container, singleton, token, useClass, value } from '@mortise/core';
import type { Gateway, Listener, Shop } from '../contracts.ts';
import { Bank, Card, MemoryJournal, PriceList, Receipts, Stock, Till } from './services.ts';

const Gateway = token<Gateway>('Gateway');
const Listener = token<Listener>('Listener');

export async function openShop(): Promise<Shop> {
  const container = new Container({ defaultLifestyle: singleton })
    .register(MemoryJournal)
    .register(
      PriceList,
      withInit(useClass(PriceList, [MemoryJournal]), (list) => list.load()),
    )
    .register(Till, useClass(Till, [PriceList, byName(Gateway), value('EUR'), all(Listener)]));
  append(container, Gateway, Card, { name: 'card' });
  append(container, Gateway, Bank, { name: 'bank' });
  append(container, Listener, withProperties(Receipts, { journal: MemoryJournal }));
  append(container, Listener, useClass(Stock, [MemoryJournal]));
  await container.start();
  return { checkout: container.get(Till), journal: container.get(MemoryJournal) };
}
