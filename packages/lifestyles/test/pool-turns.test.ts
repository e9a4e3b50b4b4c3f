import { AsyncLocalStorage } from 'node:async_hooks';
import { getEventListeners } from 'node:events';
import { token, useAsyncFactory } from '@mortise/core';
import {
  ambientScopes,
  inPooledScope,
  scoped,
  scopeLevel,
  scopePool,
  scopeStatus,
  useScopeValue,
  withScope,
} from '@mortise/lifestyles';
import { createContainer, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';

const level = scopeLevel('tenant');
const Id = token('Id');

describe('a key opens again only when its former scope has closed', () => {
  function counting(options) {
    const [disk, open] = [{}, { now: 0, peak: 0 }];
    class Usage {
      static inject = [Id];
      count;
      constructor(readonly id) {
        this.count = disk[id] ?? 0;
        open.peak = Math.max(open.peak, ++open.now);
      }
      async [Symbol.asyncDispose]() {
        await tick(5);
        disk[this.id] = this.count;
        open.now--;
      }
    }
    const container = createContainer().register(Id, useScopeValue({ level })).register(Usage, { lifestyle: level });
    const pool = scopePool(container, { level, setup: (scope, id) => scope.set(Id, id), ...options });
    return { disk, open, pool, visit: (id) => pool.use(id, (scope) => scope.get(Usage).count++) };
  }

  test('after max has pushed it out', async () => {
    const { disk, open, pool, visit } = counting({ max: 2 });
    for (let count = 0; count < 20; count++) await visit('abcd'[count % 4]);
    await pool.dispose();
    expect([disk, open.peak <= 4]).toEqual([{ a: 5, b: 5, c: 5, d: 5 }, true]);
  });

  test.each([
    ['idle', { idle: 0 }, () => tick(2)],
    ['an eviction that nobody awaited', {}, (pool) => void pool.evict('a')],
  ])('after %s', async (_what, options, push) => {
    const { disk, pool, visit } = counting(options);
    await visit('a');
    await push(pool);
    await visit('a');
    await pool.dispose();
    expect(disk).toEqual({ a: 2 });
  });

  test('also in a pool without a setup, and other keys do not wait', async () => {
    const [pool, closing] = [scopePool(createContainer(), { level, max: 1 }), gate()];
    const first = await pool.use('a', ({ parent }) => (parent.onEnd(() => closing.promise), parent));
    await pool.use('b', () => {});
    const again = pool.use('a', () => first.disposed);
    await pool.use('c', () => closing.open());
    expect(await again).toBe(true);
  });
});

describe('a setup', () => {
  const Stuck = token('Stuck');
  function stuckOnce() {
    const [statuses, reported, finish] = [[], [], gate()];
    const container = createContainer({ onError: (error) => reported.push(error) });
    container.register(
      Stuck,
      useAsyncFactory([], () => finish.promise),
      { lifestyle: level },
    );
    const setup = (scope) => statuses.push(scope.get(scopeStatus)) > 1 || scope.getAsync(Stuck);
    const pool = scopePool(container, { level, setup });
    const use = (controller?) => pool.use('a', () => 'ok', { signal: controller?.signal });
    return { container, statuses, reported, finish, use };
  }

  test('is given up with the last of its callers, and the next use tries again', async () => {
    const { container, statuses, reported, use } = stuckOnce();
    const callers = [new AbortController(), new AbortController()];
    const calls = callers.map((caller) => rejection('aborted', use(caller)));
    await tick().then(() => callers[0].abort());
    expect([await tick(), statuses[0].signal.aborted]).toEqual([undefined, false]);
    callers[1].abort();
    await Promise.all(calls);
    expect([await use(), statuses.map(({ failed }) => failed)]).toEqual(['ok', [true, false]]);
    await container.dispose({ drain: true });
    expect(reported).toEqual([]);
  });

  test('goes on for a caller who still waits', async () => {
    const { statuses, finish, use } = stuckOnce();
    const impatient = new AbortController();
    const [first, second] = [use(impatient), use()];
    await tick().then(() => impatient.abort());
    await rejection('aborted', first);
    finish.open();
    expect([await second, statuses.length]).toEqual(['ok', 1]);
  });

  test.each([false, true])('that uses its own key is refused (after an await: %s)', async (awaits) => {
    const container = createContainer();
    if (awaits) container.use(ambientScopes(new AsyncLocalStorage()));
    const seed = (id) => pool.use(id, () => {});
    const pool = scopePool(container, { level, setup: (_, id) => (awaits ? tick().then(() => seed(id)) : seed(id)) });
    await rejection('cycle', seed('a'));
  });
});

test('a disposer that uses its own key is refused', async () => {
  const pool = scopePool(createContainer().use(ambientScopes(new AsyncLocalStorage())), { level });
  await pool.use('a', ({ parent }) => parent.onEnd(() => tick().then(() => pool.use('a', () => {}))));
  expect((await rejection('disposal-failed', pool.evict('a'))).cause.errors).toMatchObject([{ code: 'cycle' }]);
});

test('scopes that share a signal add one listener to it, and all hear it', async () => {
  const [container, shutdown] = [createContainer(), new AbortController()];
  const { signal } = shutdown;
  const pool = scopePool(container, { level, setup: () => gate().promise });
  const stuck = () => gate().promise;
  const calls = Array.from({ length: 30 }, (_, index) => {
    const scope = container.createScope();
    scope.onEnd(stuck);
    return [withScope(container, stuck, { signal }), pool.use(index, stuck, { signal }), scope.dispose({ signal })];
  });
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  shutdown.abort();
  await Promise.all(calls.flat().map((call) => rejection('aborted', call)));
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test('a factory that its caller has given up on does not keep a key from closing, and its late instance is disposed', async () => {
  const Database = token('Database');
  const [connections, closed] = [[gate(), gate()], []];
  let attempts = 0;
  const connect = useAsyncFactory([], () => connections[attempts++].promise);
  const container = createContainer().register(Database, connect, {
    lifestyle: level,
    dispose: (db) => closed.push(db),
  });
  const pool = scopePool(container, { level });
  const use = (options) => pool.use('acme', (scope) => scope.getAsync(Database), options);
  await rejection('aborted', use({ signal: AbortSignal.timeout(1) }));
  expect(await pool.evict('acme')).toBe(true);
  connections[1].open('second');
  expect(await use()).toBe('second');
  connections[0].open('first');
  await tick();
  expect(closed).toEqual(['first']);
});

describe('while the container drains', () => {
  const [Books, Caller] = [token('Books'), token('Caller')];

  test.each([
    ['pool.use', 'acme'],
    ['pool.use', 'globex'],
    ['inPooledScope', 'acme'],
    ['inPooledScope', 'globex'],
  ])('a request under way may follow up through %s, for %s, and a stranger may not', async (way, key) => {
    const [log, proceed] = [[], gate()];
    const container = createContainer();
    if (way === 'pool.use') container.use(ambientScopes(new AsyncLocalStorage()));
    const pool = scopePool(container, { level });
    container
      .register(Books, needs(), { lifestyle: level, dispose: () => log.push('closed') })
      .register(Caller, needs(inPooledScope(pool, Books)), { lifestyle: scoped });
    const request = pool.use('acme', async (scope) => {
      const [forTenant] = scope.get(Caller);
      await proceed.promise;
      const write = () => log.push('follow-up');
      await (way === 'pool.use' ? pool.use(key, (inner) => inner.get(Books) && write()) : forTenant(key, write));
    });
    const drained = container.dispose({ drain: true });
    await rejection(
      'disposed',
      pool.use(key, () => {}),
    );
    proceed.open();
    await Promise.all([request, drained]);
    expect(log).toEqual(['follow-up', 'closed']);
  });
});
