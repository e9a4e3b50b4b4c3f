import { AsyncLocalStorage } from 'node:async_hooks';
import { singleton, token, useAsyncFactory, useFactory } from '@mortise/core';
import { hostOf, statusOf } from '@mortise/core/extend';
import { ambientScopes, scopeLevel, scopePool, scopeStatus, useScopeValue } from '@mortise/lifestyles';
import { createContainer, failure, gate, rejection, tick } from '@mortise/test-helpers';
import { afterEach, describe, expect, test, vi } from 'vitest';

const tenant = scopeLevel('tenant');
const [TenantId, Database, Shared] = [token('TenantId'), token('Database'), token('Shared')];

function wire(options = {}, close: (id) => unknown = () => {}) {
  const [closed, reported] = [[], []];
  const closing = (id) => ({ id, [Symbol.dispose]: () => (closed.push(id), close(id)) });
  const container = createContainer({ onError: (error) => reported.push(error) })
    .use(ambientScopes(new AsyncLocalStorage()))
    .register(TenantId, useScopeValue({ level: tenant }))
    .register(
      Shared,
      useFactory([], () => closing('shared')),
      { lifestyle: singleton },
    )
    .register(Database, useFactory([TenantId, Shared], closing), { lifestyle: tenant });
  const pool = scopePool(container, { level: tenant, setup: (scope, id) => scope.set(TenantId, id), ...options });
  const visit = (id) => pool.use(id, (scope) => scope.get(Database));
  /** Resolves once the scope of `id` is in use. */
  async function occupy(id) {
    const [entered, leave] = [gate(), gate()];
    const done = pool.use(id, (scope) => (scope.get(Database), entered.open(scope), leave.promise));
    return { scope: await entered.promise, leave: () => (leave.open(), done) };
  }
  return { container, pool, visit, occupy, closed, reported };
}

afterEach(() => void vi.useRealTimers());

test('1,000 tenants share 50 places: each gets its own pool, open while in use and closed once', async () => {
  const pools = [];
  async function connect(id) {
    await tick();
    if (id % 100 === 7) throw new Error(`tenant ${id} is down`);
    const pool = { id, users: 0, closings: [], [Symbol.asyncDispose]: async () => pool.closings.push(pool.users) };
    return (pools.push(pool), pool);
  }
  const container = createContainer()
    .register(TenantId, useScopeValue({ level: tenant }))
    .register(Database, useAsyncFactory([TenantId], connect), { lifestyle: tenant });
  const tenants = scopePool(container, { level: tenant, setup: (scope, id) => scope.set(TenantId, id), max: 50 });
  const request = (id) =>
    tenants.use(id, async (scope) => {
      const pool = await scope.getAsync(Database);
      pool.users++;
      await tick(id % 3);
      pool.users--;
      return pool.closings.length === 0 && pool.id;
    });

  const ids = Array.from({ length: 4000 }, (_, index) => ((index >> 1) * 37) % 1000);
  const [answers, queue] = [[], ids.entries()];
  const client = async () => {
    for (const [index, id] of queue) answers[index] = await request(id).catch((error) => error.cause.message);
  };
  await Promise.all(Array.from({ length: 200 }, client));

  expect(answers).toEqual(ids.map((id) => (id % 100 === 7 ? `tenant ${id} is down` : id)));
  expect(pools.filter(({ closings }) => closings.length === 0).length).toBeLessThanOrEqual(50);
  await container.dispose();
  expect(new Set(pools.map(({ id }) => id)).size).toBe(990);
  expect(pools.map(({ closings }) => closings)).toEqual(pools.map(() => [0]));
});

