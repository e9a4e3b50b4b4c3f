import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { token } from '@mortise/core';
import { ambientScopes, currentScope, scoped, scopeLevel, scopePool, scopeStatus } from '@mortise/lifestyles';
import { withScope } from '@mortise/lifestyles';
import { createContainer, gate, needs, tick } from '@mortise/test-helpers';
import { commitHooks, useTransaction } from '@mortise/transactions';
import { expect, onTestFinished, test, vi } from 'vitest';
import { until } from './request-scope-suite.ts';

export const Tx = token('Tx');
const Status = token('Status');

/** A container with a store whose commits take a moment, and fail if the row "bad" was written. */
export function createStore() {
  const [rows, log, reported] = [[], [], []];
  const container = createContainer({ onError: (error) => reported.push(error) })
    .use(ambientScopes(new AsyncLocalStorage()))
    .register(Status, needs(scopeStatus), {
      lifestyle: scoped,
      dispose: ([{ failed }]) => log.push(failed ? 'failed' : 'succeeded'),
    });
  const transaction = useTransaction([], {
    begin() {
      const written = [];
      return { written, write: (row) => void written.push(row) };
    },
    async commit({ written }) {
      await tick(5);
      if (written.includes('bad')) throw new Error('a constraint failed');
      rows.push(...written);
      log.push('commit');
    },
    rollback: () => tick(1).then(() => log.push('rollback')),
  });
  return { container: container.register(Tx, transaction), rows, log, reported };
}

export const write = async (scope, row) => (await scope.getAsync(Tx)).write(row);

/**
 * How a request must end on every adapter and host. `open(container, options, route)` serves GET / and resolves to what
 * hosts.ts gives. It awaits `route.before(scope)` in middleware, and then answers with the `{ status, headers, body }` of
 * `route.act(scope)`, where a body may be a stream of Node's. The framework's error handling answers with
 * `route.onError(error, scope)`.
 */
