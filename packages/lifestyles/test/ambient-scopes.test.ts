import { AsyncLocalStorage } from 'node:async_hooks';
import { lazy, singleton, token, useAsyncFactory, useFactory } from '@mortise/core';
import { ambientScopes, currentScope, enterScope, scoped, useScopeValue, withScope } from '@mortise/lifestyles';
import { clsHookedStore } from '@mortise/lifestyles/cls-hooked';
import { collectGarbage, createContainer, failure, gate, tick } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

class Work {}
const [User, Service] = [token('User'), token('Service')];

describe.each([
  ['AsyncLocalStorage', () => new AsyncLocalStorage()],
  ['cls-hooked', () => clsHookedStore('tests')],
])('ambient scopes over %s', (_name, createStore) => {
  const wire = (store = createStore()) =>
    createContainer().use(ambientScopes(store)).register(Work, { lifestyle: scoped }).register(User, useScopeValue());

  test('follow their flow, so a singleton sees the current user, and leak to nobody', async () => {
    const container = wire().register(
      Service,
      useFactory([lazy(User)], (user) => user),
      { lifestyle: singleton },
    );
    const users = Array.from({ length: 50 }, (_, index) => index);
    const running = users.map((user) =>
      withScope(container, async (scope) => (scope.set(User, user), await tick(user % 5), container.get(Service)())),
    );
    expect(currentScope(container)).toBeUndefined();
    expect(await Promise.all(running)).toEqual(users);
    failure('no-scope', container.get(Service));
  });

  test('give each message of a queue a fresh scope', async () => {
    const container = wire();
    const works = [];
    for (let message = 0; message < 3; message++) works.push(await withScope(container, () => container.get(Work)));
    expect(new Set(works).size).toBe(3);
  });

  test('nest without sharing, and an explicit scope outranks them', async () => {
    const container = wire().register(
      Service,
      useFactory([], () => container.get(Work)),
    );
    await withScope(container, async (outer) => {
      const explicit = container.createScope();
      expect(await withScope(container, () => container.get(Work))).not.toBe(outer.get(Work));
      expect(explicit.get(Service)).toBe(explicit.get(Work));
      expect(await enterScope(explicit, async () => (await tick(), container.get(Work)))).toBe(explicit.get(Work));
      expect([container.get(Work) === outer.get(Work), explicit.disposed]).toEqual([true, false]);
    });
  });

  test('keep two containers on one store apart', async () => {
    const store = createStore();
    const [a, b] = [wire(store), wire(store)];
    await withScope(a, async (scope) => {
      failure('no-scope', () => b.get(Work));
      await withScope(b, (other) =>
        expect([currentScope(a) === scope, currentScope(b) === other]).toEqual([true, true]),
      );
    });
  });

  test('are hidden from singletons and from the work that they start', async () => {
    const container = wire().register(
      Service,
      useAsyncFactory([], async () => (await tick(), [currentScope(container)])),
      { lifestyle: singleton },
    );
    const Timer = token('Timer');
    container.register(
      Timer,
      useFactory([], () => tick().then(() => [currentScope(container)])),
      { lifestyle: singleton },
    );
    await withScope(container, async (scope) => {
      expect([await container.getAsync(Service), await container.get(Timer)]).toEqual([[undefined], [undefined]]);
      expect(currentScope(container)).toBe(scope);
    });
  });

  test('do not move a lazy function that was built in a scope', async () => {
    const container = wire();
    const scope = container.createScope();
    const later = enterScope(scope, () => container.get(lazy(Work)));
    expect(await withScope(container, () => later())).toBe(scope.get(Work));
  });

  test('refuse work that outlives them, and free their instances', async () => {
    const container = wire();
    const { promise, open } = gate();
    let late, ref;
    await withScope(container, () => {
      ref = new WeakRef(Object.assign(container.get(Work), { pending: tick() }));
      late = promise.then(() => failure('disposed', () => container.get(Work)));
    });
    await collectGarbage();
    expect(ref.deref()).toBeUndefined();
    open();
    await late;
  });
});

test.each(['Bun', 'Deno'])('cls-hooked is refused on %s', (runtime) => {
  vi.stubGlobal(runtime, {});
  expect(failure('invalid-registration', clsHookedStore).message).toContain('AsyncLocalStorage');
  vi.unstubAllGlobals();
});

test('a factory that calls the container after an await gets the scope that was asked, not the ambient one', async () => {
  const [Name, Copy] = [token('Name'), token('Copy')];
  const container = createContainer().use(ambientScopes(new AsyncLocalStorage())).register(Name, useScopeValue());
  container.register(
    Copy,
    useAsyncFactory([], async () => (await tick(), container.get(Name))),
    { lifestyle: scoped },
  );
  const named = container.createScope().set(Name, 'named');
  const seen = await withScope(container, async (outer) => {
    outer.set(Name, 'outer');
    return [await named.getAsync(Copy), container.get(Name)];
  });
  expect(seen).toEqual(['named', 'outer']);
});

test('requests that wait for one singleton each go on in their own context', async () => {
  const [Pool, Seen, store] = [token('Pool'), token('Seen'), new AsyncLocalStorage()];
  const container = createContainer().register(
    Pool,
    useAsyncFactory([], () => tick(5)),
    { lifestyle: singleton },
  );
  container.register(
    Seen,
    useFactory([Pool], () => store.getStore()),
  );
  const requests = ['a', 'b', 'c'].map((name) => store.run(name, () => container.getAsync(Seen)));
  expect(await Promise.all(requests)).toEqual(['a', 'b', 'c']);
});

test('a value of the application in the same store is no scope', () => {
  const store = new AsyncLocalStorage();
  const container = createContainer().use(ambientScopes(store));
  expect(store.run({ others: null }, () => currentScope(container))).toBeUndefined();
});
