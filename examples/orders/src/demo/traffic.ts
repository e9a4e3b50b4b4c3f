import assert from 'node:assert/strict';
import type { Log } from '../domain/log.ts';
import type { Receipt } from '../features/place-order.ts';

/** Well past the point at which a graph becomes generated code. */
const REQUESTS = 300;
const CUSTOMERS = ['acme', 'globex', 'retail'];

function order(url: string, user: string | undefined, quantity: number): Promise<Response> {
  return fetch(`${url}/orders`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(user && { 'x-user': user }) },
    body: JSON.stringify({ item: 'tea', quantity }),
  });
}

/** Sends orders all at once, and checks that no request saw another's user, unit of work or plug-in. */
export async function placeOrdersConcurrently(url: string, log: Log): Promise<void> {
  const users = Array.from({ length: REQUESTS }, (_, index) => `${CUSTOMERS[index % CUSTOMERS.length]}-${index}`);
  const receipts = await Promise.all(users.map(async (user) => (await (await order(url, user, 1)).json()) as Receipt));

  users.forEach((user, index) => {
    const { placedBy, reactions } = receipts[index]!;
    const plugIn = { acme: ['acme reserved 1 tea'], globex: [`globex invoiced ${user}`] }[user.split('-')[0]!] ?? [];
    assert.equal(placedBy, user);
    assert.deepEqual(reactions, [`confirmed to ${user}`, ...plugIn]);
  });
  const unitsOfWork = new Set(receipts.map((receipt) => receipt.unitOfWork)).size;
  assert.equal(unitsOfWork, REQUESTS);

  log(`${REQUESTS} requests had ${unitsOfWork} units of work, and each saw only its own user and plug-in`);
  for (const { placedBy, reactions } of receipts.slice(0, CUSTOMERS.length))
    log(`${placedBy}: ${reactions.join(', ')}`);
}

/** Sends what each decorator exists for. */
export async function tryThePipeline(url: string, log: Log): Promise<void> {
  const show = async (what: string, response: Response): Promise<void> =>
    log(`${what}: ${response.status} ${await response.text()}`);
  await show('a guest orders', await order(url, undefined, 0));
  await show('a customer orders nothing', await order(url, 'retail-1', 0));
  await show('a plug-in refuses, and the order is rolled back', await order(url, 'acme-1', 6));
  await show('the products', await fetch(`${url}/products`));
  await show('the products again, from the cache', await fetch(`${url}/products`));
}
