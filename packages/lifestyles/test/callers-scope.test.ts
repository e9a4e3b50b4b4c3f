import { AsyncLocalStorage } from 'node:async_hooks';
import { factoryOf } from '@mortise/arguments';
import { all, append, appendFrom, appendPartitioned, arrayOf, extend, registerCollection } from '@mortise/collections';
import { lazy, lazyAsync, singleton, token, useFactory } from '@mortise/core';
import { ambientScopes, current, inNewScope, perResolve, scoped, scopeLevel } from '@mortise/lifestyles';
import { scopeStatus, useScopeValue, withScope } from '@mortise/lifestyles';
import { createContainer, failure, gate, needs, rejection } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';

const tenant = scopeLevel('tenant');
const [Shop, Helper, Carts, User, Prices] = ['Shop', 'Helper', 'Carts', 'User', 'Prices'].map((name) => token(name));
class Cart {}
class Editor {
  static inject = [Cart];
  constructor(readonly cart) {}
}

function open(dependency, { isAmbient = true, ...options } = {}) {
  const container = createContainer()
    .register(Cart, { lifestyle: scoped })
    .register(User, useScopeValue())
    .register(Prices, needs(), { lifestyle: tenant })
    .register(Helper, needs(lazy(Cart)))
    .register(Shop, needs(dependency), { lifestyle: tenant, ...options });
  append(container, Carts, Editor);
  if (isAmbient) container.use(ambientScopes(new AsyncLocalStorage()));
  const level = container.createScope({ level: tenant });
  return { container, level, held: level.get(Shop)[0] };
}

describe.each([
  ['lazy', lazy(Cart), (held) => held()],
  ['lazyAsync', lazyAsync(Cart), (held) => held()],
  ['the lazy function of a transient', Helper, ([held]) => held()],
  ['a run-time factory', factoryOf(Editor), (held) => held({}).cart],
  ['a stream', all(Carts), (held) => held.at(0).cart],
])("a level's service, through %s,", (_name, dependency, cartOf) => {
  const ask = async (held) => cartOf(held);

  test("gets each caller's own instance", async () => {
    const { level, held } = open(dependency);
    const request = () => withScope(level, async (scope) => (await ask(held)) === scope.get(Cart));
    expect(await Promise.all([request(), request()])).toEqual([true, true]);
  });

  test("is refused one from outside the level's scope while inner scopes are open", async () => {
    const { container, level, held } = open(dependency);
    level.createScope();
    await rejection('no-scope', ask(held));
    await rejection(
      'no-scope',
      withScope(container, () => ask(held), { level: tenant }),
    );
  });

  test('is refused one for a caller whose scope has ended', async () => {
    const { level, held } = open(dependency);
    const later = gate();
    const [asked] = await withScope(level, () => [later.promise.then(() => ask(held))]);
    later.open();
    await rejection('disposed', asked);
  });
});

test('without ambient scopes the caller names its scope', () => {
  const { level, held } = open(lazy(Cart), { isAmbient: false });
  const request = level.createScope();
  expect(failure('no-scope', held).message).toContain('.in(scope)');
  expect(held.in(request)).toBe(request.get(Cart));
});

test("with no inner scope open it gets the level's instance", () => {
  const { level, held } = open(lazy(Cart));
  expect(held()).toBe(level.get(Cart));
});

test("what suits the level needs no caller's scope", () => {
  for (const dependency of [Prices, scopeStatus]) {
    const { level, held } = open(lazy(dependency), { isAmbient: false });
    level.createScope();
    expect(held()).toBe(level.get(dependency));
  }
});

test("a suppression keeps the level's own scope", async () => {
  const { level, held } = open(lazy(Cart), { suppress: { 'scoped-in-level': 'one cart for all' } });
  expect(await withScope(level, held)).toBe(level.get(Cart));
});

test("current and inNewScope see the caller's scope", async () => {
  const [reading, opening] = [open(current(User)), open(inNewScope(User))];
  const asAnn = ({ level }, action) => withScope(level, (scope) => (scope.set(User, 'ann'), action()));
  expect([await asAnn(reading, reading.held), reading.held()]).toEqual(['ann', undefined]);
  expect(await asAnn(opening, () => opening.held((user) => user))).toBe('ann');
});

