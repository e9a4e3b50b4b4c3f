import { singleton, token } from '@mortise/core';
import { completeScope, statusOf } from '@mortise/core/extend';
import { inNewScope, scoped, withScope } from '@mortise/lifestyles';
import { failure, gate, needs, onlyFault, rejection } from '@mortise/test-helpers';
import { commitHooks, complete, useTransaction } from '@mortise/transactions';
import { describe, expect, test, vi } from 'vitest';
import { boom, explode, forms, savepoints, settle, setUp, Store, Tx, write, writeAndFail } from './store.ts';

const [Service, Audit] = ['Service', 'Audit'].map(token);
const hooksOf = (scope) => scope.get(commitHooks);

test('hooks run in the order given, around the commit, and the caller waits for them', async () => {
  const { container, store } = setUp(forms.callback({ beforeCommit: () => store.log.push('check') }));
  await withScope(container, async (scope) => {
    const { before, after } = hooksOf(scope);
    after(() => settle().then(() => store.log.push('after 1')));
    after(() => store.log.push('after 2'));
    before(() => settle().then(() => write(scope, 'outbox')));
    before(() => before(() => store.log.push('added')));
    await write(scope, 'tea');
  });
  expect(store.log).toEqual(['begin', 'write tea', 'write outbox', 'added', 'check', 'commit', 'after 1', 'after 2']);
});

test('a before hook may begin the transaction', async () => {
  const { container, store } = setUp();
  await withScope(container, (scope) => hooksOf(scope).before(() => write(scope, 'outbox')));
  expect(store.rows).toEqual(['outbox']);
});

test('a before hook that fails rolls back, and no other hook runs', async () => {
  const [{ container, store }, hook] = [setUp(), vi.fn()];
  const running = withScope(container, (scope) => {
    hooksOf(scope).before(explode);
    hooksOf(scope).before(hook);
    hooksOf(scope).after(hook);
    return write(scope, 'tea');
  });
  expect((await rejection('commit-failed', running)).cause).toBe(boom);
  expect(store.log.at(-1)).toBe('rollback');
  expect(hook).not.toHaveBeenCalled();
});

test('no hook runs for a scope that fails, and no after hook for a refused commit', async () => {
  const [{ container, store }, hook] = [setUp(), vi.fn()];
  const act = (scope) => (hooksOf(scope).before(hook), hooksOf(scope).after(hook), writeAndFail(scope, 'gin'));
  await expect(withScope(container, act)).rejects.toBe(boom);
  store.on.commit = explode;
  const running = withScope(container, (scope) => (hooksOf(scope).after(hook), write(scope, 'tea')));
  await rejection('commit-failed', running);
  expect(hook).not.toHaveBeenCalled();
});

test('the failure of an after hook goes to onError, and the others run', async () => {
  const [{ container, store, reported }, hook] = [setUp(), vi.fn()];
  await withScope(container, (scope) => (hooksOf(scope).after(explode), hooksOf(scope).after(hook), write(scope, 'a')));
  expect([store.rows, reported]).toEqual([['a'], [boom]]);
  expect(hook).toHaveBeenCalledOnce();
});

test('an after hook may resolve a service whose repository has had the transaction already', async () => {
  const { container, reported } = setUp();
  container.register(Audit, needs(Tx), { lifestyle: scoped }).register(Service, needs(Audit));
  const seen = [];
  const audit = await withScope(container, (scope) => {
    hooksOf(scope).after(async () => seen.push(await scope.getAsync(Service)));
    return scope.getAsync(Audit);
  });
  expect([seen, reported]).toEqual([[[audit]], []]);
});

test('an after hook may write in a new scope, and may pass slow work to waitUntil', async () => {
  const [{ container, store }, slow] = [setUp(), gate()];
  const scope = container.register(Service, needs(inNewScope(Tx))).createScope();
  const [inScope] = scope.get(Service);
  await write(scope, 'tea');
  hooksOf(scope).after(() => statusOf(scope).waitUntil(slow.promise.then(() => inScope((tx) => tx.write('sent')))));
  await complete(scope);
  expect(store.rows).toEqual(['tea']);
  const disposal = scope.dispose();
  slow.open();
  await disposal;
  expect(store.rows).toEqual(['tea', 'sent']);
});

