import { expect, onTestFinished, test } from 'vitest';
import { expectOrdersAt } from '../../orders/test/expect-orders.ts';
import { createApp } from '../src/app.ts';

test('the orders service runs on Fastify', async () => {
  const app = await createApp();
  onTestFinished(() => app.close());
  await expectOrdersAt(await app.listen({ host: '127.0.0.1', port: 0 }));
  expect((await app.inject({ method: 'POST', url: '/orders', payload: {} })).statusCode).toBe(403);
});
