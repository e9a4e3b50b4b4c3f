import { expect } from 'vitest';

/** Places an order with a running orders service, whatever its framework. */
export async function expectOrdersAt(url: string) {
  const headers = { 'content-type': 'application/json', 'x-user': 'acme-1' };
  const response = await fetch(`${url}/orders`, { method: 'POST', headers, body: '{ "item": "tea", "quantity": 2 }' });
  expect([response.status, (await response.json()).reactions]).toEqual([
    201,
    ['confirmed to acme-1', 'acme reserved 2 tea'],
  ]);
}
