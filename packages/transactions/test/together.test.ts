import { AsyncLocalStorage } from 'node:async_hooks';
import { lazy, singleton, token, useFactory } from '@mortise/core';
import { defineLifestyle } from '@mortise/core/extend';
import { decorate } from '@mortise/decorators';
import {
  ambientScopes,
  currentScope,
  customLifestyle,
  inNewScope,
  scoped,
  scopeLevel,
  useScopeValue,
  withScope,
} from '@mortise/lifestyles';
import { gate, needs, rejection, tick } from '@mortise/test-helpers';
import { isolate } from '@mortise/testing';
import { commitHooks, useTransaction } from '@mortise/transactions';
import { describe, expect, test, vi } from 'vitest';
import { explode, forms, savepoints, Session, setUp, Store, Tx, write } from './store.ts';

const [Tenant, Router, Bus] = [token('Tenant'), token('Router'), token('Bus')];

describe('an inner scope with another scope value', () => {
  const inAnother = (container) =>
    withScope(container, async (outer) => {
      await write(outer.set(Tenant, 'a'), 'outer');
      await withScope(outer, (inner) => write(inner.set(Tenant, 'b'), 'inner'));
    });
  const routed = (...more) => {
    const transaction = useTransaction([Store, Router, ...more], (store, ...rest) => store.transaction(rest.at(-1)));
    const { container, store } = setUp(transaction);
    container.use(ambientScopes(new AsyncLocalStorage())).register(Tenant, useScopeValue());
    return { container: container.register(Router, needs(lazy(Tenant)), { lifestyle: singleton }), store };
  };

  test('is refused if a singleton below the transaction can look that up', async () => {
    const { container, store } = routed();
    const { message } = await rejection('lifestyle-mismatch', inAnother(container));
    expect([message, store.rows]).toEqual([expect.stringContaining('add Tenant'), []]);
  });

  test('has a transaction of its own once the value is listed', async () => {
    const { container, store } = routed(Tenant);
    await inAnother(container);
    expect(store.rows).toEqual(['inner', 'outer']);
  });

  describe.each(['a cache', 'places'])('and a lifestyle with %s for each tenant', (form) => {
    function wire(...more) {
      const Connector = token('Connector');
      const transaction = useTransaction([Connector, ...more], ([store], ...rest) => store.transaction(rest.at(-1)));
      const { container, store } = setUp(transaction);
      const kept = new Map();
      const keptFor = (scope, make) =>
        kept.get(scope.get(Tenant)) ?? kept.set(scope.get(Tenant), make()).get(scope.get(Tenant));
      const lifestyle =
        form === 'places'
          ? defineLifestyle({
              name: 'per tenant',
              keep: 'scope',
              place: (scope, places) => keptFor(scope, () => places.open()),
            })
          : customLifestyle('per tenant', (create) => () => keptFor(currentScope(container), create));
      container
        .use(ambientScopes(new AsyncLocalStorage()))
        .register(Tenant, useScopeValue())
        .register(Router, needs(), { lifestyle })
        .register(Connector, needs(Store, Router), { lifestyle: scoped });
      return { container, store };
    }

    test('is refused, since it may be on another database', async () => {
      const { container, store } = wire();
      const { message } = await rejection('lifestyle-mismatch', inAnother(container));
      expect([message, store.rows]).toEqual([expect.stringContaining('another Router'), []]);
    });

    test('has a transaction of its own once the value is listed', async () => {
      const { container, store } = wire(Tenant);
      await inAnother(container);
      expect(store.rows).toEqual(['inner', 'outer']);
    });

    test('joins if the tenant is the same', async () => {
      const { container, store } = wire();
      await withScope(container, async (outer) => {
        await write(outer.set(Tenant, 'a'), 'outer');
        await withScope(outer, (inner) => write(inner, 'inner'));
        expect(store.rows).toEqual([]);
      });
      expect(store.rows).toEqual(['outer', 'inner']);
    });
  });

  test('has a transaction of its own if a decorator depends on that', async () => {
    const { container, store } = setUp();
    decorate(
      container.register(Tenant, useScopeValue()),
      Tx,
      useFactory([Tx, Tenant], (tx) => tx),
      { lifestyle: scoped },
    );
    await inAnother(container);
    expect(store.rows).toEqual(['inner', 'outer']);
  });
});

test('a call that was under way when a savepoint began is not lost in silence', async () => {
  const { container, store } = setUp(forms.callback(savepoints));
  const running = withScope(container, async (outer) => {
    const session = Object.assign(await outer.getAsync(Tx), {
      async save(row) {
        await tick(5);
        Session.prototype.write.call(this, row);
      },
    });
    const optional = (inner) => inner.getAsync(Tx).then(() => tick(15).then(explode));
    await Promise.all([session.save('order'), withScope(outer, optional).catch(() => {})]);
  });
  await rejection('commit-failed', running);
  expect(store.rows).toEqual([]);
});

test("the inner scope of a level's service joins its caller's transaction", async () => {
  const [{ container, store }, level] = [setUp(), scopeLevel('tenant')];
  container.use(ambientScopes(new AsyncLocalStorage())).register(Bus, needs(inNewScope(Tx)), { lifestyle: level });
  const request = withScope(container.createScope({ level }), async (scope) => {
    await write(scope, 'order');
    await scope.get(Bus)[0]((session) => session.write('command'));
    explode();
  });
  await expect(request).rejects.toThrow();
  expect(store.rows).toEqual([]);
});

test('a drain admits the detached scope of a request, and waits for it, but not one of a stranger', async () => {
  const [{ container, store, reported }, go] = [setUp(), gate()];
  container.register(Bus, needs(inNewScope(Tx)));
  const audit = ([inScope]) => inScope((session) => session.write('audit'), { detached: true });
  const stranger = container.get(Bus);
  const request = withScope(container, async (scope) => {
    scope.get(commitHooks).after(() => audit(scope.get(Bus)));
    await go.promise.then(() => write(scope, 'order'));
  });
  const drained = container.dispose({ drain: true });
  await rejection('disposed', audit(stranger));
  go.open();
  await Promise.all([request, drained]);
  expect([store.rows, reported]).toEqual([['order', 'audit'], []]);
});

test('a unit test gets a stub of the hooks', async () => {
  class Checkout {
    static inject = [commitHooks];
    constructor(hooks) {
      hooks.after(explode);
    }
  }
  await using isolated = isolate(Checkout, { mock: vi.fn });
  expect(isolated.stubOf(commitHooks).after.mock.calls).toEqual([[explode]]);
});