export function describeRequestEnds(open, { isServer, seesErrorHandler = true, followsBodies = isServer }) {
  async function start(act, { before, onError, tenants, ...options } = {}) {
    const store = createStore();
    const { container, log } = store;
    if (tenants) options.pool = { of: scopePool(container, { level: scopeLevel('tenant') }), key: () => 'acme' };
    const host = await open(
      container,
      { setup: (scope) => scope.get(Status), ...options },
      {
        act,
        before: before ?? (() => {}),
        onError: onError ?? ((error) => ({ status: 500, body: error.code ?? 'error' })),
      },
    );
    const ask = async () => {
      const response = await host.send();
      return { status: response.status, headers: response.headers, rows: [...store.rows], body: await response.text() };
    };
    const dial = () => {
      const socket = connect(host.port, '127.0.0.1');
      socket.write('GET / HTTP/1.1\r\nhost: a\r\n\r\n');
      onTestFinished(() => void socket.destroy());
      return socket;
    };
    const ended = (...expected) => until(() => expect([log, store.reported]).toEqual([expected, []]));
    return { ...store, ...host, ask, dial, ended };
  }
  const writing = (row, answer) => async (scope) => (await write(scope, row), answer);
  const throwing = (error) => async (scope) => (await write(scope, 'a'), Promise.reject(error));
  const created = {
    status: 201,
    headers: { location: '/a', 'set-cookie': 'id=a', 'access-control-allow-origin': '*' },
    body: 'made',
  };

  test.each([{}, { tenants: true }])('a write is committed before the answer, which is kept (%o)', async (options) => {
    const { ask, ended } = await start(writing('a', created), options);
    const { headers, ...answer } = await ask();
    expect(answer).toEqual({ status: 201, body: 'made', rows: ['a'] });
    expect([headers.get('location'), headers.getSetCookie()]).toEqual(['/a', ['id=a']]);
    await ended('commit', 'succeeded');
  });

  test.each([{}, { tenants: true }])('a failed commit is answered by the error handling (%o)', async (options) => {
    const { ask, ended } = await start(writing('bad', created), options);
    const { headers, ...answer } = await ask();
    expect(answer).toEqual({ status: 500, body: 'commit-failed', rows: [] });
    expect([headers.get('location'), headers.getSetCookie()]).toEqual([null, []]);
    await ended('failed');
  });

  test.each([
    ['a throw', throwing(new Error('no')), 500],
    ['the status 409', writing('a', { status: 409, body: 'taken' }), 409],
    ['the status 503', writing('a', { status: 503, body: 'later' }), 503],
  ])('%s rolls back, before the answer and without a report', async (_what, act, status) => {
    for (const options of [{}, { tenants: true }]) {
      const { ask, log, ended } = await start(act, options);
      expect([await ask(), log[0]]).toMatchObject([{ status, rows: [] }, 'rollback']);
      await ended('rollback', 'failed');
    }
  });

  test.each([200, 302])('a throw rolls back although the error handling answers with %i', async (status) => {
    const { ask, ended } = await start(throwing(new Error('no')), { onError: () => ({ status, body: 'sorry' }) });
    expect(await ask()).toMatchObject({ status, body: 'sorry', rows: [] });
    await ended('rollback', 'failed');
  });

  test('commitIf replaces the rule for statuses, and not that for throws', async () => {
    const commitIf = (status) => status !== 200;
    const [kept, dropped, thrown] = await Promise.all(
      [writing('a', { status: 422, body: '' }), writing('a', { status: 200, body: '' }), throwing(new Error())].map(
        async (act) => (await start(act, { commitIf })).ask(),
      ),
    );
    expect([kept, dropped, thrown]).toMatchObject([
      { status: 422, rows: ['a'] },
      { status: 200, rows: [] },
      { status: 500, rows: [] },
    ]);
  });

  test('an inner scope that failed fails the commit, although the handler caught that', async () => {
    const { ask, ended } = await start(async (scope) => {
      await write(scope, 'a');
      await withScope(scope, throwing(new Error('no'))).catch(() => {});
      return created;
    });
    expect(await ask()).toMatchObject({ status: 500, body: 'commit-failed', rows: [] });
    await ended('rollback', 'failed');
  });

  test('hooks run around the commit, and before the answer', async () => {
    const { ask, log, ended } = await start(async (scope) => {
      const hooks = scope.get(commitHooks);
      hooks.before(() => write(scope, 'outbox'));
      hooks.after(() => log.push('after'));
      return created;
    });
    expect([await ask(), log.slice(0, 2)]).toMatchObject([{ status: 201, rows: ['outbox'] }, ['commit', 'after']]);
    await ended('commit', 'after', 'succeeded');
  });

  test('a thrown redirect is a success', async () => {
    const onError = ({ status }) => ({ status, headers: { location: '/a' }, body: '' });
    const redirect = Object.assign(new Error(), { status: 303, digest: 'NEXT_REDIRECT;push;/a;303;' });
    const { ask, ended } = await start(throwing(redirect), { onError });
    expect(await ask()).toMatchObject({ status: 303, rows: ['a'] });
    await ended('commit', 'succeeded');
  });

  test("an error with another server's redirect in it is none", async () => {
    const { ask, ended } = await start(throwing(Object.assign(new Error(), { status: 302 })), {
      onError: () => ({ status: 200, body: 'sorry' }),
    });
    expect(await ask()).toMatchObject({ rows: [] });
    await ended('rollback', 'failed');
  });

  test.each([
    ['the status 404', 'succeeded', () => ({ status: 404, body: 'none' })],
    ['the status 500', 'failed', () => ({ status: 500, body: 'oops' })],
    ['a throw that is answered with 400', 'failed', () => Promise.reject(new Error('no'))],
  ])('without a transaction, after %s the scope has %s', async (_what, outcome, act) => {
    const { ask, ended } = await start(act, { onError: () => ({ status: 400, body: 'no' }) });
    await ask();
    await ended(outcome);
  });

  test.each([false, true])(
    'work under waitUntil delays nothing, keeps the scope, and is refused its transaction (begun: %s)',
    async (begun) => {
      const [later, outcomes] = [gate(), []];
      const { ask, log, ended, rows, container } = await start(async (scope) => {
        if (begun) await write(scope, 'a');
        const work = async () => {
          await later.promise;
          outcomes.push(await write(scope, 'late').catch(({ code }) => code));
          await withScope(scope, (inner) => write(inner, 'own'));
        };
        scope.get(scopeStatus).waitUntil(work());
        return created;
      });
      const first = begun ? ['commit'] : [];
      expect([(await ask()).status, await tick(20), log]).toEqual([201, undefined, first]);
      const drained = container.dispose({ drain: true });
      later.open();
      await drained;
      expect([outcomes, rows.at(-1)]).toEqual([['transaction-ended'], 'own']);
      await ended(...first, 'commit', 'succeeded');
    },
  );

  test.runIf(seesErrorHandler).each(['setup', 'the handler', 'the commit'])(
    'an asynchronous error handler has the scope when %s fails',
    async (where) => {
      const setup = (scope) => (scope.get(Status), where === 'setup' && JSON.parse('{'));
      const onError = (_error, scope) => tick(10).then(() => ({ status: 418, body: `${scope.get(Status).length}` }));
      const act = where === 'the commit' ? writing('bad', created) : throwing(new Error('no'));
      const { ask, log } = await start(act, { setup, onError });
      expect(await ask()).toMatchObject({ status: 418, body: '1' });
      await until(() => expect(log.at(-1)).toBe('failed'));
    },
  );

  const chunks = (count, each = 'x') =>
    Readable.from(
      Array.from({ length: count }, () => Buffer.from(each)),
      { objectMode: false },
    );

  test.runIf(followsBodies)('a long stream is sent whole after the commit, and not at all if that fails', async () => {
    const answers = [];
    for (const row of ['a', 'bad']) {
      const body = chunks(100, 'x'.repeat(10_000));
      const { ask, log } = await start(writing(row, { status: 200, body }));
      const answer = await ask();
      answers.push([answer.status, answer.body.length, answer.rows]);
      await until(() => expect([log.at(-1), body.destroyed]).toEqual([row === 'a' ? 'succeeded' : 'failed', true]));
    }
    expect(answers).toEqual([
      [200, 1_000_000, ['a']],
      [500, 'commit-failed'.length, []],
    ]);
  });

  test.runIf(followsBodies)('a body has the ambient scope while it is read, and fails that by failing', async () => {
    const consoles = ['error', 'info'].map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
    onTestFinished(() => consoles.forEach((each) => each.mockRestore()));
    const seen = [];
    async function* rows(scope) {
      for (let count = 0; count < 3; count++) {
        seen.push(currentScope(container) === scope);
        yield (await tick(5), Buffer.alloc(100_000));
      }
      throw new Error('cursor lost');
    }
    const { ask, ended, container } = await start((scope) => ({ status: 200, body: Readable.from(rows(scope)) }));
    await ask().catch(() => {});
    await ended('failed');
    expect(seen).toEqual([true, true, true]);
  });

  test.runIf(isServer)("the scope outlasts a body's clean-up when the client leaves", async () => {
    async function* words() {
      try {
        for (;;) yield (await tick(10), Buffer.from('word'));
      } finally {
        await tick(30);
        log.push('transcript');
      }
    }
    const { dial, log, ended } = await start(() => ({ status: 200, body: Readable.from(words()) }));
    const socket = dial();
    await once(socket, 'data');
    socket.destroy();
    await until(() => expect(log).toHaveLength(2));
    await ended('transcript', expect.any(String));
  });

  test.runIf(isServer).each(['before', 'act'])('a client that leaves during %s commits nothing', async (where) => {
    const [entered, finished] = [gate(), gate()];
    const pause = async (scope) => {
      await write(scope, 'first');
      entered.open();
      await once(scope.get(scopeStatus).signal, 'abort');
    };
    const act = async (scope) => {
      if (where === 'act') await pause(scope).finally(finished.open);
      return writing('second', created)(scope);
    };
    const before = (scope) => where === 'before' && pause(scope).finally(finished.open);
    const { dial, ended, rows } = await start(act, { before });
    const socket = dial();
    await entered.promise;
    socket.destroy();
    await finished.promise;
    await ended('rollback', 'failed');
    expect(rows).toEqual([]);
  });
}
