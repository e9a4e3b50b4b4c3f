import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Application, manage } from '@mortise/application';
import { singleton, useClass, value, type Container } from '@mortise/core';
import { handler, scopePerRequest } from '@mortise/integrations/express';
import express, { type ErrorRequestHandler, type Express } from 'express';
import { Refusal } from '../domain/refusal.ts';
import { signIn, User } from '../domain/user.ts';
import { ListProducts } from '../features/list-products.ts';
import { PlaceOrder } from '../features/place-order.ts';
import { Handler } from '../messaging/messages.ts';
import { Settings } from '../settings.ts';

/** Listens on loopback. */
export class HttpServer {
  private readonly server: Server;

  constructor(
    app: Express,
    private readonly port: number,
  ) {
    this.server = createServer(app);
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  async listen(): Promise<void> {
    await once(this.server.listen(this.port, '127.0.0.1'), 'listening');
  }

  /** Stops listening, and waits for the requests under way. */
  async close(): Promise<void> {
    await once(this.server.close(), 'close');
  }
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
export function addHttpServer(container: Container): Container {
  const server = useClass(HttpServer, [value(createApp(container)), Settings.at('ORDERS_PORT')]);
  container.register(HttpServer, server, { lifestyle: singleton });
  manage(container, HttpServer, { ingress: true, start: (http) => http.listen(), stop: (http) => http.close() });
  return container;
}