test('a stream of scoped elements cannot be read in a constructor', async () => {
  const container = createContainer()
    .use(ambientScopes(new AsyncLocalStorage()))
    .register(
      Shop,
      useFactory([all(Cart)], (carts) => [...carts]),
      { lifestyle: tenant },
    );
  append(container, Cart, Cart, { lifestyle: scoped });
  await rejection(
    'no-scope',
    withScope(container.createScope({ level: tenant }), (scope) => scope.get(Shop)),
  );
});

test("a scoped service of a level's scope keeps that scope", async () => {
  const { level, held } = open(lazy(Cart), { lifestyle: scoped });
  expect(await withScope(level, held)).toBe(level.get(Cart));
});

describe("an array that a level's service asks for on behalf of an unknown caller", () => {
  class Extra {
    static provides = [Carts];
  }
  function wire(add = () => {}) {
    const container = createContainer().register(Shop, needs(lazyAsync(arrayOf(Carts))), { lifestyle: tenant });
    append(container, Carts, needs());
    add(container);
    const request = container.createScope({ level: tenant }).createScope();
    return { container, request, carts: request.get(Shop)[0] };
  }
  const partitioned = (lifestyle) => (container) =>
    appendPartitioned(container, Carts, { inject: [], select: () => 'acme', load: async () => ({ Extra }), lifestyle });

  test.each([
    ['appendFrom', (container) => appendFrom(container, Carts, needs(), { lifestyle: scoped })],
    ['a partition that this call loads', partitioned(scoped)],
  ])('is refused a scoped element of %s', async (_name, add) => {
    const { request, carts } = wire(add);
    await rejection('no-scope', carts());
    await expect(carts.in(request)).resolves.toBeInstanceOf(Array);
  });

  test('is refused for as long as it has a scoped plug-in', async () => {
    const { container, carts } = wire();
    expect(await carts()).toHaveLength(1);
    const plugIn = extend(container, Carts, { Extra }, { lifestyle: scoped });
    await rejection('no-scope', carts());
    await plugIn.dispose();
    expect(await carts()).toHaveLength(1);
  });

  test('may have elements that suit the level', async () => {
    expect(await wire(partitioned(tenant)).carts()).toHaveLength(2);
  });
});

describe("a transient plug-in in the collection of a level's service", () => {
  class Extra {
    static provides = [Helper];
    static inject = [lazy(Cart)];
    constructor(readonly cart) {}
  }
  function wire(view, options = {}) {
    const container = createContainer()
      .use(ambientScopes(new AsyncLocalStorage()))
      .register(Cart, { lifestyle: scoped })
      .register(Shop, needs(view(Helper)), { lifestyle: tenant, ...options });
    registerCollection(container, Helper, []);
    extend(container, Helper, { Extra });
    const level = container.createScope({ level: tenant });
    const [extra] = level.get(Shop)[0];
    return { level, extra };
  }

  test.each([all, arrayOf])("uses each caller's scope, as an appended element does (%#)", async (view) => {
    const { level, extra } = wire(view);
    expect(await withScope(level, (scope) => extra.cart() === scope.get(Cart))).toBe(true);
  });

  test("keeps the level's own scope under a suppression", async () => {
    const { level, extra } = wire(arrayOf, { suppress: { 'scoped-in-level': 'one cart for all' } });
    expect(await withScope(level, extra.cart)).toBe(level.get(Cart));
  });
});

describe('a per-resolve service', () => {
  const [Shared, Page] = [token('Shared'), token('Page')];
  const wire = (inside, lifestyle, order) =>
    createContainer()
      .register(Cart, { lifestyle: scoped })
      .register(Shared, needs(...inside), { lifestyle: perResolve })
      .register(Shop, needs(Shared), { lifestyle, suppress: { 'lifestyle-mismatch': 'a test' } })
      .register(Page, needs(...order));
  const request = (container) => container.createScope({ level: tenant }).createScope();

  test.each([
    [Shared, Shop],
    [Shop, Shared],
  ])('that is tied to its scope is not shared with a longer-lived one (%#)', (...order) => {
    for (const lifestyle of [tenant, singleton]) {
      const scope = request(wire([lazy(Cart)], lifestyle, order));
      const own = scope.get(Page)[order.indexOf(Shared)];
      const [kept] = scope.get(Shop);
      expect(own[0]()).toBe(scope.get(Cart));
      failure('no-scope', kept[0]);
    }
  });

  test('that is not is shared by the whole call', () => {
    const [own, [kept]] = request(wire([], tenant, [Shared, Shop])).get(Page);
    expect(own).toBe(kept);
  });
});
