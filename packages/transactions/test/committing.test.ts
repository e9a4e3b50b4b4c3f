import { lazyAsync, singleton, token, useFactory, useValue } from '@mortise/core';
import { failScope, statusOf } from '@mortise/core/extend';
import { inNewScope, scoped, scopeLevel, scopePool, useScopeValue, withScope } from '@mortise/lifestyles';
import { createContainer, failure, gate, needs, onlyFault, rejection } from '@mortise/test-helpers';
import { complete, useTransaction } from '@mortise/transactions';
import { describe, expect, test, vi } from 'vitest';
import { boom, explode, forms, Session, settle, setUp, Store, Tx, write, writeAndFail } from './store.ts';

const [Service, Other] = ['Service', 'Other'].map(token);

describe.each(Object.entries(forms))('a transaction by %s', (_name, form) => {
  test('begins when it is first needed, once for a scope, and commits before the caller hears', async () => {
    const { container, store, reported } = setUp(form());
    container.register(Service, needs(lazyAsync(Tx)));
    const result = await withScope(container, async (scope) => {
      const [getTx] = scope.get(Service);
      await settle();
      expect(store.log).toEqual([]);
      const [first, second] = await Promise.all([getTx(), scope.getAsync(Tx)]);
      expect(first).toBe(second);
      first.write('tea');
      expect(store.rows).toEqual([]);
      return 'done';
    });
    expect([result, store.rows, store.log]).toEqual(['done', ['tea'], ['begin', 'write tea', 'commit']]);
    expect(reported).toEqual([]);
  });

  test.each([boom, undefined])('rolls back before the caller hears that the action threw %s', async (thrown) => {
    const { container, store, reported } = setUp(form());
    const running = withScope(container, (scope) => write(scope, 'gin').then(() => Promise.reject(thrown)));
    await expect(running).rejects.toBe(thrown);
    expect([store.log, reported]).toEqual([['begin', 'write gin', 'rollback'], []]);
  });

  test('is separate for scopes beside each other', async () => {
    const { container, store } = setUp(form());
    await Promise.allSettled([
      withScope(container, (scope) => writeAndFail(scope, 'gin')),
      withScope(container, (scope) => write(scope, 'tea')),
    ]);
    expect(store.rows).toEqual(['tea']);
  });

  test('a refused commit rejects with its cause, fails the scope, and is not rolled back as well', async () => {
    const { container, store, reported } = setUp(form());
    store.on.commit = explode;
    let status;
    const running = withScope(container, (scope) => ((status = statusOf(scope)), write(scope, 'tea')));
    const error = await rejection('commit-failed', running);
    expect(error).toMatchObject({ cause: boom, committed: [] });
    expect(error.message).toContain('Tx could not be committed: boom');
    expect([status.failed, store.log, reported]).toEqual([true, ['begin', 'write tea'], []]);
  });

  test('one that fails to begin rejects the resolve, and may be asked for again', async () => {
    const { container, store, reported } = setUp(form());
    store.on.begin = explode;
    await withScope(container, async (scope) => {
      await expect(scope.getAsync(Tx)).rejects.toMatchObject({ cause: boom });
      delete store.on.begin;
      await write(scope, 'tea');
    });
    expect([store.log, reported]).toEqual([['begin', 'write tea', 'commit'], []]);
  });

  test('a rollback that fails goes to onError, and the caller hears the reason for it', async () => {
    const { container, store, reported } = setUp(form({ beforeCommit: explode }));
    const lost = new Error('connection lost');
    store.on.rollback = () => Promise.reject(lost);
    await expect(withScope(container, (scope) => writeAndFail(scope, 'gin'))).rejects.toBe(boom);
    const running = withScope(container, (scope) => write(scope, 'tea'));
    await rejection('commit-failed', running);
    expect(reported).toEqual([lost, lost]);
  });

  test('beforeCommit runs last, and rolls back by failing', async () => {
    const { container, store } = setUp(
      form({ beforeCommit: (tx) => (tx.rows[0] === 'gin' ? explode() : tx.write('last')) }),
    );
    await withScope(container, (scope) => write(scope, 'tea'));
    const running = withScope(container, (scope) => write(scope, 'gin'));
    expect((await rejection('commit-failed', running)).cause).toBe(boom);
    expect([store.rows, store.log.at(-1)]).toEqual([['tea', 'last'], 'rollback']);
  });

  describe('in a scope from createScope', () => {
    test('commits once with complete, which does not dispose the scope', async () => {
      const { container, store, reported } = setUp(form());
      const scope = container.createScope();
      await write(scope, 'tea');
      await Promise.all([complete(scope), complete(scope)]);
      expect([store.rows, scope.disposed]).toEqual([['tea'], false]);
      scope[Symbol.dispose]();
      expect([store.log, reported]).toEqual([['begin', 'write tea', 'commit'], []]);
    });

    test('a refused commit rejects complete, and not the disposal', async () => {
      const { container, store, reported } = setUp(form());
      store.on.commit = explode;
      const scope = container.createScope();
      await write(scope, 'tea');
      expect((await rejection('commit-failed', complete(scope))).cause).toBe(boom);
      await scope.dispose();
      expect(reported).toEqual([]);
    });

    test('rolls back and is reported if the scope is only disposed', async () => {
      const { container, store, reported } = setUp(form());
      const scope = container.createScope();
      await write(scope, 'tea');
      await scope.dispose();
      expect(store.log.at(-1)).toBe('rollback');
      expect(reported).toMatchObject([{ code: 'not-completed', message: expect.stringContaining('Tx') }]);
      await rejection('commit-failed', complete(scope));
    });

    test('rolls back without a report if the scope has failed', async () => {
      const { container, store, reported } = setUp(form());
      const scope = container.createScope();
      await write(scope, 'tea');
      failScope(scope, boom);
      await scope.dispose();
      expect([store.log.at(-1), reported]).toEqual(['rollback', []]);
    });

    test('a disposal waits for the commit that is under way', async () => {
      const { container, store, reported } = setUp(form());
      const scope = container.createScope();
      await write(scope, 'tea');
      const completing = complete(scope);
      await scope.dispose();
      expect([store.rows, reported]).toEqual([['tea'], []]);
      await completing;
    });
  });

  test.each(['a throw', 'a deadline', 'a disposal'])('after %s it ends before what it depends on', async (end) => {
    const [store, controller] = [new Store(), new AbortController()];
    const container = createContainer({ onError() {} })
      .register(
        Store,
        useFactory([], () => store),
        { lifestyle: scoped, dispose: () => void store.log.push('close') },
      )
      .register(Tx, form());
    const act = async (scope) => {
      await write(scope, 'gin');
      if (end === 'a throw') throw boom;
      await (end === 'a deadline' ? controller.abort() : scope.dispose());
    };
    await withScope(container, act, { signal: controller.signal }).catch(() => {});
    await vi.waitFor(() => expect(store.log).toEqual(['begin', 'write gin', 'rollback', 'close']), { interval: 2 });
  });

  describe('under a signal', () => {
    test('the call rejects at once, and the action that goes on is refused without a report', async () => {
      const { container, store, reported } = setUp(form());
      const [controller, rollback, resumed] = [new AbortController(), gate(), gate()];
      store.on.rollback = () => rollback.promise;
      const act = async (scope) => {
        const tx = await scope.getAsync(Tx);
        tx.write('gin');
        controller.abort();
        await resumed.promise;
        tx.write('late');
      };
      await rejection('aborted', withScope(container, act, { signal: controller.signal }));
      resumed.open();
      rollback.open();
      await settle();
      expect([store.log, reported]).toEqual([['begin', 'write gin', 'rollback'], []]);
    });

    test('the caller still hears how a commit went that had begun', async () => {
      const { container, store } = setUp(form());
      const controller = new AbortController();
      store.on.commit = () => (controller.abort(), settle());
      await withScope(container, (scope) => write(scope, 'tea'), { signal: controller.signal });
      expect(store.rows).toEqual(['tea']);
    });

    test.each([
      ['the scope', (scope) => write(scope, 'gin')],
      ['an inner scope', (scope) => withScope(scope, (inner) => write(inner, 'gin'))],
    ])('one for which %s is waiting is rolled back on arrival, without a report', async (_who, act) => {
      const { container, store, reported } = setUp(form());
      const [controller, connection] = [new AbortController(), gate()];
      store.on.begin = () => connection.promise;
      const running = withScope(container, act, { signal: controller.signal });
      await settle();
      controller.abort();
      expect((await rejection('aborted', running)).pending).toContain('Tx');
      connection.open();
      await container.dispose({ drain: true });
      expect([store.log, reported]).toEqual([['begin', 'rollback'], []]);
    });
  });

  test('one that nobody awaited is rolled back on arrival, and does not hold the completion up', async () => {
    const { container, store } = setUp(form());
    const connection = gate();
    store.on.begin = () => connection.promise;
    const scope = container.createScope();
    const refused = rejection('transaction-ended', scope.getAsync(Tx));
    await settle();
    await complete(scope);
    connection.open();
    await refused;
    await scope.dispose();
    expect(store.log).toEqual(['begin', 'rollback']);
  });
});

