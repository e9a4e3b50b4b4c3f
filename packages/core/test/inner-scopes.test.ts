import { token, useFactory } from '@mortise/core';
import { scoped, useScopeValue, withScope } from '@mortise/lifestyles';
import { collectGarbage, createContainer, failure, gate, rejection, tick } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

const [User, Work] = [token('User'), token('Work')];

function wire(dispose = (_user) => {}) {
  return createContainer()
    .register(User, useScopeValue())
    .register(
      Work,
      useFactory([User], (user) => ({ user })),
      { lifestyle: scoped, dispose: ({ user }) => dispose(user) },
    );
}

test.each(['ann', undefined])('an inner scope sees the value %s, may shadow it, and has its own instances', (user) => {
  const outer = wire().createScope();
  const [plain, shadowing] = [outer.createScope().createScope(), outer.createScope().set(User, 'bob')];
  expect([outer.has(User), plain.has(User), shadowing.has(User)]).toEqual([false, false, true]);
  outer.set(User, user);
  expect([plain.has(User), plain.get(Work).user, shadowing.get(Work).user, outer.get(User)]).toEqual([
    true,
    user,
    'bob',
    user,
  ]);
  expect([plain.get(Work) === outer.get(Work), shadowing.parent === outer, outer.parent]).toEqual([
    false,
    true,
    undefined,
  ]);
  failure('invalid-registration', () => outer.has(Work));
});

test.each(['dispose', 'disposeSync'])(
  '%s ends the open inner scopes first, newest first, whichever fails',
  async (verb) => {
    const log = [];
    const outer = wire((user) => (log.push(user), user === 'b' && expect.fail('b'))).createScope();
    outer.onEnd(() => log.push('callback'));
    const inner = ['a', 'b'].map((user) => outer.createScope().set(User, user));
    for (const scope of [...inner, outer.set(User, 'outer')]) scope.get(Work);
    await rejection('disposal-failed', (async () => outer[verb]())());
    expect([log, inner.map(({ disposed }) => disposed)]).toEqual([
      ['b', 'a', 'callback', 'outer'],
      [true, true],
    ]);
    failure('disposed', () => outer.createScope());
  },
);

test('it waits for one that is ending already, and its signal reaches that', async () => {
  const log = [];
  const outer = wire((user) => (log.push(user), user === 'inner' && gate().promise))
    .createScope()
    .set(User, 'outer');
  const inner = outer.createScope().set(User, 'inner');
  for (const scope of [outer, inner]) scope.get(Work);
  const controller = new AbortController();
  const ends = [inner.dispose(), outer.dispose({ signal: controller.signal })].map((end) => rejection('aborted', end));
  await tick();
  expect(log).toEqual(['inner']);
  controller.abort();
  expect([(await Promise.all(ends))[1].pending, log]).toEqual([['Work'], ['inner', 'outer']]);
});

test('what a factory passes on from an outer scope stays with that', async () => {
  let disposals = 0;
  const container = wire().register(
    Map,
    useFactory([User], (user) => user),
    { lifestyle: scoped },
  );
  const outer = container.createScope().set(User, { [Symbol.dispose]: () => disposals++ });
  await withScope(outer, (inner) => inner.get(Map));
  expect(disposals).toBe(0);
});

test('an outer scope lets go of an inner one that has ended', async () => {
  const outer = wire().createScope();
  const ref = await withScope(outer, (inner) => new WeakRef(inner));
  await collectGarbage();
  expect([ref.deref(), outer.disposed]).toEqual([undefined, false]);
});

test('scopes nest 100 deep, and only a level is a level', () => {
  let scope = wire().createScope();
  for (let depth = 1; depth < 100; depth++) scope = scope.createScope();
  failure('limit-exceeded', () => scope.createScope());
  failure('invalid-registration', () => wire().createScope({ level: scoped }));
});

test('disposeSync says so if an inner scope is still ending', async () => {
  const outer = wire(() => tick()).createScope();
  const inner = outer.createScope().set(User, 1);
  const ending = (inner.get(Work), inner.dispose());
  expect(failure('disposal-failed', () => outer.disposeSync()).message).toContain('await dispose()');
  await ending;
});