test('hooks need no transaction, and merely injecting them holds nothing up', async () => {
  const [{ container }, hook] = [setUp(), vi.fn()];
  await withScope(container, (scope) => hooksOf(scope).after(hook));
  expect(hook).toHaveBeenCalledOnce();
  const scope = container.createScope();
  hooksOf(scope);
  expect(completeScope(scope)).toBeUndefined();
});

test('a hook that comes too late, is no function, or never gets to run is not lost silently', async () => {
  const { container, reported } = setUp();
  const hooks = await withScope(container, hooksOf);
  failure('transaction-ended', () => hooks.after(() => {}));
  const scope = container.createScope();
  failure('invalid-registration', () => hooksOf(scope).after(Promise.resolve()));
  hooksOf(scope).after(() => {});
  await scope.dispose();
  expect(reported).toMatchObject([{ code: 'not-completed' }]);
});

test('a singleton cannot hold the hooks', () => {
  onlyFault('lifestyle-mismatch', setUp().container.register(Service, needs(commitHooks), { lifestyle: singleton }));
});

describe.each([
  ['joins', {}, write],
  ['has a savepoint', savepoints, write],
  ['does not use the transaction', {}, async () => {}],
])('the after hook of an inner scope that %s', (_name, options, act) => {
  async function run(finish) {
    const { container, store, reported } = setUp(forms.callback(options));
    await withScope(container, async (outer) => {
      await write(outer, 'outer');
      await withScope(outer, (middle) =>
        withScope(middle, (inner) => (hooksOf(inner).after(() => store.log.push('hook')), act(inner, 'inner'))),
      );
      finish();
    }).catch(() => {});
    expect(reported).toEqual([]);
    return store.log;
  }

  test('waits for the outer commit', async () => {
    expect((await run(() => {})).slice(-2)).toEqual(['commit', 'hook']);
  });

  test('is dropped if the outer scope fails', async () => {
    expect(await run(explode)).not.toContain('hook');
  });
});

test("an inner scope's after hook runs when that scope is gone, and can still open a detached one", async () => {
  const { container, store, reported } = setUp();
  container.register(Service, needs(inNewScope(Tx), commitHooks));
  await withScope(container, async (outer) => {
    await write(outer, 'outer');
    await withScope(outer, (inner) => {
      const [inScope, hooks] = inner.get(Service);
      hooks.after(() => inScope((tx) => tx.write('inside')));
      hooks.after(() => inScope((tx) => tx.write('detached'), { detached: true }));
    });
  });
  expect([store.rows, reported]).toMatchObject([['outer', 'detached'], [{ code: 'disposed' }]]);
});

test('the after hook of a savepoint that rolls back is dropped', async () => {
  const [{ container, store }, hook] = [setUp(forms.callback(savepoints)), vi.fn()];
  await withScope(container, async (outer) => {
    await write(outer, 'outer');
    await withScope(outer, (inner) => (hooksOf(inner).after(hook), writeAndFail(inner, 'gin'))).catch(() => {});
  });
  expect(store.rows).toEqual(['outer']);
  expect(hook).not.toHaveBeenCalled();
});

test('an inner scope whose savepoint is being released as the outer one completes keeps its after hook', async () => {
  const [{ container, store }, releasing] = [setUp(forms.callback(savepoints)), gate()];
  store.on.release = () => (releasing.open(), settle());
  let running;
  await withScope(container, async (outer) => {
    await write(outer, 'outer');
    running = withScope(outer, (inner) => (hooksOf(inner).after(() => store.log.push('hook')), write(inner, 'inner')));
    running.catch(() => {});
    await releasing.promise;
  });
  await running;
  expect(store.log.slice(-2)).toEqual(['commit', 'hook']);
});

test('so does one that is still committing a transaction of its own when the outer one has committed', async () => {
  const [{ container, store }, audit, committing, slow] = [setUp(), new Store(), gate(), gate()];
  audit.on.commit = () => (committing.open(), slow.promise);
  container.register(
    Audit,
    useTransaction([], (run) => audit.transaction(run)),
  );
  const outer = container.createScope();
  await write(outer, 'outer');
  const running = withScope(outer, async (inner) => {
    hooksOf(inner).after(() => store.log.push('hook'));
    await inner.getAsync(Audit);
    await write(inner, 'inner');
  });
  await committing.promise;
  await complete(outer);
  slow.open();
  await running;
  expect(store.log.slice(-2)).toEqual(['commit', 'hook']);
});