describe('after the end', () => {
  test.each([true, false])('resolving fails, and points to inNewScope (used before: %s)', async (wasUsed) => {
    const scope = setUp().container.createScope();
    if (wasUsed) await write(scope, 'tea');
    await complete(scope);
    expect((await rejection('transaction-ended', scope.getAsync(Tx))).message).toContain('inNewScope');
  });

  test('a method is refused, also one that was taken before, and so is a part of the transaction', async () => {
    const { container, store } = setUp();
    const [tx, method] = await withScope(container, async (scope) => {
      const tx = await scope.getAsync(Tx);
      expect(tx.tables.count()).toBe(0);
      return [tx, tx.write.bind(tx)];
    });
    failure('transaction-ended', () => tx.write('late'));
    failure('transaction-ended', () => method('late'));
    failure('transaction-ended', () => tx.tables.count());
    expect(store.log).toEqual(['begin', 'commit']);
  });

  test('nothing comes between beforeCommit and the commit', async () => {
    let tx;
    const { container, store } = setUp(
      forms.callback({ beforeCommit: () => failure('transaction-ended', () => tx.write('late')) }),
    );
    await withScope(container, async (scope) => void (tx = await scope.getAsync(Tx)));
    expect(store.log).toEqual(['begin', 'commit']);
  });

  test('a disposer that writes fails the disposal, and the commit stands', async () => {
    const { container, store } = setUp();
    container.register(Service, needs(Tx), { lifestyle: scoped, dispose: ([tx]) => tx.write('late') });
    const running = withScope(container, async (scope) => (await scope.getAsync(Service))[0].write('tea'));
    expect((await rejection('disposal-failed', running)).cause.errors).toMatchObject([{ code: 'transaction-ended' }]);
    expect(store.rows).toEqual(['tea']);
  });

  test('a scope of its own can write', async () => {
    const { container, store } = setUp();
    const scope = container.register(Service, needs(inNewScope(Tx))).createScope();
    await write(scope, 'tea');
    await complete(scope);
    await scope.get(Service)[0]((tx) => tx.write('receipt'));
    expect(store.rows).toEqual(['tea', 'receipt']);
  });
});

