import { createServer, Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Application } from '@mortise/application';
import { manageServer } from '@mortise/application/node';
import { useValue, type Container } from '@mortise/core';
import { handler, scopePerRequest } from '@mortise/integrations/express';
import express, { type ErrorRequestHandler, type Express } from 'express';
import { Refusal } from '../domain/refusal.ts';
import { signIn, User } from '../domain/user.ts';
import { ListProducts } from '../features/list-products.ts';
import { PlaceOrder } from '../features/place-order.ts';
import { Handler } from '../messaging/messages.ts';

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
    .get('/health', async (_req, res) => {
      const health = await container.get(Application).health();
      res.status(health.ready ? 200 : 503).json(health);
    })
    .use(scopePerRequest(container, { setup: (scope, req) => scope.set(User, signIn(req.get('x-user'))) }))
    .use(express.json())
    .post('/orders', placeOrder)
    .get('/products', listProducts)
    .use(answerRefusals);
}

/**
 * Adds the server to an open container, so that its routes are verified with everything else.
 * The routes stay with that container, so a test makes its clone first.
 */
export function addHttpServer(container: Container, port = 0): Container {
  container.register(Server, useValue(createServer(createApp(container))));
  manageServer(container, Server, { port, host: '127.0.0.1' });
  return container;
}

/** Where the server of a running application listens. */
export function urlOf(container: Container): string {
  return `http://127.0.0.1:${(container.get(Server).address() as AddressInfo).port}`;
}
