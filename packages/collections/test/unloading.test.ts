import { AsyncLocalStorage } from 'node:async_hooks';
import { all, appendPartitioned, arrayOf, extend, registerCollection } from '@mortise/collections';
import { family, singleton, token, useFactory } from '@mortise/core';
import { ambientScopes, currentScope, scoped, scopeLevel, withScope } from '@mortise/lifestyles';
import { childOf } from '@mortise/modules';
import { createContainer, needs, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

const [Plug, Trigger, Store] = [token('Plug'), token('Trigger'), family('Store')];

function open(close = () => {}) {
  const reported = [];
  const container = createContainer({ onError: (error) => reported.push(error) });
  const connect = vi.fn(() => ({}));
  container.register(Store, () => useFactory([], connect), { lifestyle: singleton, dispose: close });
  registerCollection(container, Plug, []);
  return { container, reported, connect };
}

function load(container, inject, close = () => {}) {
  class Extra {
    static provides = [Plug];
    static inject = inject;
  }
  return extend(container, Plug, { Extra }, { lifestyle: singleton, dispose: close });
}

test('a second call of dispose waits for the first', async () => {
  const [{ container }, log] = [open(), []];
  const plugIn = load(container, [], () => tick(5).then(() => log.push('closed')));
  expect([...container.get(all(Plug))]).toHaveLength(1);
  void plugIn.dispose();
  await plugIn.dispose();
  expect(log).toEqual(['closed']);
});

test('unless it comes from a disposer of that plug-in', async () => {
  const [{ container }, log] = [open(), []];
  const plugIn = load(container, [], async () => {
    await tick();
    await plugIn.dispose();
    log.push('closed');
  });
  expect([...container.get(all(Plug))]).toHaveLength(1);
  await plugIn.dispose();
  expect(log).toEqual(['closed']);
});

test("a plug-in's disposers do not run in the scope of whoever unloads it", async () => {
  const [{ container }, seen] = [open(), []];
  container.use(ambientScopes(new AsyncLocalStorage()));
  const plugIn = load(container, [], () => seen.push(currentScope(container)));
  expect([...container.get(all(Plug))]).toHaveLength(1);
  await withScope(container, () => plugIn.dispose());
  expect(seen).toEqual([undefined]);
});

test("a plug-in's failure is not hidden by that of what it shared with another", async () => {
  const { container, reported } = open(() => expect.fail('store'));
  const slow = load(container, [Store.of(Plug)], () => tick(5).then(() => expect.fail('plug-in')));
  const quick = load(container, [Store.of(Plug)]);
  expect([...container.get(all(Plug))]).toHaveLength(2);
  const [error] = await Promise.all([rejection('disposal-failed', slow.dispose()), quick.dispose()]);
  expect([error, ...reported].map(({ cause }) => cause.errors[0].message)).toEqual(['plug-in', 'store']);
});

test('unloading in the middle of a resolve makes no second instance of what was removed', () => {
  const { container, connect } = open();
  container.register(
    Trigger,
    useFactory([], () => void plugIn.dispose()),
  );
  class First {
    static provides = [Plug];
    static inject = [Store.of(Plug)];
  }
  class Second {
    static provides = [Plug];
    static inject = [Trigger, Store.of(Plug)];
  }
  const plugIn = extend(container, Plug, { First, Second });
  expect([...container.get(all(Plug))]).toHaveLength(2);
  expect(connect).toHaveBeenCalledOnce();
});

test('of two loads that fail in one pass, the second is reported', async () => {
  const { container, reported } = open();
  for (const name of ['tenant', 'region']) {
    appendPartitioned(container, Plug, { inject: [], select: () => name, load: () => expect.fail(name) });
  }
  const error = await rejection('load-failed', container.get(all(Plug))[Symbol.asyncIterator]().next());
  await tick();
  expect([error, ...reported].map(({ cause }) => cause.message)).toEqual(['tenant', 'region']);
});

test('plug-ins may remove each other', async () => {
  const [{ container }, log] = [open(), []];
  const plugIns = [1, 0].map((other) =>
    load(container, [], () => tick().then(() => plugIns[other].dispose().then(() => log.push(other)))),
  );
  expect([...container.get(all(Plug))]).toHaveLength(2);
  await plugIns[0].dispose();
  expect(log).toEqual([0, 1]);
});

describe('a plug-in that open scopes use', () => {
  test.each([
    ['a stream', async (scope) => [...scope.get(all(Plug))]],
    ['an asynchronous pass', (scope) => scope.get(all(Plug))[Symbol.asyncIterator]().next()],
    ['an array', async (scope) => scope.get(arrayOf(Plug))],
  ])('is closed when the last that was handed it through %s has ended', async (_way, use) => {
    const [{ container }, close] = [open(), vi.fn()];
    const plugIn = load(container, [], close);
    const [first, second, idle] = [0, 1, 2].map(() => container.createScope());
    await Promise.all([use(first), use(first), use(second)]);
    await plugIn.dispose();
    await first.dispose();
    expect([close.mock.calls.length, [...idle.get(all(Plug))]]).toEqual([0, []]);
    await second.dispose();
    expect(close).toHaveBeenCalledOnce();
  });

  test("outlasts that scope's disposers, and may be removed from inside it", async () => {
    const [{ container, reported }, log] = [open(), []];
    container.register(Trigger, needs(all(Plug)), {
      lifestyle: scoped,
      dispose: () => tick(5).then(() => log.push('user')),
    });
    const plugIn = load(container, [], () => tick(5).then(() => (log.push('plug-in'), expect.fail('late'))));
    await withScope(container, (scope) => ([...scope.get(Trigger)[0]], plugIn.dispose()));
    await container.dispose({ drain: true }).catch((error) => reported.push(error));
    expect([log, reported]).toMatchObject([['user', 'plug-in'], [{ code: 'disposal-failed' }]]);
  });

  test('stays for a level whose service keeps it, and is closed once by a container that ends first', async () => {
    const [{ container, reported }, close, level] = [open(), vi.fn(), scopeLevel('tenant')];
    container.register(Trigger, needs(arrayOf(Plug)), { lifestyle: level });
    const plugIn = load(container, [], close);
    const tenant = container.createScope({ level });
    await withScope(tenant, (scope) => scope.get(Trigger));
    await plugIn.dispose();
    expect(close).not.toHaveBeenCalled();
    await container.dispose();
    await tenant.dispose().then(() => tick());
    expect([close.mock.calls.length, reported]).toEqual([1, []]);
  });
});

test("a child's scope keeps open what it got from the stream of a shared singleton", async () => {
  const [{ container }, close] = [open(), vi.fn()];
  container.use(ambientScopes(new AsyncLocalStorage())).register(Trigger, needs(all(Plug)), { lifestyle: singleton });
  const child = childOf(container);
  const plugIn = load(container, [], close);
  await withScope(child, async (scope) => {
    const [stream] = scope.get(Trigger);
    expect([...stream]).toHaveLength(1);
    await plugIn.dispose();
    expect(close).not.toHaveBeenCalled();
  });
  await tick();
  expect(close).toHaveBeenCalledOnce();
});
