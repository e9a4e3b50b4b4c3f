import { all, appendPartitioned, extend, registerCollection } from '@mortise/collections';
import { family, singleton, token, useFactory } from '@mortise/core';
import { createContainer, rejection, tick } from '@mortise/test-helpers';
import { expect, test, vi } from 'vitest';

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