describe('what services are given', () => {
  const handing = (value) => setUp(useTransaction([], (run) => run(value))).container;

  test('is a proxy of the class, and the very object is to be had inside another', async () => {
    const client = new Session(new Store());
    await withScope(handing(client), async (scope) => {
      expect(await scope.getAsync(Tx)).toBeInstanceOf(Session);
      expect(await scope.getAsync(Tx)).not.toBe(client);
    });
    await withScope(handing({ client }), async (scope) => expect((await scope.getAsync(Tx)).client).toBe(client));
  });

  test('may be a function, whose calls are refused after the end', async () => {
    const tx = await withScope(
      handing((text) => `ran ${text}`),
      async (scope) => {
        const tx = await scope.getAsync(Tx);
        expect(tx('select')).toBe('ran select');
        return tx;
      },
    );
    failure('transaction-ended', () => tx('select'));
  });

  test('may be a mere id', async () => {
    expect(await withScope(handing(7), (scope) => scope.getAsync(Tx))).toBe(7);
  });

  test("is not disposed, since it is the library's", async () => {
    const log = [];
    await withScope(handing({ [Symbol.dispose]: () => log.push('disposed') }), (scope) => scope.getAsync(Tx));
    expect(log).toEqual([]);
  });
});

test('failScope rolls back, and withScope and complete reject', async () => {
  const { container, store } = setUp();
  const act = (scope) => write(scope, 'gin').then(() => failScope(scope, boom));
  expect((await rejection('commit-failed', withScope(container, act))).cause).toBe(boom);
  const scope = container.createScope();
  await act(scope);
  expect((await rejection('commit-failed', complete(scope))).cause).toBe(boom);
  expect(store.log.filter((entry) => entry === 'rollback')).toHaveLength(2);
});

