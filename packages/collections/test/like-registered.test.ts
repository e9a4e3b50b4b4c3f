import { all, append, appendFrom, appendPartitioned, arrayOf, extend, registerCollection } from '@mortise/collections';
import { family, lazy, singleton, token, useAsyncFactory, useFactory, useValue } from '@mortise/core';
import { defineDependency } from '@mortise/core/extend';
import { decorate } from '@mortise/decorators';
import { perResolve, scoped } from '@mortise/lifestyles';
import { createContainer, failure, gate, needs, tick } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';

const [Plug, Work, Store] = [token('Plug'), token('Work'), family('Store')];

function open(options?) {
  const container = createContainer(options);
  registerCollection(container, Plug, []);
  return container;
}

function plugIn(inject = (_self) => [], onDispose = (..._held) => {}) {
  class Extra {
    static provides = [Plug];
    static inject = inject(this);
    constructor(...held) {
      this.held = held;
    }
    [Symbol.asyncDispose] = async () => onDispose(...this.held);
  }
  return { Extra };
}

test('every element of an array shares the per-resolve instance, however it was added', async () => {
  const container = open()
    .register(Work, needs(), { lifestyle: perResolve })
    .register(Map, needs(Work, arrayOf(Plug)));
  const sharers = ([work, items]) => items.filter(({ held }) => held[0] === work).length;
  const partitioned = container.clone();
  appendFrom(
    partitioned,
    Plug,
    useFactory([Work], (work) => [{ held: [work] }]),
  );
  appendPartitioned(partitioned, Plug, { inject: [], select: () => 1, load: () => plugIn(() => [Work]) });
  for (const each of [container, partitioned])
    extend(
      each,
      Plug,
      plugIn(() => [Work]),
    );
  expect([container.get(Map), await partitioned.getAsync(Map), partitioned.get(Map)].map(sharers)).toEqual([1, 3, 3]);
});

test('a singleton plug-in may not stream a scoped one, whichever comes first', () => {
  const reader = plugIn(() => [all(Plug)]);
  reader.Extra.provides = [Work];
  const loads = [
    (c) => extend(c, Work, reader, { lifestyle: singleton }),
    (c) => extend(c, Plug, plugIn(), { lifestyle: scoped }),
  ];
  for (const [first, second] of [loads, loads.toReversed()]) {
    const container = open();
    registerCollection(container, Work, []);
    first(container);
    expect(failure('load-failed', () => second(container)).cause.code).toBe('lifestyle-mismatch');
  }
});

describe('what a template made for a plug-in', () => {
  function wire() {
    const stores = [];
    const make = () => stores[stores.push({ open: true }) - 1];
    const container = open({ defaultLifestyle: singleton }).register(Store, () => useFactory([], make), {
      dispose: (store) => (store.open = false),
    });
    const load = (...args) => [extend(container, Plug, plugIn(...args)), [...container.get(all(Plug))]][0];
    return { container, load, opens: () => stores.map(({ open }) => open) };
  }

  test('goes with the last that uses it, and comes back new', async () => {
    const { load, opens } = wire();
    const [first, second] = [1, 2].map(() => load((self) => [Store.of(self), Store.of(Work)]));
    await first.dispose();
    expect(opens()).toEqual([false, true, true]);
    await second.dispose();
    load(() => [Store.of(Work)]);
    expect(opens()).toEqual([false, false, false, true]);
  });

  test('stays once the application has resolved it', async () => {
    const { container, load, opens } = wire();
    const added = load(() => [Store.of(Work)]);
    const store = container.get(Store.of(Work));
    await added.dispose();
    expect([opens(), container.get(Store.of(Work)) === store]).toEqual([[true], true]);
  });

  test("is there for the plug-in's disposer, even if that is the first to ask", async () => {
    const { load, opens } = wire();
    const seen = [];
    await load(
      (self) => [lazy(Store.of(self))],
      (store) => tick().then(() => seen.push(store().open)),
    ).dispose();
    expect([seen, opens()]).toEqual([[true], [false]]);
  });
});

test('a pass skips an element that was removed while it was being made', async () => {
  const slow = gate();
  const container = open({ defaultLifestyle: singleton }).register(
    Work,
    useAsyncFactory([], () => slow.promise),
  );
  const added = extend(
    container,
    Plug,
    plugIn(() => [Work]),
  );
  const step = container.get(all(Plug))[Symbol.asyncIterator]().next();
  await tick();
  const removal = added.dispose();
  slow.open();
  expect([(await step).done, await removal]).toEqual([true, undefined]);
});

describe('the work grows with', () => {
  test.each([
    [
      'after a refused one',
      (c) =>
        failure('load-failed', () =>
          extend(
            c,
            Plug,
            plugIn(() => [token('Missing')]),
          ),
        ),
    ],
    ['with a decorator', (c) => decorate(c, Plug, needs(Plug))],
    ['when scoped', () => {}, scoped],
  ])('each load and not with the graph, %s', (_, prepare, lifestyle?) => {
    // Whoever walks the whole graph reads this node's edges.
    let visits = 0;
    const watched = defineDependency({
      name: 'watched',
      plan(planner) {
        const node = planner.constant('watched', 1);
        return Object.defineProperty(node, 'deferred', { get: () => (visits++, []) });
      },
    });
    const container = open().register(Work, needs(watched));
    prepare(container);
    const load = () => extend(container, Plug, plugIn(), { lifestyle });
    load();
    visits = 0;
    for (let count = 0; count < 20; count++) load();
    expect(visits).toBe(0);
  });

  test('each index of a stream and not with its length', () => {
    let reads = 0;
    const items = new Proxy(
      Array.from({ length: 100 }, (_, index) => index),
      { get: (list, key) => (/^\d/.test(String(key)) && reads++, list[key]) },
    );
    const container = open();
    append(container, Plug, useValue('first'));
    appendFrom(container, Plug, useValue(items));
    append(container, Plug, useValue('last'));
    const [stream, seen] = [container.get(all(Plug)), []];
    for (let index = 0; index < stream.length; index++) seen.push(stream.at(index));
    expect(reads).toBe(100);
    expect([seen, stream.at(-1), stream.at(-103), stream.at(102)]).toEqual([[...stream], 'last', undefined, undefined]);
  });
});
