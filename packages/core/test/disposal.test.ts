import { registerSettings, settings } from '@mortise/arguments';
import { lazy, singleton, token, useAsyncFactory, useFactory, useValue } from '@mortise/core';
import { decorate, useInterceptor } from '@mortise/decorators';
import { customLifestyle, scoped, withScope } from '@mortise/lifestyles';
import { collectGarbage, createContainer, failure, gate, rejection, tick } from '@mortise/test-helpers';
import { beforeEach, describe, expect, test } from 'vitest';

const [A, B, C] = ['A', 'B', 'C'].map(token);
let log;
beforeEach(() => void (log = []));
const resource = (name, then = () => {}) => ({ [Symbol.dispose]: () => void (log.push(name), then()) });
const making = (name, keys = [], then?) => useFactory(keys, () => resource(name, then));
const inScopes = () => createContainer({ defaultLifestyle: scoped });
const explode = () => {
  throw new Error('boom');
};

test('consumers go before their dependencies, and singletons with the container', async () => {
  class Repository {
    static inject = [B];
    [Symbol.dispose]() {
      log.push('repository');
    }
  }
  {
    await using container = inScopes()
      .register(Repository)
      .register(B, making('connection', [C]))
      .register(C, making('pool'), { lifestyle: singleton });
    await using scope = container.createScope();
    scope.get(Repository);
    scope.onEnd(() => (log.push('first'), scope.onEnd(() => log.push('third'))));
    scope.onEnd(() => log.push('second'));
  }
  expect(log).toEqual(['first', 'second', 'third', 'repository', 'connection', 'pool']);
});

test('asynchronous disposers run one at a time, and are preferred', async () => {
  const slowly = (name, keys) =>
    useFactory(keys, () => ({
      ...resource('never'),
      [Symbol.asyncDispose]: async () => (log.push(name), await tick(), log.push(`${name} done`)),
    }));
  const scope = inScopes()
    .register(A, slowly('a', [B]))
    .register(B, slowly('b', []))
    .createScope();
  scope.get(A);
  void scope.dispose();
  await scope.dispose();
  expect(log).toEqual(['a', 'a done', 'b', 'b done']);
});

test('values, transients and what opted out are left alone, unless dispose is given', async () => {
  const container = createContainer()
    .register(A, useValue(resource('value')))
    .register(B, making('transient'));
  const [Owned, Custom] = [token('Owned'), token('Custom')];
  container.register(C, making('opted out'), { lifestyle: singleton, dispose: false });
  container.register(Owned, making('owned'), { dispose: true }).register(
    Custom,
    useFactory([], () => 5),
    { dispose: (n) => log.push(n) },
  );
  const scope = container.createScope();
  [A, B, C, Owned, Owned, Custom].forEach((key) => scope.get(key));
  scope.own(resource('handed over'));
  await scope.dispose();
  await container.dispose();
  expect(log).toEqual(['handed over', 5, 'owned', 'owned']);
});

test.each([
  [useValue(null), undefined, 0],
  [making('it'), singleton, 0],
  [making('it'), scoped, 1],
])('what a factory only passes on is not disposed again: %#', async (source, lifestyle, times) => {
  const scope = inScopes()
    .register(A, lifestyle ? source : useValue(resource('it')), { lifestyle })
    .register(
      B,
      useFactory([A], (a) => a),
    )
    .createScope();
  scope.get(B);
  await scope.dispose();
  expect(log).toHaveLength(times);
});

test('every disposer runs, and all failures come together', async () => {
  const scope = inScopes()
    .register(A, making('a', [B], explode))
    .register(B, making('b', [], explode))
    .createScope();
  scope.get(A);
  scope.onEnd(explode);
  scope.onEnd(() => log.push('dropped'));
  const { cause } = await rejection('disposal-failed', scope.dispose());
  expect([cause instanceof AggregateError, cause.errors.length, log]).toEqual([true, 3, ['a', 'b']]);
  await scope.dispose();
});

test('what a disposer creates or adds comes last', async () => {
  const scope = inScopes()
    .register(B, making('b'))
    .register(C, making('late'))
    .register(
      A,
      making('a', [B], () => (scope.get(C), scope.get(B), scope.onEnd(() => log.push('callback')))),
    )
    .createScope();
  scope.get(A);
  await scope.dispose();
  expect(log).toEqual(['a', 'b', 'callback', 'late']);
});