test('work after a failure is rolled back too, and the error says so', async () => {
  const { container, store } = setUp();
  const running = withScope(container, (scope) => (failScope(scope, boom), write(scope, 'retry')));
  expect((await rejection('commit-failed', running)).message).toContain('used after its scope had failed');
  expect(store.rows).toEqual([]);
});

describe('several transactions', () => {
  function setUpThree() {
    const stores = { First: new Store(), Second: new Store(), Third: new Store() };
    const container = createContainer();
    const keys = Object.entries(stores).map(([name, store]) => {
      const key = token<Session>(name);
      container.register(
        key,
        useTransaction([], (run) => store.transaction(run)),
      );
      return key;
    });
    async function writeAll(scope) {
      for (const key of keys) (await scope.getAsync(key)).write('tea');
    }
    return { stores, run: () => withScope(container, writeAll) };
  }

  test('commit newest first', async () => {
    const { stores, run } = setUpThree();
    const order = [];
    for (const [name, store] of Object.entries(stores)) store.on.commit = () => order.push(name);
    await run();
    expect(order).toEqual(['Third', 'Second', 'First']);
  });

  test('after a failure the rest roll back, and the error names those that committed', async () => {
    const { stores, run } = setUpThree();
    stores.Second.on.commit = explode;
    const error = await rejection('commit-failed', run());
    expect(error.committed).toEqual(['Third']);
    expect(error.message).toMatch(/not undone: Third/);
    expect([stores.Third.rows, stores.First.log.at(-1)]).toEqual([['tea'], 'rollback']);
  });

  test('every beforeCommit runs before any commits', async () => {
    const { container, store } = setUp(forms.callback({ beforeCommit: explode }));
    container.register(Other, forms.callback());
    const act = (scope) => write(scope, 'tea').then(async () => (await scope.getAsync(Other)).write('milk'));
    expect((await rejection('commit-failed', withScope(container, act))).committed).toEqual([]);
    expect(store.rows).toEqual([]);
  });
});

describe('a library that', () => {
  const outcomeWith = (begin) =>
    withScope(setUp(useTransaction([Store], begin)).container, (scope) => write(scope, 'tea'));

  test.each([true, false])('retries is refused (and says so: %s)', async (rethrows) => {
    const running = outcomeWith(async (store, run) => {
      store.on.commit = explode;
      const retrying = store.transaction(run).catch(() => store.transaction(run));
      return rethrows ? retrying : retrying.catch(() => {});
    });
    const { cause } = await rejection('commit-failed', running);
    expect(cause).toMatchObject({ code: 'transaction-ended', message: expect.stringContaining('retry') });
  });

  test('never calls run fails the resolve', async () => {
    await expect(outcomeWith(async () => {})).rejects.toThrow('without calling run');
  });

  test('does not wait for run fails the commit', async () => {
    const { container } = setUp(useTransaction([], async (run) => void run(new Session(new Store()))));
    const running = withScope(container, (scope) => write(scope, 'tea').then(settle));
    await expect(running).rejects.toThrow('without waiting for run');
  });

  test('gives the transaction up on its own fails the commit', async () => {
    const timeout = gate();
    const provider = useTransaction([Store], (store, run) => Promise.race([store.transaction(run), timeout.promise]));
    const { container, store } = setUp(provider);
    const running = withScope(container, (scope) => write(scope, 'tea').then(() => (timeout.fail(boom), settle())));
    expect((await rejection('commit-failed', running)).cause).toBe(boom);
    expect(store.rows).toEqual([]);
  });

  test("wraps its callback's error has still rolled back well", async () => {
    const wrap = (cause) => Promise.reject(new Error('wrapped', { cause }));
    const { container } = setUp(useTransaction([Store], (store, run) => store.transaction(run).catch(wrap)));
    await expect(withScope(container, (scope) => writeAndFail(scope, 'gin'))).rejects.toBe(boom);
  });
});

