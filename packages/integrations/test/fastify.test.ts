import { useAsyncFactory, useFactory } from '@mortise/core';
import { handler, mortise, scopeOf } from '@mortise/integrations/fastify';
import { createContainer, rejection } from '@mortise/test-helpers';
import fastify from 'fastify';
import { expect, onTestFinished, test, vi } from 'vitest';
import { describeRequestScopes, User, Work } from './request-scope-suite.ts';

describeRequestScopes(async (container, options, act) => {
  const app = fastify({ forceCloseConnections: true })
    .register(mortise, { container, ...options })
    .register(mortise, { container, ...options });
  app.post(
    '/act',
    handler(container, [Work, User], (request, _reply, work, user) => act(work, user, request.body)),
  );
  onTestFinished(() => app.close());
  await app.listen({ host: '127.0.0.1', port: 0 });
  return app.server.address().port;
});

test('a route with a missing service fails at start-up, and so do bad options', async () => {
  const container = createContainer();
  await rejection(
    'verification-failed',
    fastify()
      .register(mortise, { container })
      .get(
        '/',
        handler(container, [Work], () => 1),
      )
      .ready(),
  );
  await rejection('invalid-registration', fastify().register(mortise, {}).ready());
});

test('requests made with inject have a scope too, which ends', async () => {
  const app = fastify().register(mortise, { container: createContainer() });
  let scope;
  app.get('/', async (request) => String((scope = scopeOf(request)).disposed));
  expect((await app.inject('/')).body).toBe('false');
  await vi.waitFor(() => expect(scope.disposed).toBe(true));
});

test.each([useFactory([], () => 'late'), useAsyncFactory([], async () => 'late')])(
  'a handler may reply from a callback, whether or not its services are awaited: %#',
  async (provider) => {
    const container = createContainer().register(Work, provider);
    const app = fastify().register(mortise, { container });
    app.get(
      '/',
      handler(container, [Work], (_request, reply, work) => void setTimeout(() => reply.send(work), 10)),
    );
    expect((await app.inject('/')).body).toBe('late');
  },
);
