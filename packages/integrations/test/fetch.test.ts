import { AsyncLocalStorage } from 'node:async_hooks';
import { withRequestScope } from '@mortise/integrations/fetch';
import { ambientScopes, currentScope, scopeStatus } from '@mortise/lifestyles';
import { collectGarbage, createContainer, gate, tick } from '@mortise/test-helpers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { describeRequestScopes, until, User, withHeaders, Work } from './request-scope-suite.ts';
import { responseOf, servers } from './web-servers.ts';

describe.each(servers)('%s', (_name, listen) => {
  describeRequestScopes((container, options, act) => {
    async function answer(request, scope) {
      if (!request.url.endsWith('/act')) return new Response(null, { status: 404 });
      const body = await request.json();
      return responseOf(await act(await scope.getAsync(Work), scope.get(User), body));
    }
    const fetch = withRequestScope(
      container,
      answer,
      withHeaders(options, ({ headers }) => headers),
    );
    return listen((...args) => fetch(...args).catch(() => new Response(null, { status: 500 })), container);
  });
});

/** Calls a wrapped handler directly. The result does not hold the response, unless it is asked for. */
function call(respond, init?, container = createContainer()) {
  const seen = {};
  const wrapped = withRequestScope(container, (_request, scope) => {
    Object.assign(seen, { scope, status: scope.get(scopeStatus) });
    return respond();
  });
  return { seen, send: () => wrapped(new Request('http://localhost/', init)) };
}
const bytes = (text) => new TextEncoder().encode(text);

test('this and the further arguments reach the handler and setup, and a request may be sent twice', async () => {
  const [setup, scopes, request] = [vi.fn(), new Set(), new Request('http://localhost/')];
  const worker = {
    word: 'mine',
    fetch: withRequestScope(
      createContainer(),
      function (_request, scope, env, extra) {
        scopes.add(scope);
        return Response.json([this.word, env, extra]);
      },
      { setup },
    ),
  };
  for (let count = 0; count < 2; count++)
    expect(await (await worker.fetch(request, 1, 2)).json()).toEqual(['mine', 1, 2]);
  expect([scopes.size, setup.mock.calls[0].slice(1)]).toEqual([2, [request, 1, 2]]);
});

test('a body is read only as it is asked for, in the ambient scope, under the same status and headers', async () => {
  const container = createContainer().use(ambientScopes(new AsyncLocalStorage()));
  const pull = vi.fn((controller) => controller.enqueue(bytes(String(currentScope(container) === seen.scope))));
  const init = {
    status: 206,
    statusText: 'Some',
    headers: [
      ['set-cookie', 'a=1'],
      ['set-cookie', 'b=2'],
    ],
  };
  const { seen, send } = call(
    () => new Response(new ReadableStream({ pull }, { highWaterMark: 0 }), init),
    {},
    container,
  );
  const { status, statusText, headers, body } = await send();
  await tick(5);
  expect([{ status, statusText, headers: [...headers] }, pull.mock.calls]).toEqual([init, []]);
  expect([(await body.getReader().read()).value, await tick(5), pull.mock.calls.length]).toEqual([
    bytes('true'),
    undefined,
    1,
  ]);
});

test("cancelling reaches the body's source, and the scope outlasts its clean-up", async () => {
  const [cleaned, cancel] = [gate(), vi.fn(() => cleaned.promise)];
  const { seen, send } = call(() => new Response(new ReadableStream({ cancel })));
  const cancelled = (await send()).body.cancel('enough');
  await tick(10);
  expect([cancel.mock.calls, seen.scope.disposed, seen.status.signal.aborted]).toEqual([[['enough']], false, true]);
  cleaned.open();
  await cancelled;
  await until(() => expect(seen.scope.disposed).toBe(true));
});

test('a body that breaks fails the scope, and its reader', async () => {
  const error = new Error('broken');
  const { seen, send } = call(() => new Response(new ReadableStream({ pull: () => Promise.reject(error) })));
  await expect((await send()).text()).rejects.toBe(error);
  expect([seen.status.error, seen.scope.disposed]).toEqual([error, true]);
});

test.each([
  ['has no body', Response.redirect('http://localhost/there')],
  ['accepts a WebSocket', { status: 101, headers: new Headers(), body: null, webSocket: {} }],
  ['is left to the runtime', undefined],
])('a response that %s is passed on as it is', async (_what, response) => {
  const { seen, send } = call(() => response);
  expect(await send()).toBe(response);
  await until(() => expect(seen.scope.disposed).toBe(true));
});

describe('a response that nobody reads', () => {
  test('is cancelled, and ends its scope, when it is collected', async () => {
    const cancel = vi.fn();
    const { seen, send } = call(() => new Response(new ReadableStream({ cancel })));
    await send().then(() => {});
    await until(async () => expect([await collectGarbage(), seen.scope.disposed]).toEqual([undefined, true]));
    expect(cancel).toHaveBeenCalledOnce();
  });

  test('ends its scope when the request is aborted', async () => {
    const client = new AbortController();
    const { seen, send } = call(() => new Response('unread'), { signal: client.signal });
    const response = await send();
    client.abort();
    await until(() => expect([seen.scope.disposed, response.bodyUsed]).toEqual([true, false]));
  });

  test('ends its scope after a minute, unless reading has begun', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => vi.useRealTimers());
    const [kept, slow] = [call(() => new Response('kept')), call(() => new Response(new ReadableStream()))];
    const [response, reader] = [await kept.send(), (await slow.send()).body.getReader()];
    void reader.read();
    await vi.advanceTimersByTimeAsync(60_010);
    expect([kept.seen.scope.disposed, slow.seen.scope.disposed, await response.text()]).toEqual([true, false, 'kept']);
    await reader.cancel();
  });
});
