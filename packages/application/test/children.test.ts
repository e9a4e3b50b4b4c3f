import { AsyncLocalStorage } from 'node:async_hooks';
import { Application, manage, startApplication } from '@mortise/application';
import { all, append, arrayOf } from '@mortise/collections';
import { singleton, token, transient, useAsyncFactory, useExisting, useFactory, useValue } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { ambientScopes, current, inNewScope, useScopeValue, withScope } from '@mortise/lifestyles';
import { childOf } from '@mortise/modules';
import { createContainer, failure, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';

const names = ['Pool', 'Url', 'Theme', 'Db', 'Worker', 'Endpoint', 'Server', 'User', 'Other'];
const [Pool, Url, Theme, Db, Worker, Endpoint, Server, User, Other] = names.map((name) => token(name));

function wire() {
  const events = [];
  const noting = (name) => ({ start: () => void events.push(`+${name}`), stop: () => void events.push(`-${name}`) });
  const parent = createContainer({ defaultLifestyle: singleton })
    .use(ambientScopes(new AsyncLocalStorage()))
    .register(User, useScopeValue())
    .register(Url, useValue('main'))
    .register(Theme, useValue('plain'))
    .register(Pool, needs(Url, current(User)));
  return { parent, events, noting };
}
const changing = (key, container) => childOf(container).register(key, useValue('other'), { replace: true });
const run = async (container) => (await startApplication(container)).stop();

describe('a child neither starts nor stops what it shares', () => {
  test.each([
    ['behind a logger', () => Pool, () => {}],
    ['under its own decorator', () => Pool, (child) => decorate(child, Pool, needs(Pool), { lifestyle: singleton })],
    [
      "under the parent's decorator",
      (c) => (decorate(c, Pool, needs(Pool, Theme), { lifestyle: singleton }), Pool),
      () => {},
    ],
    [
      'behind an alias',
      (c) => c.register(Db, useExisting(Pool)) && Db,
      (child) => decorate(child, Pool, needs(Pool), { lifestyle: singleton }),
    ],
    [
      'as an element',
      (c) => (append(c, Worker, needs()), all(Worker)),
      (child) => decorate(child, Worker, needs(Worker), { lifestyle: singleton }),
    ],
    [
      'if it is asynchronous',
      (c) =>
        c.register(
          Db,
          useAsyncFactory([], async () => ({})),
        ) && Db,
      () => {},
    ],
    [
      'through a factory that passes it on',
      (c) =>
        c.register(
          Db,
          useFactory([Pool, Theme], (pool) => pool),
        ) && Db,
      () => {},
    ],
    [
      'as a value that it initializes',
      (c) => c.register(Db, useValue({})) && Db,
      (child) => child.initialize(Db, () => {}),
    ],
  ])('%s', async (_name, managedKey, change) => {
    const { parent, events, noting } = wire();
    manage(parent, managedKey(parent), noting('it'));
    const application = await startApplication(parent);
    const child = changing(Theme, parent);
    change(child);
    await run(child.clone());
    const own = await startApplication(child);
    await run(childOf(child));
    expect((await own.health()).ready).toBe(true);
    await own.stop();
    expect(events).toEqual(['+it']);
    await application.stop();
    expect(events).toEqual(['+it', '-it']);
  });

  test('but it runs the elements that it adds', async () => {
    const { parent, events } = wire();
    append(parent, Worker, useValue('one'));
    manage(parent, all(Worker), { start: (name) => void events.push(name) });
    await startApplication(parent);
    const child = childOf(parent);
    append(child, Worker, useValue('two'));
    await startApplication(child);
    expect([events, child.get(arrayOf(Worker))]).toEqual([
      ['one', 'two'],
      ['one', 'two'],
    ]);
  });

  test('and builds its own of what only it starts', async () => {
    const { parent, events, noting } = wire();
    const [starting, checking] = [childOf(parent), childOf(parent)];
    manage(starting, Pool, noting('Pool'));
    manage(checking, Pool, { health: () => true });
    expect([starting, checking].map((child) => child.get(Pool) === parent.get(Pool))).toEqual([false, true]);
    await run(starting);
    expect(events).toEqual(['+Pool', '-Pool']);
  });
});

describe('a child hands out no managed service unstarted', () => {
  test.each([
    ['a dependency', (parent) => changing(Url, parent)],
    ['the service', (parent) => childOf(parent).register(Pool, needs(), { replace: true })],
    ['it to a value', (parent) => changing(Pool, parent)],
    ['an initializer', (parent) => childOf(parent).initialize(Pool, () => {})],
  ])('if it has changed %s, until its application starts', async (_name, makeChild) => {
    const { parent, events, noting } = wire();
    manage(parent.register(Db, needs(Pool), { lifestyle: transient }), Pool, noting('Pool'));
    await startApplication(parent);
    const child = makeChild(parent);
    child.verify();
    expect(child.get(Theme)).toBe('plain');
    const error = failure('not-started', () => child.get(Db));
    expect([error.path, error.message]).toEqual([['Db', 'Pool'], expect.stringContaining('startApplication(child)')]);
    await rejection('not-started', child.getAsync(Pool));
    failure('not-started', () => childOf(child).get(Pool));
    await startApplication(child);
    expect([events, child.get(Db)[0] === parent.get(Pool)]).toEqual([['+Pool', '+Pool'], false]);
    expect(childOf(child).get(Pool)).toBe(child.get(Pool));
  });

  test('if the service opens scopes', async () => {
    const { parent, noting } = wire();
    manage(parent.register(Worker, needs(inNewScope(Pool))), Worker, noting('Worker'));
    await startApplication(parent);
    failure('not-started', () => childOf(parent).get(Worker));
  });

  test('except where no application runs', () => {
    const { parent, noting } = wire();
    manage(parent, Pool, noting('Pool'));
    expect([changing(Url, parent).get(Pool)[0], childOf(parent).get(Pool)[0]]).toEqual(['other', 'main']);
  });

  test.each([
    ['its own', needs(Pool, Theme)],
    ['a shared', needs(Pool)],
  ])('it does not start if %s service needs one that the parent has not started', async (_name, provider) => {
    const { parent, events, noting } = wire();
    manage(parent.register(Db, provider), Pool, noting('Pool'));
    await expect(startApplication(changing(Theme, parent))).rejects.toThrow('startApplication(parent)');
    expect([events, parent.disposed]).toEqual([[], false]);
  });

  test('if nothing needs that, the child is ready while the parent runs it', async () => {
    const { parent, noting } = wire();
    manage(parent, Pool, noting('Pool'));
    const child = childOf(parent);
    const own = await startApplication(child);
    const status = async () => (await own.health()).services.Pool.status;
    failure('not-started', () => child.get(Pool));
    expect([await status(), (await own.health()).ready]).toEqual(['starting', false]);
    const application = await startApplication(parent);
    expect([await status(), child.get(Pool) === parent.get(Pool)]).toEqual(['up', true]);
    await application.stop();
    expect(await status()).toBe('stopped');
  });

  test("a parent's hook may start a child", async () => {
    const { parent, events, noting } = wire();
    manage(parent.register(Worker, needs(Pool)), Worker, { start: () => run(childOf(parent)) });
    manage(parent, Pool, noting('Pool'));
    await run(parent);
    expect(events).toEqual(['+Pool', '-Pool']);
  });
});

test("a child's services get its own Application, but a service that the parent runs stays the parent's", async () => {
  const { parent, events, noting } = wire();
  parent.register(Endpoint, needs(Application)).register(Server, needs(Endpoint));
  manage(parent, Server, { ...noting('Server'), ingress: true });
  const application = await startApplication(parent);
  const child = childOf(parent).register(Other, needs());
  manage(child, Other, { health: () => false });
  const own = await startApplication(child);
  expect([child.get(Endpoint)[0] === own, child.get(Server) === parent.get(Server)]).toEqual([true, true]);
  expect([(await own.health()).ready, (await application.health()).ready]).toEqual([false, true]);
  const grandchild = childOf(child);
  expect([grandchild.get(Endpoint)[0] === own, grandchild.get(Server) === parent.get(Server)]).toEqual([false, true]);
  await child.get(Endpoint)[0].stop();
  expect([events, parent.disposed]).toEqual([['+Server'], false]);
});

test("a parent stops its services after its children's scopes have ended", async () => {
  const { parent, events, noting } = wire();
  manage(parent, Pool, noting('Pool'));
  const [application, work] = [await startApplication(parent), gate()];
  const request = withScope(childOf(parent), () => work.promise.then(() => events.push('done')));
  const stopped = application.stop();
  await tick();
  work.open();
  await Promise.all([request, stopped]);
  expect(events).toEqual(['+Pool', 'done', '-Pool']);
});