describe('setup', () => {
  test('runs once however many ask, and again in a new scope after a failure', async () => {
    const attempts = [];
    const setup = async (scope, id) => {
      attempts.push(scope.set(TenantId, id).get(Database));
      await tick();
      if (attempts.length === 1) throw 'refused';
    };
    const { visit, closed, reported } = wire({ setup });
    const failed = await Promise.allSettled([visit('a'), visit('a')]);
    expect([failed.map(({ reason }) => reason), closed]).toEqual([['refused', 'refused'], ['a']]);
    const databases = await Promise.all([visit('a'), visit('a')]);
    expect([databases.map((each) => attempts.indexOf(each)), reported]).toEqual([[1, 1], []]);
  });

  test('is named when a caller gives up, and its later failure is reported', async () => {
    const [slow, controller] = [gate(), new AbortController()];
    const { pool, reported } = wire({ setup: () => slow.promise });
    const using = pool.use('a', expect.fail, { signal: controller.signal });
    controller.abort();
    expect((await rejection('aborted', using)).pending).toEqual(['the setup of tenant "a"']);
    slow.fail('late');
    await pool.dispose();
    expect(reported).toEqual(['late']);
  });

  test('and disposers have their own tenant as the ambient scope', async () => {
    const seen = [];
    const look = () => void seen.push(container.get(TenantId));
    const { container, pool, visit } = wire({ setup: (scope, id) => (scope.set(TenantId, id), look()) }, look);
    await visit('a');
    await pool.use('b', () => pool.evict('a'));
    expect(seen).toEqual(['a', 'b', 'a']);
  });
});

describe('closing', () => {
  test('beyond max takes the least recently used, and waits for one in use', async () => {
    const { visit, occupy, closed } = wire({ max: 2 });
    for (const id of 'abac') await visit(id);
    expect(closed).toEqual(['b']);
    const busy = [await occupy('a'), await occupy('c'), await occupy('d')];
    expect(closed).toEqual(['b']);
    for (const { leave } of busy.reverse()) await leave();
    expect(closed).toEqual(['b', 'd']);
  });

  test('beyond max makes room as soon as a new scope opens', async () => {
    const { visit, occupy, closed } = wire({ max: 1 });
    await visit('a');
    await occupy('b');
    expect(closed).toEqual(['a']);
  });

  test('beyond max keeps its order when scopes in the middle, or in use, leave', async () => {
    const { pool, visit, occupy, closed } = wire({ max: 4 });
    for (const id of 'abcb') await visit(id);
    const busy = await occupy('x');
    await pool.evict('x');
    await busy.leave();
    for (const id of 'defgh') await visit(id);
    expect(closed.join('')).toBe('xacbd');
  });

  test('never happens with a max of Infinity, and at the next timer with an idle of 0', async () => {
    vi.useFakeTimers();
    const { visit, closed } = wire({ max: Infinity, idle: 0 });
    for (const id of 'abc') await visit(id);
    expect(closed).toEqual([]);
    vi.advanceTimersByTime(0);
    expect(closed).toEqual(['a', 'b', 'c']);
  });

  test('after idle takes one timer, which ends with the pool, and none without a limit', async () => {
    vi.useFakeTimers();
    await wire().visit('a');
    expect(vi.getTimerCount()).toBe(0);
    const { pool, visit } = wire({ idle: 100 });
    for (const id of 'abc') await visit(id);
    expect(vi.getTimerCount()).toBe(1);
    await pool.dispose();
    expect(vi.getTimerCount()).toBe(0);
  });

  test('of a scope whose action threw at once is not held up', async () => {
    const { pool, visit, closed } = wire();
    await visit('a');
    await rejection(
      'no-scope',
      pool.use('a', expect.fail, { level: scopeLevel('page', { within: scopeLevel('site') }) }),
    );
    expect([await pool.evict('a'), closed]).toEqual([true, ['a']]);
  });

  test('of an old scope does not take the new scope of its key with it', async () => {
    const { pool, visit, occupy } = wire({ setup: (scope, id) => (scope.set(TenantId, id), setups.shift()?.promise) });
    const slow = gate();
    const setups = [slow];
    const first = visit('a').catch((error) => error);
    await tick();
    await pool.evict('a');
    const { scope } = await occupy('a');
    slow.fail('refused');
    expect(await first).toBe('refused');
    expect(await visit('a')).toBe(scope.get(Database));
  });

  test('after idle counts from the last use', async () => {
    vi.useFakeTimers();
    const { visit, occupy, closed } = wire({ idle: 100 });
    const closedAfter = (time) => (vi.advanceTimersByTime(time), closed.join(''));
    await Promise.all([visit('a'), visit('b')]);
    const busy = await occupy('c');
    expect(closedAfter(60)).toBe('');
    await visit('a');
    expect([closedAfter(40), closedAfter(59), closedAfter(1), closedAfter(500)]).toEqual(['b', 'b', 'ba', 'ba']);
    await busy.leave();
    expect([closedAfter(99), closedAfter(1), vi.getTimerCount()]).toEqual(['ba', 'bac', 0]);
  });

  test('after a very long idle neither comes early nor keeps the process alive', async () => {
    const timers = () => process.getActiveResourcesInfo().filter((name) => name === 'Timeout').length;
    const [{ visit, closed }, before] = [wire({ idle: 2 ** 40 }), timers()];
    await visit('a');
    expect(timers()).toBe(before);
    await tick(5);
    expect(closed).toEqual([]);
  });

  test('by evict lets those who use the old scope finish, the caller too', async () => {
    const { pool, visit, closed } = wire();
    await pool.use('a', async (scope) => {
      const old = scope.get(Database);
      expect([await pool.evict('a'), await pool.evict('a'), closed]).toEqual([false, false, []]);
      expect([(await visit('a')) === old, scope.get(Database) === old]).toEqual([false, true]);
    });
    expect(closed).toEqual(['a']);
    expect([await pool.evict('a'), await pool.evict('unknown'), closed]).toEqual([true, true, ['a', 'a']]);
  });

  test('that fails tells whoever asked for it, or else onError', async () => {
    const { pool, visit, reported } = wire({ max: 2 }, (id) => Promise.reject(`${id} is stuck`));
    for (const id of 'abc') await visit(id);
    expect((await rejection('disposal-failed', pool.evict('b'))).cause.errors).toEqual(['b is stuck']);
    expect((await rejection('disposal-failed', pool.dispose())).cause.errors).toEqual(['c is stuck']);
    expect(reported.map(({ message }) => message)).toEqual([expect.stringMatching(/tenant "a"[^]*a is stuck/)]);
  });
});

