import { manage, startApplication } from '@mortise/application';
import { withInit } from '@mortise/arguments';
import { all, append, extend } from '@mortise/collections';
import { family, lazy, singleton, token, useAsyncFactory } from '@mortise/core';
import { statusOf } from '@mortise/core/extend';
import { scoped, scopeLevel, scopePool, withScope } from '@mortise/lifestyles';
import { childOf } from '@mortise/modules';
import { createContainer, failure, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { useTransaction } from '@mortise/transactions';
import { afterEach, describe, expect, test, vi } from 'vitest';

const [Pool, Cache, Repository, Billing, Server, Tx] = ['Pool', 'Cache', 'Repository', 'Billing', 'Server', 'Tx'].map(
  token,
);
const never = () => gate().promise;
const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);
afterEach(() => void vi.useRealTimers());

/** A container with a managed pool. */
function wire() {
  const [events, reported] = [[], []];
  const container = createContainer({ defaultLifestyle: singleton, onError: (error) => reported.push(error) });
  /** Notes the event only after a wait, so that whatever does not await it shows. */
  const note = (event) => async () => void (await tick(1), events.push(event));
  const add = (key, dependencies = [], hooks = {}) => {
    container.register(key, needs(...dependencies));
    manage(container, key, { start: note(`+${key.name}`), stop: note(`-${key.name}`), ...hooks });
  };
  const flushing = (key, dependencies, lifestyle = singleton) =>
    container.register(key, needs(...dependencies), { lifestyle, dispose: note(`flush ${key.name}`) });
  add(Pool);
  return { container, events, reported, note, add, flushing };
}

describe('a service starts before', () => {
  test('the withInit of a consumer, whose own start and whose consumers follow', async () => {
    const { container, events, note, add } = wire();
    class Catalogue {
      static inject = [Pool];
    }
    container.register(Catalogue, withInit(Catalogue, note('init')));
    manage(container, Catalogue, { start: note('+Catalogue') });
    add(Billing, [Catalogue]);
    add(Server, [], { ingress: true });
    await using _ = await startApplication(container);
    expect(events).toEqual(['+Pool', 'init', '+Catalogue', '+Billing', '+Server']);
  });

  test.each([
    ['another factory', Repository],
    ['a lazy function', lazy(Pool)],
  ])('a factory that reaches it through %s', async (_name, dependency) => {
    const { container, events, note } = wire();
    container.register(Repository, useAsyncFactory([Pool], note('factory')));
    container.register(Cache, useAsyncFactory([dependency], note('cache')));
    await using _ = await startApplication(container);
    expect([events[0], events.includes('cache')]).toEqual(['+Pool', true]);
  });

  test('the factory of an ingress service, and ingress still starts last', async () => {
    const { container, events, note } = wire();
    container.register(Server, useAsyncFactory([Pool], note('server made')));
    container.register(Cache, useAsyncFactory([Server], note('consumer made')));
    manage(container, Server, { ingress: true, start: note('+Server') });
    await using _ = await startApplication(container);
    expect(events).toEqual(['+Pool', 'server made', 'consumer made', '+Server']);
  });

  test('a factory that fails, which stops it again and gives that error', async () => {
    const { container, events, add } = wire();
    container.register(
      Cache,
      useAsyncFactory([Pool], () => Promise.reject(new Error('no such table'))),
    );
    add(Billing, [Cache]);
    await expect(startApplication(container)).rejects.toThrow(/Cache[^]*no such table/);
    expect([events, container.disposed]).toEqual([['+Pool', '-Pool'], true]);
  });

  test('a factory that is stuck, which the deadline names', async () => {
    vi.useFakeTimers();
    const { container, events } = wire();
    container.register(Cache, useAsyncFactory([Pool], never));
    const failed = rejection('aborted', startApplication(container, { startTimeout: 100 }));
    await pass(200);
    expect([(await failed).pending, events]).toEqual([['Cache'], ['+Pool', '-Pool']]);
  });
});

