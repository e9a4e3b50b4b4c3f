import { token, useFactory } from '@mortise/core';
import { failScope } from '@mortise/core/extend';
import { inNewScope, scoped, useScopeValue, withScope } from '@mortise/lifestyles';
import { createContainer, failure, gate, needs, rejection } from '@mortise/test-helpers';
import { complete } from '@mortise/transactions';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { boom, explode, forms, savepoints, settle, setUp, Store, Tx, write, writeAndFail } from './store.ts';

const Service = token('Service');
const ignore = () => {};

/** Runs `action` in a scope that has written "outer". */
function inOuter(container, action, options?) {
  return withScope(container, (scope) => write(scope, 'outer').then(() => action(scope)), options);
}

describe.each([
  ['joins', {}],
  ['has a savepoint', savepoints],
])('an inner scope that %s', (_name, options) => {
  const start = () => setUp(forms.callback(options));

  test('commits only with the outer one', async () => {
    const { container, store, reported } = start();
    await inOuter(container, async (outer) => {
      await withScope(outer, (inner) => write(inner, 'inner'));
      expect(store.rows).toEqual([]);
    });
    expect([store.rows, reported]).toEqual([['outer', 'inner'], []]);
    expect(store.log.filter((entry) => entry === 'begin')).toHaveLength(1);
  });

  test('is rolled back with the outer one', async () => {
    const { container, store } = start();
    const running = inOuter(container, (outer) => withScope(outer, (inner) => write(inner, 'inner')).then(explode));
    await expect(running).rejects.toBe(boom);
    expect(store.rows).toEqual([]);
  });

  test('does so through a scope in between, and while the outer transaction is still beginning', async () => {
    const { container, store } = start();
    await withScope(container, (outer) =>
      Promise.all([outer.getAsync(Tx), withScope(outer, (middle) => withScope(middle, (inner) => write(inner, 'a')))]),
    );
    expect([store.rows, store.log.filter((entry) => entry === 'begin')]).toEqual([['a'], ['begin']]);
  });

  test('cannot use the transaction after its own end', async () => {
    const { container, store } = start();
    await inOuter(container, async (outer) => {
      const tx = await withScope(outer, (inner) => inner.getAsync(Tx));
      failure('transaction-ended', () => tx.write('late'));
    });
    expect(store.rows).toEqual(['outer']);
  });

  test('fails the outer commit if it is still running, and is cut short', async () => {
    const { container, store } = start();
    const [written, resumed] = [gate(), gate()];
    let refused;
    const running = inOuter(container, (outer) => {
      const act = async (inner) => {
        const tx = await inner.getAsync(Tx);
        tx.write('half');
        written.open();
        await resumed.promise;
        tx.write('late');
      };
      refused = rejection('transaction-ended', withScope(outer, act));
      return written.promise;
    });
    expect((await rejection('commit-failed', running)).message).toContain('has not finished');
    resumed.open();
    await refused;
    expect([store.rows, store.log.at(-1)]).toEqual([[], 'rollback']);
  });

  test('does not report success once the outer one has failed', async () => {
    const outer = start().container.createScope();
    await write(outer, 'outer');
    failScope(outer, boom);
    const running = withScope(outer, (inner) => write(inner, 'inner'));
    expect((await rejection('commit-failed', running)).cause).toBe(boom);
    await outer.dispose();
  });

  test('does not commit alone while the outer one is rolling back', async () => {
    const { container, store } = start();
    const [controller, rollback, inner] = [new AbortController(), gate(), gate()];
    store.on.rollback = () => rollback.promise;
    const act = async (outer) => {
      controller.abort();
      await settle();
      inner.open(withScope(outer, (scope) => write(scope, 'next')));
    };
    await rejection('aborted', inOuter(container, act, { signal: controller.signal }));
    expect((await rejection('transaction-ended', inner.promise)).message).toContain('detached');
    rollback.open();
    await container.dispose({ drain: true });
    expect(store.log).toEqual(['begin', 'write outer', 'rollback']);
  });

  test('leaves beforeCommit to the outer one', async () => {
    const beforeCommit = vi.fn();
    const { container } = setUp(forms.steps({ ...options, beforeCommit }));
    await inOuter(container, async (outer) => {
      await withScope(outer, (inner) => write(inner, 'inner'));
      expect(beforeCommit).not.toHaveBeenCalled();
    });
    expect(beforeCommit).toHaveBeenCalledOnce();
  });
});

describe('without savepoints', () => {
  test('a failure fails the outer commit, even if it is caught', async () => {
    const { container, store } = setUp();
    const running = inOuter(container, (outer) => withScope(outer, (inner) => writeAndFail(inner, 'a')).catch(ignore));
    expect((await rejection('commit-failed', running)).cause).toBe(boom);
    expect([store.rows, store.log.at(-1)]).toEqual([[], 'rollback']);
  });

  test('so does that of a scope in between', async () => {
    const act = (middle) => withScope(middle, (inner) => write(inner, 'a')).then(explode);
    const running = inOuter(setUp().container, (outer) => withScope(outer, act).catch(ignore));
    expect((await rejection('commit-failed', running)).cause).toBe(boom);
  });

  test('so does an inner scope that is disposed without completing', async () => {
    const { container, reported } = setUp();
    const running = inOuter(container, async (outer) => {
      const inner = outer.createScope();
      await write(inner, 'a');
      await inner.dispose();
    });
    await rejection('commit-failed', running);
    expect(reported).toMatchObject([{ code: 'not-completed' }]);
  });

  test('an inner scope that never used the transaction fails alone', async () => {
    const { container, store } = setUp();
    await inOuter(container, (outer) => withScope(outer, explode).catch(ignore));
    expect(store.rows).toEqual(['outer']);
  });
});

