import { handler, scopeOf, scopePerRequest } from '@mortise/integrations/hono';
import { scopeStatus } from '@mortise/lifestyles';
import { createContainer, gate, onlyFault, tick } from '@mortise/test-helpers';
import { Hono } from 'hono';
import { setCookie } from 'hono/cookie';
import { streamSSE } from 'hono/streaming';
import { describe, expect, test } from 'vitest';
import { describeRequestScopes, until, User, withHeaders, Work } from './request-scope-suite.ts';
import { responseOf, servers } from './web-servers.ts';

describe.each(servers)('%s', (_name, listen) => {
  describeRequestScopes((container, given, act) => {
    const options = withHeaders(given, (c) => c.req.raw.headers);
    const route = handler(container, [Work, User], async (c, work, user) =>
      responseOf(await act(work, user, await c.req.json())),
    );
    // As Hono's own bodyLimit does.
    const replaceRequest = async (c, next) => {
      const { url, method, headers, signal } = c.req.raw;
      c.req.raw = new Request(url, { method, headers, signal, body: await c.req.raw.text() });
      await next();
    };
    const app = new Hono()
      .use(scopePerRequest(container, options), replaceRequest, scopePerRequest(container, options))
      .post('/act', route)
      .onError((_error, c) => c.text('failed', 500));
    return listen(app.fetch, container);
  });
});

/** An app whose latest scope, and the status of that, can be looked at. */
function createApp() {
  const seen = {};
  const setup = (scope) => Object.assign(seen, { scope, status: scope.get(scopeStatus) });
  return { app: new Hono().use(scopePerRequest(createContainer(), { setup })), seen };
}

test('status, headers and cookies pass through once, and the scope lasts until the body is read', async () => {
  const { app, seen } = createApp();
  app.get('/', (c) => (setCookie(c, 'a', '1'), setCookie(c, 'b', '2'), c.json({ n: 1 }, 201, { 'x-kind': 'tea' })));
  const response = await app.request('/');
  const { status, headers } = response;
  expect([status, headers.get('x-kind'), headers.get('content-type'), headers.getSetCookie()]).toEqual([
    201,
    'tea',
    'application/json',
    ['a=1; Path=/', 'b=2; Path=/'],
  ]);
  expect([await tick(5), seen.scope.disposed, await response.json(), seen.scope.disposed]).toEqual([
    undefined,
    false,
    { n: 1 },
    true,
  ]);
});

test('server-sent events keep the scope until they are cancelled', async () => {
  const { app, seen } = createApp();
  const more = gate();
  app.get('/', (c) =>
    streamSSE(c, async (stream) => {
      await stream.writeSSE({ data: 'first' });
      await more.promise;
      await stream.writeSSE({ data: String(scopeOf(c).disposed) });
      await gate().promise;
    }),
  );
  const reader = (await app.request('/')).body.pipeThrough(new TextDecoderStream()).getReader();
  expect((await reader.read()).value).toBe('data: first\n\n');
  await tick(5).then(more.open);
  expect((await reader.read()).value).toBe('data: false\n\n');
  await reader.cancel();
  await until(() => expect([seen.scope.disposed, seen.status.signal.aborted]).toEqual([true, true]));
});

test('a HEAD request, whose body Hono drops, ends its scope', async () => {
  const { app, seen } = createApp();
  await app.get('/', (c) => c.text('unread')).request('/', { method: 'HEAD' });
  await until(() => expect(seen.scope.disposed).toBe(true));
});

test('a plain handler that throws fails the scope, whatever onError answers', async () => {
  const { app, seen } = createApp();
  const error = new Error('no');
  app.get('/', () => Promise.reject(error)).onError((_error, c) => c.text(String(scopeOf(c).disposed)));
  expect([await (await app.request('/')).text(), seen.status.error]).toEqual(['false', error]);
});

test('a worker is kept alive until the scope has been disposed', async () => {
  const { app, seen } = createApp();
  const waits = [];
  app.get('/', (c) => (scopeOf(c).onEnd(() => tick(5)), c.body(null, 204)));
  await app.request('/', {}, {}, { waitUntil: (promise) => waits.push(promise) });
  expect([seen.scope.disposed, await Promise.all(waits), seen.scope.disposed]).toEqual([false, [undefined], true]);
});

test('a route with a missing service fails at start-up', () => {
  const container = createContainer();
  handler(container, [Work], function listOrders() {});
  expect(onlyFault('not-registered', container).message).toContain('listOrders');
});
