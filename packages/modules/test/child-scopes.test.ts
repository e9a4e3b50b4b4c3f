import { AsyncLocalStorage } from 'node:async_hooks';
import { lazy, singleton, token, transient, useAsyncFactory, useFactory, useValue } from '@mortise/core';
import { hostOf, nestIn, outerOf } from '@mortise/core/extend';
import { decorate } from '@mortise/decorators';
import { ambientScopes, current, customLifestyle, enterScope, inNewScope, scoped } from '@mortise/lifestyles';
import { scopeLevel, scopePool, useScopeValue, withScope } from '@mortise/lifestyles';
import { childOf, defineModule, install } from '@mortise/modules';
import { collectGarbage, createContainer, failure, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';

const [User, Logger, Pool, Seen, Other] = ['User', 'Logger', 'Pool', 'Seen', 'Other'].map((name) => token(name));

/** Its Logger is the function that `current` gives, and Seen is what that gave while it was built. */
function createParent({ isAmbient = true } = {}) {
  const parent = createContainer({ defaultLifestyle: singleton });
  if (isAmbient) parent.use(ambientScopes(new AsyncLocalStorage()));
  return parent
    .register(User, useScopeValue())
    .register(
      Logger,
      useFactory([current(User)], (user) => user),
    )
    .register(Pool, needs(Logger))
    .register(
      Seen,
      useFactory([Logger], (user) => user()),
      { lifestyle: transient },
    );
}
const as = (user, container, action) => withScope(container, (scope) => action(scope.set(User, user)));

describe('a singleton that reaches a scope only through current', () => {
  test('is shared with children, grandchildren and their clones, and sees their scopes', async () => {
    const parent = createParent();
    const child = childOf(parent);
    const family = [parent, child, childOf(child), child.clone()];
    expect(new Set(family.map((each) => each.get(Pool))).size).toBe(1);
    const user = parent.get(Logger);
    const seen = family.map((each, index) => as(index, each, () => tick().then(() => user())));
    expect([await Promise.all(seen), user()]).toEqual([[0, 1, 2, 3], undefined]);
  });

  test('sees the scope that was entered last, and no value from one around that', async () => {
    const parent = createParent();
    const [child, user] = [childOf(parent), parent.get(Logger)];
    await as('ann', parent, async (outer) => {
      await as('bob', child, async (inner) => {
        expect([user(), outer.get(Seen), await outer.getAsync(Seen), user()]).toEqual(['bob', 'ann', 'ann', 'bob']);
        expect(await enterScope(outer, () => tick().then(() => user()))).toBe('ann');
        expect(await as('cat', childOf(parent), () => [user(), inner.get(Seen)])).toEqual(['cat', 'bob']);
        expect(await withScope(parent, () => user())).toBe(undefined);
      });
      expect([await withScope(child, () => user()), user()]).toEqual([undefined, 'ann']);
    });
  });

  test.each([true, false])("sees a child's scope that is named (ambient scopes: %s)", async (isAmbient) => {
    const parent = createParent({ isAmbient });
    const [scope, user] = [childOf(parent).createScope().set(User, 'bob'), parent.get(Logger)];
    await as('ann', parent, async () => {
      expect([scope.get(Logger), scope.get(Seen), await scope.getAsync(Seen)]).toEqual([user, 'bob', 'bob']);
    });
    expect([user.in(scope), user()]).toEqual(['bob', undefined]);
    await scope.dispose();
    expect(user.in(scope)).toBe(undefined);
  });

  test("sees a module's private value", async () => {
    const Logging = defineModule('Logging', { exports: [Logger] }, (inside) => {
      inside.register(User, useScopeValue()).register(Logger, needs(current(User)), { lifestyle: singleton });
    });
    const parent = install(createContainer().use(ambientScopes(new AsyncLocalStorage())), Logging);
    const logger = await as(
      'bob',
      childOf(parent),
      (scope) => (expect(scope.get(Logger)[0]()).toBe('bob'), scope.get(Logger)),
    );
    expect(logger).toBe(parent.get(Logger));
  });

  test("of a child sees neither a sibling's scope nor the parent's", async () => {
    const parent = createParent();
    const user = childOf(parent)
      .register(Other, needs(current(User)))
      .get(Other)[0];
    for (const other of [parent, childOf(parent), createParent()]) {
      await as('ann', other, (scope) => {
        expect(user()).toBe(undefined);
        failure('invalid-registration', () => user.in(scope));
      });
    }
  });

  test("a scoped service of the parent keeps its own user inside a child's scope", async () => {
    const parent = createParent().register(Other, needs(current(User)), { lifestyle: scoped });
    const seen = await as('ann', parent, (scope) => as('bob', childOf(parent), () => scope.get(Other)[0]()));
    expect(seen).toBe('ann');
  });

  test.each([
    ['a factory', useFactory([Logger], (user) => [user()]), singleton],
    ['a timer', useFactory([Logger], (user) => [tick().then(() => user())]), singleton],
    ['an asynchronous factory', useAsyncFactory([Logger], (user) => tick().then(() => [user()])), singleton],
    ['a custom lifestyle', useFactory([Logger], (user) => [user()]), customLifestyle('fresh', (create) => create)],
  ])("shows nobody's value to %s that outlives the scope", async (name, provider, lifestyle) => {
    for (const [asked, open] of ['01', '10', '12', '11']) {
      for (const verb of name.includes('asynchronous') ? ['getAsync'] : ['get', 'getAsync']) {
        const parent = createParent();
        const family = [parent, childOf(parent), childOf(parent)];
        family[asked].register(Other, provider, { lifestyle });
        expect(await as('ann', family[open], async () => (await family[asked][verb](Other))[0])).toBe(undefined);
      }
    }
  });
});

describe('a child builds its own of a singleton', () => {
  const ownSource = () => {
    const store = new AsyncLocalStorage();
    return { current: () => store.getStore(), run: (scope, action) => store.run(scope, action) };
  };

  test.each([
    ['if only it has ambient scopes', (parent) => childOf(parent).use(ambientScopes(new AsyncLocalStorage()))],
    [
      'if the ambient source keeps containers apart',
      (parent) => childOf(parent.use({ name: 'own', ambient: ownSource })),
    ],
  ])('%s', async (_name, makeChild) => {
    const child = makeChild(createParent({ isAmbient: false }));
    expect(await as('bob', child, () => child.get(Logger)())).toBe('bob');
  });

  test('if the scope value is decorated', async () => {
    const child = childOf(createParent());
    decorate(
      child,
      User,
      useFactory([User], (user) => `${user}!`),
      { lifestyle: scoped },
    );
    expect(await as('bob', child, () => child.get(Logger)())).toBe('bob!');
  });

  test('that makes readers of the scope later', async () => {
    const parent = createParent().register(Other, needs(current(User)), { lifestyle: transient });
    const child = childOf(parent.register(Map, needs(lazy(Other))).register(Set, needs(lazy(Pool))));
    expect(await as('ann', parent, () => as('bob', child, () => child.get(Map)[0]()[0]()))).toBe('bob');
    expect(child.get(Set)).toBe(parent.get(Set));
  });

  test('that opens scopes, even for a transient', async () => {
    const child = childOf(createParent().register(Other, needs(inNewScope(Seen))));
    expect(await as('bob', child, () => child.get(Other)[0]((seen) => seen))).toBe('bob');
  });
});

describe("a parent's drain", () => {
  const tenant = scopeLevel('tenant');

  test.each([
    ['a child', (parent) => childOf(parent)],
    ['a grandchild', (parent) => childOf(childOf(parent))],
    ['a clone of a child', (parent) => childOf(parent).clone()],
  ])('waits for the scopes of %s, and refuses new ones', async (_name, descend) => {
    const events = [];
    const parent = createParent().register(Other, needs(), { dispose: () => events.push('closed') });
    const [child, work] = [descend(parent), gate()];
    const request = withScope(child, async (scope) => {
      scope.get(Other);
      await work.promise;
      events.push('done');
    });
    const disposal = parent.dispose({ drain: true });
    await tick();
    failure('disposed', () => child.createScope());
    work.open();
    await Promise.all([request, disposal]);
    expect(events).toEqual(['done', 'closed']);
  });

  test("lets a request go on in a child's scope or pool, and has the child's pools close", async () => {
    const parent = createParent();
    const child = childOf(parent);
    const [pool, work] = [scopePool(child, { level: tenant }), gate()];
    await pool.use('idle', () => {});
    const request = withScope(parent, async () => {
      await work.promise;
      return [await withScope(child, () => 1), await pool.use('late', () => 2)];
    });
    const disposal = parent.dispose({ drain: true });
    await tick();
    work.open();
    expect(await Promise.all([request, disposal])).toEqual([[1, 2], undefined]);
  });

  test("names a child's scope that is overdue, even if a change to the child has failed since", async () => {
    const parent = createParent();
    const child = childOf(childOf(parent));
    const scope = child.createScope();
    expect(() =>
      install(
        child,
        defineModule('Broken', { exports: [Other] }, () => {}),
      ),
    ).toThrow();
    const error = await rejection('aborted', hostOf(parent).drain({ signal: AbortSignal.timeout(1) }));
    expect(error.pending).toEqual(['1 open scope']);
    await scope.dispose();
    await hostOf(parent).drain();
  });

  test("is not a child's drain", async () => {
    const parent = createParent();
    const scopes = [parent.createScope(), childOf(parent).createScope()];
    await childOf(parent).dispose({ drain: true });
    expect(scopes.map(({ disposed }) => disposed)).toEqual([false, false]);
  });

  test('keeps no child whose scopes have ended', async () => {
    const parent = createParent();
    const useChild = async () => {
      const child = childOf(parent);
      const pool = scopePool(child, { level: tenant });
      await pool.use('acme', (scope) => scope.get(Seen));
      await pool.evict('acme');
      return new WeakRef(child);
    };
    const reference = await useChild();
    await collectGarbage();
    expect([reference.deref(), parent.disposed]).toEqual([undefined, false]);
  });
});

test('nestIn refuses a circle, and a container that is in use', () => {
  const [outer, inner, used] = [0, 1, 2].map(() => hostOf(createContainer().register(Other, useValue(1))));
  nestIn(inner, outer);
  expect([outerOf(inner) === outer, outerOf(outer)]).toEqual([true, undefined]);
  used.container.get(Other);
  for (const [host, around] of [
    [outer, inner],
    [outer, outer],
    [used, outer],
  ]) {
    failure('invalid-registration', () => nestIn(host, around));
  }
});