describe('a savepoint', () => {
  const start = () => setUp(forms.callback(savepoints));

  afterEach(() => void vi.useRealTimers());

  test('fails alone, with those inside it', async () => {
    const { container, store, reported } = start();
    await inOuter(container, async (outer) => {
      const act = (middle) => withScope(middle, (inner) => write(inner, 'a')).then(() => writeAndFail(middle, 'b'));
      await expect(withScope(outer, act)).rejects.toBe(boom);
      await write(outer, 'after');
    });
    expect([store.rows, reported]).toEqual([['outer', 'after'], []]);
  });

  test('waits for those beside it', async () => {
    const { container, store } = start();
    const act = (row) => async (inner) => {
      await write(inner, row);
      await settle();
      if (row === 'b') throw boom;
    };
    await inOuter(container, (outer) => Promise.allSettled(['a', 'b', 'c'].map((row) => withScope(outer, act(row)))));
    expect(store.rows).toEqual(['outer', 'a', 'c']);
  });

  test('that is waiting never begins once the outer scope has failed', async () => {
    const { container, store, reported } = start();
    const running = inOuter(container, async (outer) => {
      for (const row of 'ab') withScope(outer, (inner) => write(inner, row).then(() => gate().promise)).catch(ignore);
      await vi.waitFor(() => expect(store.log).toContain('write a'), { interval: 2 });
      throw boom;
    });
    await expect(running).rejects.toBe(boom);
    expect([store.log.slice(2), reported]).toEqual([['savepoint', 'write a', 'rollback to', 'rollback'], []]);
  });

  test('gives up after ten seconds of waiting', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const { container, store } = start();
    await inOuter(container, (outer) =>
      withScope(outer, async (first) => {
        await write(first, 'a');
        const second = withScope(outer, (scope) => write(scope, 'b'));
        await Promise.all([rejection('limit-exceeded', second), vi.advanceTimersByTimeAsync(10_000)]);
      }),
    );
    expect([store.rows, vi.getTimerCount()]).toEqual([['outer', 'a'], 0]);
  });

  test("that undoes the outer scope's work fails the outer commit", async () => {
    const { container, store } = start();
    const running = inOuter(container, (outer) =>
      withScope(outer, (inner) => write(inner, 'a').then(() => writeAndFail(outer, 'b'))).catch(ignore),
    );
    expect((await rejection('commit-failed', running)).message).toContain('has undone the work');
    expect(store.rows).toEqual([]);
  });

  test("that is released keeps the outer scope's work", async () => {
    const { container, store } = start();
    await inOuter(container, (outer) => withScope(outer, (inner) => write(inner, 'a').then(() => write(outer, 'b'))));
    expect(store.rows).toEqual(['outer', 'a', 'b']);
  });

  test.each([
    ['release', write],
    ['rollback to', writeAndFail],
  ])('whose "%s" fails, fails the outer commit', async (statement, act) => {
    const { container, store } = start();
    store.on[statement] = () => Promise.reject(new Error('refused'));
    const running = inOuter(container, (outer) => withScope(outer, (inner) => act(inner, 'a')).catch(ignore));
    const { message } = await rejection('commit-failed', running);
    expect(message).toMatch(/savepoint in Tx .*: refused/);
    expect(message).not.toContain('"nested"');
  });

  test('that passes its deadline fails alone', async () => {
    const { container, store } = start();
    const controller = new AbortController();
    const act = (inner) => write(inner, 'a').then(() => (controller.abort(), gate().promise));
    await inOuter(container, (outer) => rejection('aborted', withScope(outer, act, { signal: controller.signal })));
    expect(store.rows).toEqual(['outer']);
  });
});

describe('an inner scope has its own transaction', () => {
  test('if no outer scope has begun one', async () => {
    const { container, store } = setUp();
    const act = (outer) => withScope(outer, (inner) => write(inner, 'inner')).then(() => writeAndFail(outer, 'outer'));
    await expect(withScope(container, act)).rejects.toBe(boom);
    expect(store.rows).toEqual(['inner']);
  });

  test('if it is detached, also after the outer one has rolled back', async () => {
    const { container, store } = setUp();
    const outer = container.register(Service, needs(inNewScope(Tx))).createScope();
    const [inScope] = outer.get(Service);
    await write(outer, 'outer');
    await inScope((tx) => tx.write('joined'));
    await inScope((tx) => tx.write('before'), { detached: true });
    failScope(outer, boom);
    await rejection('commit-failed', complete(outer));
    await inScope((tx) => tx.write('after'), { detached: true });
    expect(store.rows).toEqual(['before', 'after']);
  });

  test('if it sets another value that the transaction depends on, at any depth', async () => {
    const [Tenant, User] = [token<string>('Tenant'), token<string>('User')];
    const stores = { acme: new Store(), globex: new Store() };
    const container = createContainer()
      .register(Tenant, useScopeValue())
      .register(User, useScopeValue())
      .register(
        Store,
        useFactory([Tenant], (id) => stores[id]),
        { lifestyle: scoped },
      )
      .register(Tx, forms.callback());
    await withScope(container, async (outer) => {
      await write(outer.set(Tenant, 'acme'), 'outer');
      await withScope(outer, (inner) => write(inner.set(Tenant, 'globex'), 'other tenant'));
      await withScope(outer, (inner) => write(inner.set(Tenant, 'acme'), 'same tenant'));
      await withScope(outer, (inner) => write(inner.set(User, 'ada'), 'other user'));
      expect([stores.acme.rows, stores.globex.rows]).toEqual([[], ['other tenant']]);
    });
    expect(stores.acme.rows).toEqual(['outer', 'same tenant', 'other user']);
  });
});