describe('a service stops after', () => {
  test('its consumers have stopped and been disposed, and before what it does not know of', async () => {
    const { container, events, note, flushing } = wire();
    flushing(Repository, [Pool]);
    flushing(Billing, [lazy(Repository)]);
    flushing(Cache, []);
    manage(container, Billing, { stop: note('-Billing') });
    await (await startApplication(container)).stop();
    expect(events).toEqual(['+Pool', '-Billing', 'flush Billing', 'flush Repository', '-Pool', 'flush Cache']);
  });

  test('a consumer that it has in common with an independent service, and what lies between', async () => {
    const { container, events, add, flushing } = wire();
    add(Cache);
    flushing(Repository, [Cache]);
    flushing(Billing, [Pool, Repository]);
    await (await startApplication(container)).stop();
    expect(events.filter((event) => /Billing|Repository|-Cache/.test(event))).toEqual([
      'flush Billing',
      'flush Repository',
      '-Cache',
    ]);
    expect(events.indexOf('-Pool')).toBeGreaterThan(events.indexOf('flush Billing'));
  });

  test("a family's member that was first asked for at run time", async () => {
    const { container, events, note } = wire();
    const Store = family('Store');
    container.register(Store, () => needs(Pool), { dispose: note('flush Store') });
    const application = await startApplication(container);
    container.get(Store.of(Billing));
    await application.stop();
    expect(events).toEqual(['+Pool', 'flush Store', '-Pool']);
  });

  test('a plug-in, and the service that holds its collection', async () => {
    const { container, events, note, add } = wire();
    const Plugin = token('Plugin');
    append(container, Plugin, needs());
    add(Billing, [all(Plugin)]);
    const application = await startApplication(container);
    class Audit {
      static provides = [Plugin];
      static inject = [Pool];
    }
    extend(container, Plugin, { Audit }, { lifestyle: singleton, dispose: note('flush plug-in') });
    expect([...container.get(all(Plugin))]).toHaveLength(2);
    await application.stop();
    expect(events.slice(2)).toEqual(['-Billing', 'flush plug-in', '-Pool']);
  });

  test('a plug-in that was already being unloaded', async () => {
    const { container, events } = wire();
    const Plugin = token('Plugin');
    append(container, Plugin, needs());
    const application = await startApplication(container);
    class Audit {
      static provides = [Plugin];
      static inject = [Pool];
    }
    const dispose = () => tick(30).then(() => events.push('flush plug-in'));
    const plugIn = extend(container, Plugin, { Audit }, { lifestyle: singleton, dispose });
    expect([...container.get(all(Plugin))]).toHaveLength(2);
    void plugIn.dispose();
    await application.stop();
    expect(events.slice(1)).toEqual(['flush plug-in', '-Pool']);
  });

  test('the scope of a tenant that an earlier hook has used', async () => {
    const { container, events, add, flushing } = wire();
    const tenant = scopeLevel('tenant');
    flushing(Repository, [Pool], tenant);
    const tenants = scopePool(container, { level: tenant });
    add(Billing, [Pool], { stop: () => tenants.use('acme', (scope) => scope.get(Repository)) });
    await (await startApplication(container)).stop();
    expect(events.slice(2)).toEqual(['flush Repository', '-Pool']);
  });

  test('a disposer that fails, which is reported', async () => {
    const { container, events } = wire();
    container.register(Repository, needs(Pool), { dispose: () => Promise.reject(new Error('disk full')) });
    const { message } = await rejection('stop-failed', (await startApplication(container)).stop());
    expect([message, events.at(-1)]).toEqual([expect.stringMatching(/Repository: disk full/), '-Pool']);
  });
});

test('a hook keeps what it can reach, and is refused a consumer that has been disposed', async () => {
  const { container, events, add, flushing } = wire();
  flushing(Repository, [Cache]);
  flushing(Billing, [Cache]);
  add(Cache, [lazy(Repository)], {
    stop([repository]) {
      events.push(repository().length, failure('disposed', () => container.get(Billing)).code);
    },
  });
  const application = await startApplication(container);
  container.get(Billing);
  await application.stop();
  expect(events.filter((event) => !/Pool|\+/.test(event))).toEqual([
    'flush Billing',
    1,
    'disposed',
    'flush Repository',
  ]);
});