describe('disposal', () => {
  test.each([{}, { drain: true }])('of the container, with %o, waits for work and ends the pool first', async (how) => {
    const { container, visit, occupy, closed } = wire();
    await visit('idle');
    const busy = await occupy('busy');
    const disposal = container.dispose(how);
    await rejection('disposed', visit('busy'));
    expect(closed).toEqual(['idle']);
    await busy.leave();
    await disposal;
    expect(closed).toEqual(['idle', 'busy', 'shared']);
  });

  test('is not needed to drain, and the pool works afterwards', async () => {
    const { container, visit, closed } = wire();
    await visit('a');
    await hostOf(container).drain();
    expect([(await visit('a')).id, closed]).toEqual(['a', ['a']]);
  });

  test('refuses later calls', async () => {
    const { pool, visit, closed } = wire();
    await visit('a');
    await Promise.all([pool[Symbol.asyncDispose](), pool.dispose()]);
    expect((await rejection('disposed', visit('a'))).message).toContain('pool of tenant scopes');
    await rejection('disposed', pool.evict('a'));
    expect(closed).toEqual(['a']);
  });

  test('gives up at its signal, fails the work under way and names it', async () => {
    const { container, visit, occupy, closed } = wire({}, (id) => id === 'stuck' && gate().promise);
    await visit('stuck');
    const [busy, controller] = [await occupy('busy'), new AbortController()];
    const status = busy.scope.get(scopeStatus);
    const { signal } = status;
    const disposal = container.dispose({ signal: controller.signal });
    controller.abort('deadline');
    const { pending } = await rejection('aborted', disposal);
    expect(pending).toEqual(['work for tenant "busy"', 'Database of tenant "stuck"']);
    expect([closed, status.failed, signal.reason]).toEqual([['stuck', 'busy', 'shared'], true, 'deadline']);
    await rejection('disposed', busy.leave());
  });

  test('is what "await using" does', async () => {
    const { pool, visit, closed } = wire();
    await visit('a');
    await pool[Symbol.asyncDispose]();
    expect(closed).toEqual(['a']);
  });

  test('of an empty pool succeeds whatever its signal says, and refuses later calls', async () => {
    const { pool, visit } = wire();
    await pool.dispose({ signal: AbortSignal.abort() });
    await rejection('disposed', visit('a'));
  });

  test('that is called again waits too, but leaves the failure to the first call', async () => {
    const { pool, occupy, closed } = wire({}, () => Promise.reject('stuck'));
    const busy = await occupy('a');
    const first = rejection('disposal-failed', pool.dispose());
    const second = pool.dispose().then(() => [...closed]);
    await tick();
    await busy.leave();
    expect(await second).toEqual(['a']);
    await first;
    await pool.dispose({ signal: AbortSignal.abort() });
  });

  test('that gives up fails only the scopes in use, and lists what failed to close', async () => {
    const { pool, occupy } = wire({}, (id) =>
      id === 'stuck' ? gate().promise : id === 'broken' && Promise.reject(id),
    );
    const [broken, stuck, busy] = [await occupy('broken'), await occupy('stuck'), await occupy('busy')];
    const statuses = [stuck, busy].map(({ scope }) => statusOf(scope.parent));
    await Promise.all([broken.leave(), stuck.leave()]);
    const deadline = new AbortController();
    const disposal = rejection('aborted', pool.dispose({ signal: deadline.signal }));
    await tick();
    deadline.abort();
    expect(await disposal).toMatchObject({
      pending: ['work for tenant "busy"', 'Database of tenant "stuck"'],
      errors: ['broken'],
      message: expect.stringContaining('pool'),
    });
    expect(statuses.map(({ failed }) => failed)).toEqual([false, true]);
  });

  test('by disposeSync succeeds when all are idle, and refuses later calls', async () => {
    const { container, pool, visit, closed, reported } = wire();
    await visit('a');
    container.disposeSync();
    expect(closed).toEqual(['a', 'shared']);
    await rejection('disposed', pool.evict('a'));
    await pool.dispose({ signal: AbortSignal.abort() });
    expect(reported).toEqual([]);
  });

  test('by disposeSync names each scope that failed or is busy, on a line of its own', async () => {
    const { container, visit, occupy } = wire({}, (id) => id === 'a' && expect.fail('no flush'));
    await visit('a');
    await occupy('b');
    const { message, cause } = failure('disposal-failed', () => container.disposeSync());
    expect(message).toMatch(/tenant "a"[^]*no flush[^]*\nClosing.*tenant "b".*await dispose/);
    expect(cause.errors[0].cause.errors).toMatchObject([{ message: 'no flush' }, { code: 'disposal-failed' }]);
  });

  test('that gives up frees those who wait for a stuck setup', async () => {
    const { pool, visit } = wire({ setup: () => gate().promise });
    const waiting = rejection('disposed', visit('a'));
    await rejection('aborted', pool.dispose({ signal: AbortSignal.abort() }));
    await waiting;
  });

  test('by disposeSync closes what is idle, and names what is not', async () => {
    const { container, visit, occupy, closed } = wire();
    await visit('idle');
    const busy = await occupy('busy');
    expect(failure('disposal-failed', () => container.disposeSync()).message).toContain('tenant "busy"');
    await busy.leave();
    expect(closed).toEqual(['idle', 'shared', 'busy']);
  });
});

describe('bad input', () => {
  test.each([
    { level: undefined },
    { level: singleton },
    { level: scopeLevel('session', { within: tenant }) },
    ...[0, 1.5, NaN, '5'].map((max) => ({ max })),
    ...[-1, NaN, '5'].map((idle) => ({ idle })),
    { setup: true },
    { ttl: 5 },
  ])('%o is refused', (options) => void failure('invalid-registration', () => wire(options)));

  test('to a method opens and closes nothing', async () => {
    const setup = vi.fn();
    const { pool } = wire({ setup });
    const action = () => 'ran';
    for (const call of [
      pool.use(undefined, action),
      pool.use('a'),
      pool.use('a', action, { level: singleton }),
      pool.evict(null),
      pool.dispose({ drain: true }),
    ]) {
      await rejection('invalid-registration', call);
    }
    await rejection('aborted', pool.use('a', action, { signal: AbortSignal.abort() }));
    expect([setup.mock.calls.length, await pool.use('a', action)]).toEqual([0, 'ran']);
  });
});
