import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import type { Container, Scope } from '@mortise/core';
import { withScope } from '@mortise/lifestyles';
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

type Reply = readonly [status: number, body: unknown];

async function route(request: IncomingMessage, scope: Scope): Promise<Reply> {
  scope.set(User, signIn(request.headers['x-user']?.toString()));
  switch (`${request.method} ${request.url}`) {
    case 'GET /products':
      return [200, await scope.get(Handler.of(ListProducts)).handle(new ListProducts())];
    case 'POST /orders': {
      const { item, quantity } = (await json(request)) as PlaceOrder;
      return [201, await scope.get(Handler.of(PlaceOrder)).handle(new PlaceOrder(item, quantity))];
    }
    default:
      return [404, { error: 'not found' }];
  }
}

function replyTo(error: unknown): Reply {
  if (error instanceof Refusal) return [error.status, { error: error.message }];
  console.error(error);
  return [500, { error: 'internal error' }];
}

/** Verifies the container, creates the singletons, and listens on loopback. Each request gets a scope. */
export async function serve(container: Container): Promise<RunningServer> {
  await container.start();
  const server = createServer(async (request, response) => {
    const [status, body] = await withScope(container, (scope) => route(request, scope)).catch(replyTo);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(container.get(Settings).ORDERS_PORT, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: async () => void (await once(server.close(), 'close')),
  };
}
