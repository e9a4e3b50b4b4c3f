// What the Fastify and NestJS examples reuse.
export { createContainer } from './composition.ts';
export { signIn, User } from './domain/user.ts';
export { PlaceOrder, type Receipt } from './features/place-order.ts';
export { Handler } from './messaging/messages.ts';
