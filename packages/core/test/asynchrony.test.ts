import {
  lazyAsync,
  singleton,
  token,
  transient,
  useAsyncFactory,
  useExisting,
  useFactory,
  useValue,
} from '@mortise/core';
import { scoped } from '@mortise/lifestyles';
import { createContainer, failure, gate, rejection, tick, needs } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

const [A, B, C, D] = ['A', 'B', 'C', 'D'].map(token);
const slow = (make = () => ({}), keys = []) =>
  useAsyncFactory(keys, async (...values) => (await tick(), make(...values)));
const once = { lifestyle: singleton };

test.each([singleton, scoped])(
  'concurrent callers share one creation under $name, and a rejection is not cached',
  async (lifestyle) => {
    const make = vi
      .fn(() => ({}))
      .mockImplementationOnce(() => {
        throw new Error('down');
      });
    const scope = createContainer()
      .register(A, slow(make), { lifestyle })
      .register(B, useExisting(A))
      .register(C, needs(B))
      .createScope();
    const errors = await Promise.all([A, C].map((key) => rejection('construction-failed', scope.getAsync(key))));
    expect(errors.map(({ path }) => path)).toEqual([['A'], ['C', 'B', 'A']]);
    const [a, b, [c]] = await Promise.all([A, B, C].map((key) => scope.getAsync(key)));
    expect([a === b, b === c, scope.get(C)[0] === a, make.mock.calls.length]).toEqual([true, true, true, 2]);
  },
);

test('independent dependencies, and the singletons of start, are awaited concurrently', async () => {
  for (const run of [(container) => container.getAsync(C), (container) => container.start()]) {
    const [first, second] = [gate(), gate()];
    const container = createContainer().register(C, needs(A, B));
    container.register(
      A,
      useAsyncFactory([], async () => (first.open(), await second.promise, 1)),
      once,
    );
    container.register(
      B,
      useAsyncFactory([], async () => (second.open(), await first.promise, 2)),
      once,
    );
    await run(container);
    expect(container.get(C)).toEqual([1, 2]);
  }
});

test('get refuses an asynchronous part before constructing anything', async () => {
  const make = vi.fn();
  const container = createContainer()
    .register(A, needs(B, C))
    .register(B, useFactory([], make))
    .register(C, slow(), { lifestyle: scoped });
  await container.createScope().getAsync(A);
  expect(failure('async-dependency', () => container.createScope().get(A)).path).toEqual(['A', 'C']);
  expect(make).toHaveBeenCalledOnce();
});

test('a promise that is the service stays a promise beside asynchronous parts', async () => {
  const promise = Promise.resolve(1);
  const container = createContainer()
    .register(A, useValue(promise))
    .register(B, slow())
    .register(
      C,
      useFactory([B], () => promise),
    );
  const [a, c] = await container.register(D, needs(A, C)).getAsync(D);
  expect([a === promise, c === promise]).toEqual([true, true]);
});

test('a scoped service over an asynchronous singleton is created once, however callers overlap', async () => {
  const container = createContainer().register(A, slow(), once).register(B, needs(A), { lifestyle: scoped });
  const scope = container.createScope();
  const [early, late] = await Promise.all([scope.getAsync(B), container.getAsync(A).then(() => scope.getAsync(B))]);
  expect(early).toBe(late);
});

test('start rejects with the failure, and getAsync never throws', async () => {
  await rejection(
    'construction-failed',
    createContainer()
      .register(
        A,
        slow(() => {
          throw new Error('down');
        }),
        once,
      )
      .start(),
  );
  await rejection('not-registered', createContainer().getAsync(A));
  await rejection('no-scope', createContainer().register(A, slow(), { lifestyle: scoped }).getAsync(A));
});

describe('cycles', () => {
  const follows = (key) => slow((get) => get(), [lazyAsync(key)]);

  test.each([transient, scoped, singleton])('followed after an await are errors under $name', async (lifestyle) => {
    const container = createContainer({ defaultLifestyle: lifestyle }).register(A, follows(B)).register(B, needs(A));
    await rejection('cycle', container.createScope().getAsync(A));
    await rejection('cycle', container.createScope().getAsync(B));
  });

  test('between two creations that began apart are errors', async () => {
    await rejection(
      'cycle',
      createContainer({ defaultLifestyle: singleton }).register(A, follows(B)).register(B, follows(A)).start(),
    );
  });

  test('through a shared holder do not hang, and do not trouble bystanders', async () => {
    const wire = (make) =>
      createContainer({ defaultLifestyle: singleton })
        .register(A, needs(lazyAsync(B)))
        .register(B, slow(make, [A]));
    await rejection('cycle', wire(([get]) => get()).start());
    const [get] = wire(() => ({})).get(A);
    const [first, second] = await Promise.all([get(), get()]);
    expect(first).toBe(second);
  });

  test('are not seen in overlapping resolves of a transient', async () => {
    const container = createContainer()
      .register(
        A,
        slow(() => 1),
      )
      .register(B, follows(A));
    expect(await Promise.all([B, B, A].map((key) => container.getAsync(key)))).toEqual([1, 1, 1]);
  });
});
