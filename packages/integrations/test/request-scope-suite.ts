import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { connect } from 'node:net';
import { PassThrough, Readable } from 'node:stream';
import { singleton, token, useAsyncFactory, useFactory } from '@mortise/core';
import { ambientScopes, scoped, scopeLevel, scopePool, scopeStatus, useScopeValue } from '@mortise/lifestyles';
import { clsHookedStore } from '@mortise/lifestyles/cls-hooked';
import { createContainer, gate, tick } from '@mortise/test-helpers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

export const [User, Work] = [token('User'), token('Work')];
const [Database, Tenant] = [token('Database'), token('Tenant')];
const tenant = scopeLevel('tenant');

export const until = (check) => vi.waitFor(check, { interval: 5, timeout: 5000 });

/** Waits for a server of Node's, whose owner shuts down by closing it and then draining the container. */
export async function listening(server, container?) {
  onTestFinished(() => void server.close().closeAllConnections());
  if (!server.listening) await once(server, 'listening');
  const shutDown = async () => (await once(server.close(), 'close'), container.dispose({ drain: true }));
  return { port: server.address().port, shutDown };
}

/** The suite's options for a framework whose request is no `{ headers }`. */
export function withHeaders({ setup, pool, ...options }, headersOf) {
  const plain = (request) => ({ headers: Object.fromEntries(headersOf(request)) });
  return {
    ...options,
    setup: (scope, request) => setup(scope, plain(request)),
    pool: pool && { of: pool.of, key: (request) => pool.key(plain(request)) },
  };
}

/**
 * What every adapter must do. `serve(container, options, act)` mounts the adapter with `options`, routes POST /act to
 * `act(work, user, body)`, replies with its result, and resolves to `{ port, shutDown }`.
 */
