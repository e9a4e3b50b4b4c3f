import { createContainer, Handler, PlaceOrder, signIn, User } from '@mortise/example-orders';
import { handler, mortise } from '@mortise/integrations/fastify';
import fastify, { type FastifyInstance } from 'fastify';

/** The orders service on Fastify, from the same composition root. */
export async function createApp(): Promise<FastifyInstance> {
  const container = createContainer();
  const app = fastify();
  await app.register(mortise, {
    container,
    setup: (scope, request) => scope.set(User, signIn(request.headers['x-user']?.toString())),
  });
  app.post<{ Body: PlaceOrder }>(
    '/orders',
    handler(container, [Handler.of(PlaceOrder)], (request, reply, orders) => {
      const { item, quantity } = request.body;
      reply.code(201);
      return orders.handle(new PlaceOrder(item, quantity));
    }),
  );
  return app.addHook('onReady', () => container.start()).addHook('onClose', () => container.dispose());
}