describe('at three quarters of the stopTimeout', () => {
  async function running(configure = () => {}) {
    vi.useFakeTimers();
    const wired = wire();
    const { container, note, flushing } = wired;
    const steps = { begin: () => ({}), commit: note('commit'), rollback: note('rollback') };
    container.register(Tx, useTransaction([Pool], steps));
    flushing(Repository, [Pool]);
    configure(wired);
    const starting = startApplication(container, { stopTimeout: 800 });
    await pass(10);
    wired.events.length = 0;
    return { ...wired, application: await starting };
  }

  test.each([
    ['the container', (container) => container],
    ['a child', (container) => childOf(container)],
  ])('work in a scope of %s rolls back, and the flush is still awaited', async (_name, choose) => {
    const { container, application, events, reported } = await running();
    const resumed = gate();
    const signals = [];
    const work = withScope(choose(container), async (scope) => {
      await scope.getAsync(Tx);
      signals.push(statusOf(scope).signal);
      await resumed.promise;
    });
    const failed = rejection('aborted', application.stop());
    await pass(599);
    expect([events, signals[0].aborted]).toEqual([[], false]);
    await pass(20);
    expect([events, signals[0].aborted]).toEqual([['rollback', 'flush Repository', '-Pool'], true]);
    expect(await failed).toMatchObject({ pending: ['1 open scope'], errors: [], cause: { name: 'TimeoutError' } });
    resumed.open();
    await rejection('aborted', work);
    expect(reported).toEqual([]);
  });

  test('work without a transaction is not told that it has succeeded', async () => {
    const { container, application } = await running();
    const work = rejection(
      'aborted',
      withScope(container, () => tick(700)),
    );
    const failed = rejection('aborted', application.stop());
    await pass(700);
    expect((await work).message).toMatch(/no longer waits for this scope/);
    await failed;
  });

  test('a commit that has begun is finished', async () => {
    const Slow = token('Slow');
    const { container, application, events } = await running((wired) => {
      const commit = () => tick(630).then(wired.note('commit'));
      wired.container.register(Slow, useTransaction([Pool], { begin: () => ({}), commit, rollback() {} }));
    });
    const work = withScope(container, (scope) => scope.getAsync(Slow).then(() => 'saved'));
    const failed = rejection('aborted', application.stop());
    await pass(690);
    await failed;
    expect([await work, events]).toEqual(['saved', ['commit', 'flush Repository', '-Pool']]);
  });

  test('a stuck ingress service, disposer and waitUntil are all named, and leave time for the flush', async () => {
    const { container, application, events } = await running(({ add, container }) => {
      add(Server, [], { ingress: true, stop: never });
      container.register(Cache, needs(), { lifestyle: scoped, dispose: never });
    });
    container.createScope().get(Cache);
    statusOf(container.createScope()).waitUntil(never());
    const failed = rejection('aborted', application.stop());
    await pass(720);
    expect(events).toEqual(['flush Repository', '-Pool']);
    expect((await failed).pending).toEqual(['Server', '2 open scopes', 'work under waitUntil', 'Cache']);
  });

  test.each([
    ['a handler', never],
    ['work under waitUntil', (scope) => statusOf(scope).waitUntil(never())],
  ])("%s that is stuck costs neither its tenant's flush nor the whole deadline", async (_name, action) => {
    const tenant = scopeLevel('tenant');
    const { container, application, events } = await running(({ flushing }) => flushing(Cache, [Pool], tenant));
    const tenants = scopePool(container, { level: tenant });
    tenants.use('acme', (scope) => (scope.get(Cache), action(scope))).catch(() => {});
    const failed = rejection('aborted', application.stop());
    await pass(670);
    await failed;
    expect(events).toEqual(['flush Cache', 'flush Repository', '-Pool']);
  });

  test('an ingress hook that begins only then is named if it does not finish', async () => {
    const { application } = await running(({ add }) => {
      add(Billing, [], { ingress: true, stop: never });
      add(Server, [Billing], { ingress: true, stop: never });
    });
    const failed = rejection('aborted', application.stop());
    await pass(720);
    expect((await failed).pending).toEqual(['Server', 'Billing']);
  });

  test('a flush that is under way is left alone', async () => {
    const { application, events } = await running(({ add, container }) => {
      const stop = () => withScope(container, (scope) => scope.getAsync(Tx).then(() => tick(750)));
      add(Billing, [Pool], { stop });
    });
    const stopped = application.stop();
    await pass(790);
    await stopped;
    expect(events).toEqual(['commit', 'flush Repository', '-Pool']);
  });
});

test('with unreadyFor it is not ready but serves on, and the stopTimeout begins afterwards', async () => {
  vi.useFakeTimers();
  const { container, events, add } = wire();
  add(Server, [], { ingress: true });
  const starting = startApplication(container, { unreadyFor: 5000, stopTimeout: 100 });
  await pass(10);
  const application = await starting;
  const stopped = application.stop();
  await pass(4999);
  expect(await application.health()).toMatchObject({ status: 'stopping', ready: false });
  expect([await withScope(container, () => 'served'), events]).toEqual(['served', ['+Pool', '+Server']]);
  await pass(10);
  await stopped;
  expect(events.slice(2)).toEqual(['-Server', '-Pool']);
});

test.each([-1, Infinity, '5'])('unreadyFor cannot be %s', async (unreadyFor) => {
  const { message } = await rejection('invalid-registration', startApplication(createContainer(), { unreadyFor }));
  expect(message).toContain('unreadyFor');
});
