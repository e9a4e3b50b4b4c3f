import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { all, append, appendPartitioned, arrayOf, extend } from '@mortise/collections';
import { singleton, token, useFactory } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { ambientScopes, scoped, useScopeValue, withScope } from '@mortise/lifestyles';
import { collectGarbage, createContainer, failure, rejection } from '@mortise/test-helpers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { evaluated, Event, Listener, Sale } from './plug-ins/contracts.ts';
import * as needy from './plug-ins/needy.ts';

class Base {}
const names = (items) => [...items].map((item) => item.constructor.name).join();
const sales = all(Listener.of(Sale));

function withBase() {
  const container = createContainer().use(ambientScopes(new AsyncLocalStorage()));
  append(container, Listener.of(Event), Base);
  return container;
}

function plugIn() {
  return class Extra {
    static provides = [Listener.of(Event)];
    disposals = 0;
    [Symbol.dispose]() {
      this.disposals++;
    }
  };
}

describe('a plug-in for each customer', () => {
  const [Customer, Mediator] = [token('Customer'), token('Mediator')];
  const files = {
    acme: () => import('./plug-ins/acme.ts'),
    globex: () => import('./plug-ins/globex.ts'),
    needy: () => import('./plug-ins/needy.ts'),
    broken: () => import('./plug-ins/broken.ts'),
  };

  function wire(load = (name) => files[name]()) {
    const container = withBase().register(Customer, useScopeValue());
    container.register(
      Mediator,
      useFactory([sales, all(Listener.of(Event))], (sale, event) => ({ sale, event })),
      { lifestyle: singleton },
    );
    const partitions = appendPartitioned(container, Listener, {
      inject: [Customer],
      select: (name) => name,
      load,
      lifestyle: singleton,
    });
    const as = (name, action) => withScope(container, (scope) => action(scope.set(Customer, name)));
    return { container, partitions, as };
  }

  test('is loaded once, on demand, and seen only by its own users of one server', async () => {
    const load = vi.fn((name) => files[name]());
    const { container, as } = wire(load);
    await container.start();
    const server = createServer(async (request, response) => {
      const [, event, name] = request.url.split('/');
      const publish = async () => {
        const seen = [];
        for await (const listener of container.get(Mediator)[event]) seen.push(listener);
        return names(seen);
      };
      response.end(await as(name, publish).catch((error) => error.code));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    expect(evaluated).toEqual([]);

    const expected = Object.entries({
      'sale/acme': 'Base,Acme',
      'sale/globex': 'Base,Globex',
      'event/globex': 'Base',
      sale: 'Base',
      'sale/broken': 'load-failed',
      'sale/needy': 'load-failed',
    });
    const requests = Array.from({ length: 240 }, (_, index) => expected[index % expected.length]);
    const answers = await Promise.all(
      requests.map(async ([path]) => (await fetch(`http://127.0.0.1:${server.address().port}/${path}`)).text()),
    );
    expect(answers).toEqual(requests.map(([, answer]) => answer));
    expect(
      load.mock.calls
        .flat()
        .filter((name) => evaluated.includes(name))
        .sort(),
    ).toEqual(['acme', 'globex']);
    container.verify();
  });

  test('is loaded once for 200 callers at a time, and tried again after a failure', async () => {
    const load = vi.fn(files.acme).mockImplementationOnce(files.needy);
    const { as } = wire(load);
    const array = () => as('acme', (scope) => scope.getAsync(arrayOf(Listener.of(Sale))));
    expect((await rejection('load-failed', array())).cause.code).toBe('not-registered');
    expect(new Set((await Promise.all(Array.from({ length: 200 }, array))).map(names))).toEqual(new Set(['Base,Acme']));
    expect(load).toHaveBeenCalledTimes(2);
  });

  test('can be iterated plainly once preloaded, and unloaded again', async () => {
    const { container, partitions, as } = wire(() => ({ Extra: plugIn() }));
    const plainly = () => as('acme', () => [...container.get(Mediator).sale]);
    await rejection('async-dependency', plainly());
    await partitions.preload('acme');
    const [, extra] = await plainly();
    await partitions.unload('acme');
    expect(extra.disposals).toBe(1);
    await rejection('async-dependency', plainly());
  });
});

describe('a plug-in for everyone', () => {
  test('appears in earlier streams, decorated, without disturbing a pass, and is disposed on removal', async () => {
    const container = withBase();
    decorate(container, Listener, (E) => useFactory([Listener.of(E)], (inner) => ({ inner })));
    const stream = container.get(sales);
    const pass = stream[Symbol.iterator]();
    pass.next();
    const added = extend(container, Listener, { Extra: plugIn() }, { lifestyle: singleton });
    const extra = stream.at(1).inner;
    expect([pass.next().done, names([extra]), container.get(arrayOf(Listener.of(Event)))[1].inner === extra]).toEqual([
      true,
      'Extra',
      true,
    ]);
    await added.dispose();
    await added.dispose();
    expect(stream.length).toBe(1);
    await container.dispose();
    expect(extra.disposals).toBe(1);
  });

  test('is all or nothing', () => {
    const container = withBase();
    expect(failure('load-failed', () => extend(container, Listener, { Extra: plugIn(), ...needy })).message).toContain(
      'Ledger',
    );
    expect(names(container.get(sales))).toBe('Base');
    container.verify();
    failure('not-registered', () => extend(createContainer(), Listener, {}));
  });

  test('leaves a singleton alone while someone else uses it', async () => {
    const [container, Extra] = [withBase(), plugIn()];
    const [first, second] = [1, 2].map(() => extend(container, Listener, { Extra }, { lifestyle: singleton }));
    const extra = container.get(sales).at(1);
    await first.dispose();
    expect([container.get(sales).at(1) === extra, extra.disposals]).toEqual([true, 0]);
    await second.dispose();
    expect(extra.disposals).toBe(1);
  });

  test.each([singleton, scoped])('leaves nothing behind under $name', async (lifestyle) => {
    const container = withBase();
    async function round() {
      const Extra = plugIn();
      await using _added = extend(container, Listener, { Extra }, { lifestyle });
      await withScope(container, () => [...container.get(sales)]);
      return new WeakRef(Extra);
    }
    const refs = [];
    for (let count = 0; count < 200; count++) refs.push(await round());
    await collectGarbage();
    // The engine's inline caches may still hold the last few classes.
    expect(refs.filter((ref) => ref.deref()).length).toBeLessThan(10);
  });
});
