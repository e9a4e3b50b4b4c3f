import { startApplication } from '@mortise/application';
import { useValue } from '@mortise/core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createContainer } from '../src/composition.ts';
import { Database, openDatabase } from '../src/domain/database.ts';
import { Mailer } from '../src/domain/mailer.ts';
import { addHttpServer, urlOf } from '../src/http/server.ts';
import { expectOrdersAt } from './expect-orders.ts';

const original = createContainer({ env: {} });
const database = await openDatabase(() => {});
const clone = addHttpServer(original.clone().register(Database, useValue(database), { replace: true }));

beforeAll(async () => {
  await original.start();
  const application = await startApplication(clone);
  return () => application.stop();
});

afterAll(async () => {
  await database.close();
  await original.dispose();
});

async function booksOf(container) {
  const db = container.get(Database);
  const stock = await db.sql`select item, stock from products order by item`;
  const orders = await db.sql`select item, quantity, placed_by from orders`;
  return { stock: stock.rows, orders: orders.rows, mails: [...container.get(Mailer).sent] };
}

test('a clone with another database commits there, and leaves the original alone', async () => {
  const before = await booksOf(original);
  await expectOrdersAt(urlOf(clone));
  expect(await booksOf(clone)).toEqual({
    stock: expect.arrayContaining([{ item: 'tea', stock: 498 }]),
    orders: [{ item: 'tea', quantity: 2, placed_by: 'acme-1' }],
    mails: ['to acme-1: 2 tea on the way'],
  });
  expect(await booksOf(original)).toEqual(before);
});

test.each([
  ['a plug-in refuses after the writes', 'acme-1', 'tea', 6],
  ['the stock is too low', 'retail-1', 'cocoa', 11],
  ['the item is unknown', 'retail-1', 'gin', 1],
])('nothing is written or sent when %s', async (_when, user, item, quantity) => {
  const before = await booksOf(clone);
  const response = await fetch(`${urlOf(clone)}/orders`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', 'x-user': user },
    body: JSON.stringify({ item, quantity }),
  });
  expect(response.status).toBe(400);
  expect(await booksOf(clone)).toEqual(before);
});

test('the clone still works once the original has closed its database', async () => {
  const closing = original.get(Database);
  await original.dispose();
  expect(closing.closed).toBe(true);
  await expectOrdersAt(urlOf(clone));
});
