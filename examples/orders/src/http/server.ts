import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import type { Container } from '@mortise/core';
import { handler, scopePerRequest } from '@mortise/integrations/express';
import express, { type ErrorRequestHandler, type Express } from 'express';
import { Refusal } from '../domain/refusal.ts';
import { signIn, User } from '../domain/user.ts';
import { ListProducts } from '../features/list-products.ts';
import { PlaceOrder } from '../features/place-order.ts';
import { Handler } from '../messaging/messages.ts';
import { Settings } from '../settings.ts';

export interface RunningServer {
  readonly url: string;
  /** Stops listening, and waits for the requests under way. */
  close(): Promise<void>;
}

const answerRefusals: ErrorRequestHandler = (error, _req, res, next) => {
  if (error instanceof Refusal) res.status(error.status).json({ error: error.message });
  else next(error);
};

function createApp(container: Container): Express {
  const placeOrder = handler(container, [Handler.of(PlaceOrder)], async (req, res, orders) => {
    res.status(201).json(await orders.handle(new PlaceOrder(req.body?.item, req.body?.quantity)));
  });
  const listProducts = handler(container, [Handler.of(ListProducts)], async (_req, res, products) => {
    res.json(await products.handle(new ListProducts()));
  });
  return express()
    .use(scopePerRequest(container, { setup: (scope, req) => scope.set(User, signIn(req.get('x-user'))) }))
    .use(express.json())
    .post('/orders', placeOrder)
    .get('/products', listProducts)
    .use(answerRefusals);
}

/** Verifies the container and the routes together, creates the singletons, and listens on loopback. */
export async function serve(container: Container): Promise<RunningServer> {
  const app = createApp(container);
  await container.start();
  const server = app.listen(container.get(Settings).ORDERS_PORT, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: async () => void (await once(server.close(), 'close')),
  };
}