export function describeRequestScopes(serve) {
  describe.each([
    ['no store', undefined],
    ['AsyncLocalStorage', () => new AsyncLocalStorage()],
    ['cls-hooked', () => clsHookedStore('requests')],
  ])('with %s', (_name, createStore) => {
    async function start(act, { setup, tenantOf, flush, report, ...options } = {}) {
      const [scopes, events] = [[], []];
      const container = createContainer({ onError: report })
        .register(User, useScopeValue())
        .register(Tenant, useScopeValue({ level: tenant }))
        .register(
          Database,
          useFactory([], () => ({})),
          { lifestyle: singleton, dispose: () => events.push('database') },
        );
      container.register(
        Work,
        useAsyncFactory([scopeStatus, Database], async (status) => ({ open: true, status })),
        {
          lifestyle: scoped,
          async dispose(work) {
            work.open = false;
            await flush?.();
            events.push(work.status.failed ? 'rollback' : 'commit');
          },
        },
      );
      if (createStore) container.use(ambientScopes(createStore()));
      if (tenantOf) {
        const of = scopePool(container, {
          level: tenant,
          setup: async (scope, id) => (id === 'unknown' ? Promise.reject(new Error(id)) : scope.set(Tenant, id)),
        });
        options.pool = { of, key: ({ headers }) => tenantOf(headers['x-user']) };
      }
      const { port, shutDown } = await serve(
        container,
        {
          ...options,
          async setup(scope, { headers }) {
            const record = { ends: 0, scope };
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
      const ended = (count) => until(() => expect(scopes.map(({ ends }) => ends)).toEqual(Array(count).fill(1)));
      /** Sends requests in one write, on a connection of their own. */
      const dial = (count = 1) => {
        const socket = connect(port, '127.0.0.1');
        const head =
          'POST /act HTTP/1.1\r\nhost: a\r\nconnection: close\r\nx-user: a\r\ncontent-type: application/json';
        socket.write(
          `${count > 1 ? head.replace('close', 'keep-alive') : head}\r\ncontent-length: 2\r\n\r\n{}`.repeat(count),
        );
        onTestFinished(() => void socket.destroy());
        return socket;
      };
      return { container, send, dial, ended, scopes, events, shutDown, options };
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

    test('a cancelled download ends the scope, and fires its signal', async () => {
      let status;
      const { dial, ended } = await start((work) => {
        const download = new PassThrough();
        download.write('first part');
        return ((status = work.status), download);
      });
      const socket = dial();
      await once(socket, 'data');
      expect(status.signal.aborted).toBe(false);
      socket.destroy();
      await ended(1);
      expect([status.signal.aborted, status.failed]).toEqual([true, false]);
    });

    test('the scope is failed by whatever the handler throws, and only by that', async () => {
      const signals = [];
      const { send, events } = await start(async ({ status }, user) => {
        signals.push(status.signal);
        if (user === 'good') return 'ok';
        throw user === 'error' ? Object.assign(new Error(), { status: 409, statusCode: 409 }) : undefined;
      });
      for (const [index, user] of ['good', 'error', 'nothing'].entries()) {
        await send(user);
        await until(() => expect(events).toHaveLength(index + 1));
      }
      expect([events, signals.map(({ aborted }) => aborted)]).toEqual([
        ['commit', 'rollback', 'rollback'],
        [false, false, false],
      ]);
    });

    test('a running handler hears that the client has left, and still fails its scope', async () => {
      const entered = gate();
      const { dial, events } = await start(async ({ status: { signal } }) => {
        entered.open();
        await once(signal, 'abort');
        throw new Error('given up');
      });
      const socket = dial();
      await entered.promise;
      socket.destroy();
      await until(() => expect(events).toEqual(['rollback']));
    });

    test('a client that leaves during setup leaves no scope behind', async () => {
      const entered = gate();
      const setup = (scope) => (entered.open(), once(scope.get(scopeStatus).signal, 'abort'));
      const { dial, ended } = await start(() => 'ok', { setup });
      const socket = dial();
      await entered.promise;
      socket.destroy();
      await ended(1);
    });

    test('pipelined requests end when their connection drops', async () => {
      const [finish, act] = [gate(), vi.fn(() => finish.promise)];
      const { dial, ended } = await start(act);
      const socket = dial(2);
      await until(() => expect(act).toHaveBeenCalledTimes(2));
      await once(socket.destroy(), 'close');
      finish.open('late');
      await ended(2);
    });

    test("a request's scope opens inside its tenant's, which is kept while it is open", async () => {
      const [entered, finish] = [gate(), gate()];
      const act = async (_work, user) => (user === 'acme slow' && (entered.open(), await finish.promise), 'ok');
      const tenantOf = async (user) => (user === 'nobody' ? undefined : user.split(' ')[0]);
      const { send, ended, scopes, options } = await start(act, { tenantOf });
      for (const user of ['acme', 'globex', 'nobody']) await send(user);
      const slow = send('acme slow');
      await entered.promise;
      const [acme, globex, none, again] = scopes.map(({ scope }) => scope.parent);
      expect([acme.get(Tenant), globex.get(Tenant), none, again === acme]).toEqual(['acme', 'globex', undefined, true]);
      const evicted = options.pool.of.evict('acme');
      expect([await tick(10), acme.disposed]).toEqual([undefined, false]);
      finish.open();
      await Promise.all([slow, evicted, ended(4)]);
      await until(() => expect(acme.disposed).toBe(true));
    });

    test("a tenant that cannot be opened is an error reply, and a failure inside one is not the tenant's", async () => {
      const act = vi.fn(() => Promise.reject(new Error('no')));
      const tenantOf = (user) => (user === 'nameless' ? user.no.name : user);
      const { send, events, scopes, container } = await start(act, { tenantOf });
      for (const user of ['unknown', 'nameless', 'acme']) expect((await send(user)).status).toBe(500);
      await until(() => expect([act.mock.calls.length, events]).toEqual([1, ['rollback']]));
      expect(scopes.at(-1).scope.parent.disposed).toBe(false);
      await container.dispose({ drain: true });
    });

    test("a disposal error inside a tenant's scope goes to onError", async () => {
      const onError = vi.fn();
      const flush = () => Promise.reject(new Error('stuck'));
      const { send } = await start(() => 'ok', { tenantOf: String, flush, onError });
      expect((await send()).ok).toBe(true);
      await until(() => expect(onError.mock.calls).toEqual([[expect.objectContaining({ code: 'disposal-failed' })]]));
    });

    test('shutting down lets open requests finish and their scopes end before singletons close', async () => {
      const [finish, act] = [gate(), vi.fn(() => finish.promise)];
      const { dial, events, shutDown } = await start(act, { flush: () => tick(20) });
      const [staying, leaving] = [dial(), dial()];
      await until(() => expect(act).toHaveBeenCalledTimes(2));
      leaving.destroy();
      const down = shutDown();
      await until(() => expect(act.mock.calls.filter(([work]) => work.status.signal.aborted)).toHaveLength(1));
      finish.open('answer');
      expect((await staying.toArray()).join('')).toContain('answer');
      await down;
      expect([events.slice(0, 2).sort(), events.slice(2)]).toEqual([['commit', 'rollback'], ['database']]);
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

    test("a disposal error goes to the container's onError, unless the adapter has one", async () => {
      const [onError, report] = [vi.fn(), vi.fn()];
      const setup = (scope) => scope.onEnd(() => Promise.reject(new Error('stuck')));
      for (const options of [
        { setup, report, onError },
        { setup, report },
      ])
        expect((await (await start(() => 'ok', options)).send()).ok).toBe(true);
      const failed = expect.objectContaining({ code: 'disposal-failed' });
      await vi.waitFor(() => expect([onError.mock.calls, report.mock.calls]).toEqual([[[failed]], [[failed]]]));
    });
  });
}
