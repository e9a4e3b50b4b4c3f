import { all, append, appendPartitioned, arrayOf, extend, registerCollection } from '@mortise/collections';
import { lazy, lazyAsync, singleton, token, transient, useAsyncFactory, useFactory } from '@mortise/core';
import { perResolve, scoped, useScopeValue } from '@mortise/lifestyles';
import { createContainer, failure, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { afterEach, describe, expect, test, vi } from 'vitest';

const [Boot, Helper, Listener, Depth] = ['Boot', 'Helper', 'Listener', 'Depth'].map(token);
const helper = useFactory([lazyAsync(Boot)], (run) => ({ run }));
const boot = (dependency, use) => useAsyncFactory([dependency], async (held) => (await tick(), use(held)));
const singletons = () => createContainer({ defaultLifestyle: singleton });
afterEach(() => void (vi.restoreAllMocks(), vi.useRealTimers()));

class PlugIn {
  static provides = [Listener];
  static inject = [Boot];
}
const partition = { inject: [], select: () => 'acme', load: () => ({ PlugIn }) };

async function runAll(items) {
  for await (const item of items) await item.run?.();
}

function withBus(before = (_container) => {}) {
  const container = singletons().register(Helper, needs(all(Listener)));
  registerCollection(container, Listener, []);
  return container.register(
    Boot,
    boot(Helper, ([listeners]) => (before(container), runAll(listeners))),
  );
}

test.each([
  [
    'lazy',
    () =>
      singletons()
        .register(Helper, helper)
        .register(
          Boot,
          boot(lazy(Helper), (get) => get().run()),
        ),
  ],
  [
    'lazyAsync',
    () =>
      singletons()
        .register(Helper, helper)
        .register(
          Boot,
          boot(lazyAsync(Helper), async (get) => (await get()).run()),
        ),
  ],
  ['a stream', (c = singletons()) => (append(c, Helper, helper), c.register(Boot, boot(all(Helper), runAll)))],
  ['extend', (c = withBus()) => (extend(c, Listener, { PlugIn }), c)],
  ['extend in the factory', () => withBus((c) => extend(c, Listener, { PlugIn }))],
  ['a partition', (c = withBus()) => (appendPartitioned(c, Listener, partition), c)],
  [
    'an array of partitions',
    (c = createContainer()) => (
      appendPartitioned(c, Listener, {
        ...partition,
        load: () => ({
          PlugIn: class extends PlugIn {
            static inject = [Helper];
          },
        }),
      }),
      c
        .register(
          Helper,
          boot(lazyAsync(arrayOf(Listener)), (get) => get()),
        )
        .register(
          Boot,
          boot(lazyAsync(Helper), (get) => get()),
          { lifestyle: singleton },
        )
    ),
  ],
])('a factory that waits for itself through %s fails', async (_, wire) => {
  await rejection('cycle', wire().start());
});

test.each([singleton, scoped])(
  'a bystander waits under $name, however long and whoever made the holder',
  async (defaultLifestyle) => {
    vi.useFakeTimers();
    for (const first of [Helper, Boot]) {
      const slow = gate();
      const container = createContainer({ defaultLifestyle }).register(Helper, helper);
      const scope = container
        .register(
          Boot,
          useAsyncFactory([Helper], () => slow.promise),
        )
        .createScope();
      const calls = [scope.getAsync(first), scope.getAsync(Boot), scope.get(Helper).run()];
      await vi.advanceTimersByTimeAsync(3_600_000);
      slow.open('ready');
      expect((await Promise.all(calls)).slice(1)).toEqual(['ready', 'ready']);
    }
  },
);

describe.each([transient, scoped])('a factory under $name', (lifestyle) => {
  const wire = (provide, next) => {
    const at = (depth) => container.createScope().set(Depth, depth)[provide === useFactory ? 'get' : 'getAsync'](Boot);
    const container = createContainer().register(Depth, useScopeValue());
    container.register(
      Boot,
      provide([Depth], (depth) => (depth ? at(next(depth)) : 'bottom')),
      { lifestyle },
    );
    return at;
  };

  test.each([useFactory, useAsyncFactory])('may resolve its own key in another scope: %#', async (provide) => {
    expect(await wire(provide, (depth) => depth - 1)(3)).toBe('bottom');
  });

  test('fails with cycle if that has no end', () => {
    failure('cycle', () => wire(useFactory, (depth) => depth)(1));
  });
});

test('only a graph with a lazy cycle asks the runtime who is calling', async () => {
  const asked = vi.spyOn(process, 'getBuiltinModule');
  const wire = (target) =>
    singletons()
      .register(Helper, needs())
      .register(
        Boot,
        boot(lazyAsync(target), () => 1),
      );
  await wire(Helper).start();
  expect(asked).not.toHaveBeenCalled();
  await wire(Boot).start();
  expect(asked).toHaveBeenCalledWith('node:async_hooks');
});

describe('where the runtime cannot tell', () => {
  const untracked = () => (vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined), singletons());

  test("a factory's own lazy function is still found out", async () => {
    await rejection(
      'cycle',
      untracked()
        .register(
          Boot,
          boot(lazyAsync(Boot), (get) => get()),
        )
        .start(),
    );
  });

  test('the caller of a shared one waits, and a signal names it', async () => {
    const container = untracked()
      .register(Helper, helper)
      .register(
        Boot,
        boot(Helper, ({ run }) => run()),
      );
    expect((await rejection('aborted', container.start({ signal: AbortSignal.timeout(20) }))).pending).toEqual([
      'Boot',
    ]);
  });
});

test.each([
  [perResolve, perResolve],
  [transient, perResolve],
  [perResolve, transient],
])('a lazy cycle through what lasts for one call is found at once: %#', async (first, second) => {
  const make = vi.fn(async (again) => (await tick(), make.mock.calls.length < 5 && again()));
  const container = createContainer().register(Boot, useAsyncFactory([lazyAsync(Helper)], make), { lifestyle: first });
  await rejection('cycle', container.register(Helper, needs(Boot), { lifestyle: second }).getAsync(Boot));
  expect(make).toHaveBeenCalledOnce();
});