describe('with levels', () => {
  const tenant = scopeLevel('tenant');

  test("a level's scope holds none", async () => {
    await rejection('no-scope', setUp().container.createScope({ level: tenant }).getAsync(Tx));
  });

  test.each([singleton, tenant])('a service that is $name cannot hold one', (lifestyle) => {
    onlyFault('lifestyle-mismatch', setUp().container.register(Service, needs(Tx), { lifestyle }));
  });

  test("each use of a pool has its own, on its tenant's database", async () => {
    const stores = { acme: new Store(), globex: new Store() };
    const container = createContainer()
      .register(Store, useScopeValue({ level: tenant }))
      .register(Tx, forms.callback());
    const pool = scopePool(container, { level: tenant, setup: (scope, id: string) => scope.set(Store, stores[id]) });
    await Promise.all([
      pool.use('acme', (scope) => write(scope, 'tea')),
      expect(pool.use('acme', (scope) => writeAndFail(scope, 'gin'))).rejects.toBe(boom),
      pool.use('globex', (scope) => write(scope, 'milk')),
    ]);
    stores.acme.on.commit = explode;
    await rejection(
      'commit-failed',
      pool.use('acme', (scope) => write(scope, 'rum')),
    );
    expect([stores.acme.rows, stores.globex.rows]).toEqual([['tea'], ['milk']]);
    await container.dispose();
  });
});

test('it needs a scope and getAsync, and its dependencies are verified', async () => {
  const { container } = setUp();
  await rejection('no-scope', container.getAsync(Tx));
  expect(() => container.createScope().get(Tx)).toThrow('getAsync');
  expect(onlyFault('not-registered', createContainer().register(Tx, forms.callback())).message).toContain('Store');
});

test('it cannot be registered as a singleton', async () => {
  const resolving = async () => {
    const container = createContainer().register(Store, useValue(new Store()));
    await withScope(container.register(Tx, forms.callback(), { lifestyle: singleton }), (scope) => write(scope, 'tea'));
  };
  await expect(resolving()).rejects.toMatchObject({ message: expect.stringMatching(/singleton/) });
});

test('a clone writes to its own database', async () => {
  const { container, store } = setUp();
  const other = new Store();
  await withScope(container.clone().register(Store, useValue(other), { replace: true }), (scope) =>
    write(scope, 'tea'),
  );
  expect([store.log, other.rows]).toEqual([[], ['tea']]);
});

test('steps may be an instance of a class', async () => {
  class Steps {
    readonly log: string[] = [];
    begin = () => ({});
    beforeCommit() {
      this.log.push('check');
    }
    commit() {
      this.log.push('commit');
    }
    rollback() {}
  }
  const steps = new Steps();
  await withScope(setUp(useTransaction([], steps)).container, (scope) => scope.getAsync(Tx));
  expect(steps.log).toEqual(['check', 'commit']);
});

test('wrong arguments are refused at once', async () => {
  const steps = { begin() {}, commit() {}, rollback() {} };
  failure('invalid-registration', () => useTransaction([], undefined));
  failure('invalid-registration', () => useTransaction([], { ...steps, rollback: undefined }));
  failure('invalid-registration', () => useTransaction([], { ...steps, nestd() {} }));
  failure('invalid-registration', () => useTransaction([], steps, { nested: true }));
  await rejection('invalid-registration', complete(createContainer()));
});
