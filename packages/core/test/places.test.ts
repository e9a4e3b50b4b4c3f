import { AsyncLocalStorage } from 'node:async_hooks';
import { append, arrayOf } from '@mortise/collections';
import { lazy, singleton, token, useAsyncFactory, useExisting, useFactory } from '@mortise/core';
import { defineLifestyle, invalid } from '@mortise/core/extend';
import { ambientScopes, currentScope, customLifestyle, scoped, withScope } from '@mortise/lifestyles';
import { createContainer, failure, gate, needs, onlyFault, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

const [A, B, C] = ['A', 'B', 'C'].map(token);

describe('a lifestyle that names an outer scope', () => {
  const outermost = defineLifestyle({
    name: 'outermost',
    keep: 'scope',
    place: function top(scope) {
      return scope?.parent ? top(scope.parent) : scope?.level && scope;
    },
    mayHold: ({ keep }) => keep !== 'scope',
    open(parent) {
      if (parent) throw invalid('It must be outermost.', 'Open it on the container.');
    },
  });

  test.each([useFactory, useAsyncFactory])(
    'has that scope build, keep and dispose the instance: %#',
    async (provide) => {
      const log = [];
      const container = createContainer().use(ambientScopes(new AsyncLocalStorage()));
      container.register(
        A,
        provide([B], () => ({ builtIn: currentScope(container) })),
        { lifestyle: outermost, dispose: () => log.push('a') },
      );
      container.register(B, needs(), { dispose: () => log.push('b') });
      const outer = container.createScope({ level: outermost });
      const [first, second] = await Promise.all([1, 2].map(() => withScope(outer, (inner) => inner.getAsync(A))));
      expect([first === second, first.builtIn === outer, outer.get(A) === first, log]).toEqual([true, true, true, []]);
      await outer.dispose();
      expect(log).toEqual(['a', 'b']);
    },
  );

  test('fails where there is none, and may refuse to open', () => {
    const container = createContainer().register(A, needs(B)).register(B, needs(), { lifestyle: outermost });
    for (const from of [container, container.createScope()])
      expect(failure('no-scope', () => from.get(A)).path).toEqual(['A', 'B']);
    failure('invalid-registration', () => container.createScope().createScope({ level: outermost }));
  });

  test('says what it may hold, which is checked through transients', () => {
    const holding = (inner, lifestyle) =>
      createContainer()
        .register(A, needs(B), { lifestyle: outermost })
        .register(B, needs(inner))
        .register(C, needs(), { lifestyle });
    expect(onlyFault('lifestyle-mismatch', holding(C, scoped)).path).toEqual(['A', 'B', 'C']);
    for (const container of [holding(C, outermost), holding(C, singleton), holding(lazy(C), scoped)])
      container.verify();
  });
});

describe('a place that a lifestyle opens', () => {
  function wire(provider) {
    const [log, current] = [[], { place: undefined }];
    const lifestyle = defineLifestyle({ name: 'renewable', place: (_, places) => (current.place ??= places.open()) });
    const container = createContainer().register(A, provider, { lifestyle, dispose: (it) => log.push(it) });
    container.register(
      B,
      useFactory([], () => 'singleton'),
      { lifestyle: singleton, dispose: (it) => log.push(it) },
    );
    return { container, log, current };
  }

  test('is disposed when the lifestyle says, or else with the container, each instance once', async () => {
    let count = 0;
    const { container, log, current } = wire(useFactory([B], () => count++));
    expect([await withScope(container, (scope) => scope.get(A)), container.get(A)]).toEqual([0, 0]);
    await Promise.all([current.place.dispose(), current.place.dispose()]);
    failure('disposed', () => container.get(A));
    current.place = undefined;
    expect(container.get(A)).toBe(1);
    await container.dispose();
    expect(log).toEqual([0, 1, 'singleton']);
  });

  test('waits for an instance that is on its way', async () => {
    const slow = gate();
    const { container, log, current } = wire(useAsyncFactory([B], () => slow.promise));
    const all = Promise.all([container.getAsync(A), current.place.dispose(), container.dispose()]);
    await tick();
    slow.open('late');
    await all;
    expect(log).toEqual(['late', 'singleton']);
  });

  test('disposes its own instance, once that has arrived, and neither waits for nor touches that of another', async () => {
    const arrivals = [gate(), gate(), gate()];
    const queue = [...arrivals];
    const { container, log, current } = wire(useAsyncFactory([], () => queue.shift().promise));
    const places = arrivals.map(() => ((current.place = undefined), void container.getAsync(A), current.place));
    arrivals[0].open('first');
    const disposal = places[1].dispose();
    await tick();
    arrivals[1].open('second');
    await disposal;
    expect(log).toEqual(['second']);
  });

  test('is named if it is given again after its disposal, which also took an undefined instance', async () => {
    const { container, log, current } = wire(useFactory([], () => {}));
    container.get(A);
    await current.place.dispose();
    const { message, path } = failure('disposed', () => container.get(A));
    expect([log, path]).toEqual([[undefined], ['A']]);
    expect(message).toMatch(/renewable .* A [^]*Fix: \w/);
  });

  test('can be disposed while other kinds of service exist, or are on their way', async () => {
    const { container, log, current } = wire(useFactory([], () => 'placed'));
    container.register(
      C,
      useFactory([], () => 'transient'),
      { dispose: (it) => log.push(it) },
    );
    const Slow = token('Slow');
    void container
      .register(
        Slow,
        useAsyncFactory([], () => gate().promise),
      )
      .getAsync(Slow);
    for (const key of [A, B, C]) container.get(key);
    await current.place.dispose();
    expect(log).toEqual(['placed']);
  });

  test('may by default hold only singletons, and be held by none', () => {
    onlyFault('lifestyle-mismatch', wire(needs(C)).container.register(C, needs()));
    onlyFault('lifestyle-mismatch', wire(needs()).container.register(C, needs(A), { lifestyle: singleton }));
  });
});

test.each([
  ['invalid-registration', () => ({})],
  ['invalid-registration', () => null],
  ['invalid-registration', () => createContainer().createScope()],
  ['construction-failed', () => expect.fail('broken')],
])('a wrong answer is %s, with the path: %#', async (code, place) => {
  for (const keep of ['scope', 'custom']) {
    const container = createContainer()
      .register(A, needs(B))
      .register(B, needs(), { lifestyle: defineLifestyle({ name: 'odd', keep, place }) });
    for (let run = 0; run < 3; run++)
      expect(failure(code, () => container.createScope().get(A)).path).toEqual(['A', 'B']);
  }
});

test("get goes by the caller's own instance of a custom lifestyle, and asks for it once", async () => {
  let [tenant, asked, built] = ['a', 0, 0];
  const perTenant = customLifestyle('per-tenant', (create) => {
    const kept = new Map();
    return () => (asked++, kept.get(tenant) ?? kept.set(tenant, create()).get(tenant));
  });
  const container = createContainer().register(
    A,
    useAsyncFactory([], async () => tenant),
    { lifestyle: perTenant },
  );
  container
    .register(
      B,
      useFactory([], () => built++),
    )
    .register(C, needs(B, A));
  await container.getAsync(A);
  tenant = 'b';
  failure('async-dependency', () => container.get(C));
  const pending = rejection('async-dependency', Promise.all([container.getAsync(A), (async () => container.get(A))()]));
  [tenant, asked] = ['a', 0];
  expect([container.get(C), asked]).toEqual([[0, 'a'], 1]);
  await pending;
});

test('a lifestyle may ask the container for services', () => {
  const lifestyle = defineLifestyle({
    name: 'configured',
    place: (_, { container, call }) => container.get(B) && call,
  });
  const container = createContainer().register(A, needs(), { lifestyle }).register(B, needs()).register(C, needs(A, A));
  expect(new Set(container.get(C)).size).toBe(1);
});

test('a lifestyle is asked once for each consumer of an asynchronous service', async () => {
  let asked = 0;
  const lifestyle = defineLifestyle({ name: 'fresh', place: (_, places) => (asked++, places.open()) });
  const container = createContainer()
    .register(
      A,
      useAsyncFactory([], async () => ({})),
      { lifestyle },
    )
    .register(B, needs(A, A));
  expect([new Set(await container.getAsync(B)).size, asked]).toEqual([2, 2]);
});

test('another scope is not given what the scope of its place has closed', () => {
  const lifestyle = defineLifestyle({ name: 'outer', keep: 'scope', place: () => outer });
  const container = createContainer().register(A, needs(), { lifestyle, dispose() {} });
  const [outer, other] = [container.createScope(), container.createScope()];
  outer.own({ [Symbol.dispose]: () => other.get(A) });
  other.get(A);
  expect(failure('disposal-failed', () => outer.disposeSync()).cause.errors).toMatchObject([{ code: 'disposed' }]);
});

test('a lifestyle with keep: scope may name a place that is no scope', () => {
  let place;
  const lifestyle = defineLifestyle({ name: 'shared', keep: 'scope', place: (_, places) => (place ??= places.open()) });
  const container = createContainer().register(A, needs(), { lifestyle });
  expect(new Set([1, 2, 3].map(() => container.createScope().get(A))).size).toBe(1);
});

test.each(['scope', 'custom'])('what place throws under keep: %s names the lifestyle, at any resolve', (keep) => {
  const cause = new Error('no tenant');
  const place = () => {
    throw cause;
  };
  const container = createContainer().register(A, needs(B));
  container.register(B, needs(), { lifestyle: defineLifestyle({ name: 'per tenant', keep, place }) });
  for (let run = 0; run < 4; run++) {
    const error = failure('construction-failed', () => container.createScope().get(A));
    expect([error.path, error.cause]).toEqual([['A', 'B'], cause]);
    expect(error.message).toContain('The lifestyle per tenant threw: no tenant');
  }
});

test('disposing a place leaves the instance of another alone, even if it is the same value', async () => {
  const [opened, release] = [[], vi.fn()];
  const lifestyle = defineLifestyle({ name: 'leased', place: (_, places) => opened[opened.push(places.open()) - 1] });
  const container = createContainer().register(
    A,
    useFactory([], () => 'lease'),
    { lifestyle, dispose: release },
  );
  expect([container.get(A), container.get(A)]).toEqual(['lease', 'lease']);
  await opened[0].dispose();
  await opened[0].dispose();
  expect(release).toHaveBeenCalledTimes(1);
  await container.dispose();
  expect(release).toHaveBeenCalledTimes(2);
});

describe('the place that is being filled', () => {
  /** Each scope gets an opened place. `fillings` lists what the lifestyle was told without a scope. */
  function perScope() {
    const [opened, fillings] = [new Map(), []];
    const lifestyle = defineLifestyle({
      name: 'opened for each scope',
      keep: 'scope',
      mayHold: ({ keep }) => keep !== 'scope',
      place(scope, places) {
        if (scope === undefined) return (fillings.push(places.filling), places.filling);
        expect(places.filling).toBeUndefined();
        return opened.get(scope) ?? opened.set(scope, places.open()).get(scope);
      },
    });
    return { lifestyle, fillings };
  }

  const ways = {
    directly: (container) => container.register(C, useExisting(B)),
    'through a transient': (container) =>
      container.register(
        C,
        useFactory([B], (b) => b),
      ),
    'through an asynchronous transient': (container) =>
      container.register(
        C,
        useAsyncFactory([B], (b) => tick().then(() => b)),
      ),
    'through an array': (container) => {
      append(container, Map, useExisting(B));
      container.register(
        C,
        useFactory([arrayOf(Map)], ([b]) => b),
      );
    },
  };

  describe.each([useFactory, useAsyncFactory])('%#', (provide) => {
    test.each(Object.keys(ways))('keeps a dependency with its consumer, %s, in concurrent scopes', async (way) => {
      const { lifestyle } = perScope();
      const container = createContainer()
        .register(A, needs(C), { lifestyle })
        .register(
          B,
          provide([], () => ({})),
          { lifestyle },
        );
      ways[way](container);
      const scopes = [container.createScope(), container.createScope()];
      const [[first], [second]] = await Promise.all(scopes.map((scope) => scope.getAsync(A)));
      expect(first).not.toBe(second);
      expect([scopes[0].get(B) === first, scopes[1].get(B) === second]).toEqual([true, true]);
    });
  });

  test('is known while a synchronous resolve looks whether it must wait', async () => {
    const { lifestyle } = perScope();
    const container = createContainer()
      .register(A, needs(B), { lifestyle })
      .register(
        B,
        useAsyncFactory([], async () => ({})),
        { lifestyle },
      );
    const scope = container.createScope();
    failure('async-dependency', () => scope.get(A));
    const b = await scope.getAsync(B);
    expect(scope.get(A)[0]).toBe(b);
  });

  test('is undefined for a direct resolve, and for a lazy function that is called later', () => {
    const { lifestyle, fillings } = perScope();
    const container = createContainer()
      .register(A, needs(lazy(B)), { lifestyle })
      .register(B, needs(), { lifestyle });
    failure('no-scope', () => container.get(B));
    failure('no-scope', container.createScope().get(A)[0]);
    expect(fillings).toEqual([undefined, undefined]);
  });
});

test('an opened place is disposed outside the scope of whoever disposes it', async () => {
  const seen = [];
  let place;
  const lifestyle = defineLifestyle({ name: 'opened', place: (_, places) => (place ??= places.open()) });
  const container = createContainer().use(ambientScopes(new AsyncLocalStorage()));
  const dispose = async () => void seen.push(currentScope(container), await tick().then(() => currentScope(container)));
  container.register(A, needs(), { lifestyle, dispose }).get(A);
  await withScope(container, () => place.dispose());
  expect(seen).toEqual([undefined, undefined]);
});
