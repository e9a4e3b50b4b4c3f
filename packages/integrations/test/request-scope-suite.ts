import { AsyncLocalStorage } from 'node:async_hooks';
import { Agent, request } from 'node:http';
import { Readable } from 'node:stream';
import { token, useAsyncFactory } from '@mortise/core';
import { ambientScopes, scoped, useScopeValue } from '@mortise/lifestyles';
import { clsHookedStore } from '@mortise/lifestyles/cls-hooked';
import { createContainer, gate, tick } from '@mortise/test-helpers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

export const [User, Work] = [token('User'), token('Work')];

/**
 * What every adapter must do. `serve(container, options, act)` mounts the adapter with `options`, routes POST /act to
 * `act(work, user, body)`, replies with its result, and resolves to the port.
 */
export function describeRequestScopes(serve) {
  describe.each([
    ['no store', undefined],
    ['AsyncLocalStorage', () => new AsyncLocalStorage()],
    ['cls-hooked', () => clsHookedStore('requests')],
  ])('with %s', (_name, createStore) => {
    async function start(act, { setup, ...options } = {}) {
      const scopes = [];
      const container = createContainer().register(User, useScopeValue());
      container.register(
        Work,
        useAsyncFactory([], async () => ({ open: true })),
        { lifestyle: scoped, dispose: (work) => (work.open = false) },
      );
      if (createStore) container.use(ambientScopes(createStore()));
      const port = await serve(
        container,
        {
          ...options,
          async setup(scope, { headers }) {
            const record = { ends: 0 };
            scopes.push(record);
            scope.set(User, headers['x-user']).onEnd(() => record.ends++);
            await setup?.(scope);
          },
        },
        act,
      );
      const agent = new Agent({ keepAlive: true, maxSockets: 3 });
      onTestFinished(() => agent.destroy());
      const send = (user = 'a', path = '/act', signal?) =>
        new Promise((resolve, reject) => {
          const headers = { 'x-user': user, 'content-type': 'application/json' };
          const sent = request(
            { host: '127.0.0.1', port, path, method: 'POST', headers, agent, signal },
            async (response) => {
              resolve({
                ok: response.statusCode < 300,
                status: response.statusCode,
                text: (await response.toArray()).join(''),
              });
            },
          );
          // The body comes late, so that its parser resumes in the socket's context.
          sent.on('error', reject).flushHeaders();
          void tick(2).then(() => sent.end(JSON.stringify({ user })));
        });
      const ended = (count) =>
        vi.waitFor(() => expect(scopes.map(({ ends }) => ends)).toEqual(Array(count).fill(1)), {
          interval: 5,
          timeout: 5000,
        });
      return { container, send, ended, scopes };
    }

    test('each request has its own scope, behind a body parser and on kept-alive connections', async () => {
      const { container, send, ended } = await start(async (work, user, body) => {
        await tick(1);
        return [user, body.user, createStore ? container.get(User) : user, work.open].join();
      });
      const users = Array.from({ length: 24 }, (_, index) => `u${index}`);
      const replies = await Promise.all(users.map((user) => send(user)));
      expect(replies.map(({ text }) => text)).toEqual(users.map((user) => `${user},${user},${user},true`));
      await ended(24);
    });

    test('the scope ends once after a stream, an error and a 404', async () => {
      async function* chunks(work) {
        for (let count = 0; count < 2; count++) yield (await tick(5), Buffer.from(`${work.open} `));
      }
      const { send, ended } = await start(async (work, user) =>
        user === 'bad' ? Promise.reject(new Error('no')) : Readable.from(chunks(work)),
      );
      expect([await send(), await send('bad'), await send('a', '/nowhere')]).toMatchObject([
        { text: 'true true ' },
        { status: 500 },
        { status: 404 },
      ]);
      await ended(3);
    });

    test('a failing setup is an error reply, and its scope ends', async () => {
      const act = vi.fn();
      const { send, ended } = await start(act, { setup: () => Promise.reject(undefined) });
      expect([(await send()).status, act.mock.calls]).toEqual([500, []]);
      await ended(1);
    });

    test('an abort ends the scope, but not under a running handler', async () => {
      const [entered, finish, controller] = [gate(), gate(), new AbortController()];
      const { send, ended, scopes } = await start(async (work) => (entered.open(work), await finish.promise, 'late'));
      const aborted = send('a', '/act', controller.signal).catch((error) => error.name);
      const work = await entered.promise;
      controller.abort();
      expect([await aborted, await tick(30), work.open, scopes[0].ends]).toEqual(['AbortError', undefined, true, 0]);
      finish.open();
      await ended(1);
    });

    test('a disposal error goes to onError, or else is reported', async () => {
      const [onError, report] = [vi.fn(), vi.spyOn(console, 'error').mockImplementation(() => {})];
      onTestFinished(() => report.mockRestore());
      const setup = (scope) => scope.onEnd(() => Promise.reject(new Error('stuck')));
      for (const options of [{ setup, onError }, { setup }])
        expect((await (await start(() => 'ok', options)).send()).ok).toBe(true);
      const failed = expect.objectContaining({ code: 'disposal-failed' });
      await vi.waitFor(() =>
        expect([onError.mock.calls, report.mock.calls]).toEqual([[[failed]], [[expect.any(String), failed]]]),
      );
    });
  });
}