test('closing work that never ends is stopped, and instances are still disposed', async () => {
  const scope = inScopes().register(A, making('a')).createScope();
  const again = () => scope.onEnd(again);
  scope.get(A);
  again();
  expect((await rejection('disposal-failed', scope.dispose())).cause.errors[0].code).toBe('limit-exceeded');
  expect(log).toEqual(['a']);
});

test('disposeSync advises dispose for what is asynchronous, and disposes the rest', () => {
  const scope = inScopes()
    .register(
      A,
      useFactory([B], () => ({ async [Symbol.asyncDispose]() {} })),
    )
    .register(B, making('b'))
    .createScope();
  scope.get(A);
  expect(failure('disposal-failed', () => scope.disposeSync()).message).toContain('await dispose()');
  expect(log).toEqual(['b']);
});

test.each(['dispose', 'disposeSync'])('%s does not lose a creation in flight', async (verb) => {
  const { promise, open } = gate();
  const scope = inScopes()
    .register(
      A,
      useAsyncFactory([B], async () => (await promise, resource('a'))),
    )
    .register(B, making('b'))
    .createScope();
  const settled = Promise.allSettled([scope.getAsync(A), (async () => scope[verb]())()]);
  open();
  const outcomes = (await settled).map(({ reason }) => reason?.code);
  expect([log, outcomes]).toEqual(
    verb === 'dispose'
      ? [
          ['a', 'b'],
          [undefined, undefined],
        ]
      : [
          ['b', 'a'],
          ['disposed', 'disposal-failed'],
        ],
  );
});

test('after the end everything is refused, and open scopes are not closed for the user', async () => {
  const container = inScopes().register(A, making('a')).register(B, useValue(1));
  const [ended, open] = [container.createScope(), container.createScope()];
  const later = ended.get(lazy(A));
  [A, B].forEach((key) => open.get(key));
  await ended.dispose();
  for (const use of [() => ended.get(B), later, () => ended.onEnd(() => {})]) failure('disposed', use);
  await container.dispose();
  for (const use of [() => open.get(B), () => container.createScope(), () => container.register(C, useValue(1))])
    failure('disposed', use);
  expect(failure('disposed', () => container.get(B)).cause.stack).toContain('disposal.test');
  expect(log).toEqual([]);
});

test('the container keeps no reference to a scope', async () => {
  const container = inScopes().register(A, making('a', [lazy(A)]));
  const use = (scope) => (scope.get(A), new WeakRef(scope));
  const refs = [1, 2, 3].map(() => use(container.createScope()));
  await collectGarbage();
  expect([refs.filter((ref) => ref.deref()).length, container.disposed]).toEqual([0, false]);
});

describe('a scoped factory that passes on', () => {
  const [Source, Passed, Config] = [token('Source'), token('Passed'), settings('Config')];
  const intercepted = (options) => (container, pool) => {
    container.register(
      Source,
      useFactory([], () => pool),
      options,
    );
    decorate(container, Source, useInterceptor(Source, { intercept: (call) => call.proceed() }));
    return Source;
  };
  const custom = customLifestyle('forever', (create) => {
    let kept;
    return () => (kept ??= create());
  });

  test.each([
    ['an intercepted singleton', intercepted({ lifestyle: singleton }), [0, 1]],
    ['an intercepted scoped service', intercepted({ lifestyle: scoped }), [1, 1]],
    ['an intercepted transient', intercepted({}), [1, 1]],
    [
      'a custom lifestyle',
      (c, pool) => (
        c.register(
          Source,
          useFactory([], () => pool),
          { lifestyle: custom },
        ),
        Source
      ),
      [0, 0],
    ],
    ['a setting', (c, pool) => (registerSettings(c, Config, { pool }), Config.at('pool')), [0, 0]],
  ])('%s leaves it with one owner', async (_name, provide, expected) => {
    let disposals = 0;
    const container = createContainer();
    const source = provide(container, { [Symbol.dispose]: () => void disposals++ });
    container.register(
      Passed,
      useFactory([source], (same) => same),
      { lifestyle: scoped },
    );
    await withScope(container, (scope) => scope.get(Passed));
    const afterScope = disposals;
    await container.dispose();
    expect([afterScope, disposals]).toEqual(expected);
  });
});
