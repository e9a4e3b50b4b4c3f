// A graph that has run before takes quicker ways, which must behave as the first resolve does.
import { lazy, singleton, token, transient, useAsyncFactory, useClass, useFactory, useValue } from '@mortise/core';
import { defineLifestyle } from '@mortise/core/extend';
import { createContainer, failure, gate, needs } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';
import { Box } from './chain.ts';
import { once } from './services.ts';

const scoped = defineLifestyle({ name: 'scoped', keep: 'scope' });
const [Root, Part, Pool] = ['Root', 'Part', 'Pool'].map((name) => token(name));
const repeatedly = (action) => Array.from({ length: 4 }, action);

describe.each([transient, singleton])('over $name dependencies', (lifestyle) => {
  test.each([0, 1, 2, 3, 4, 5, 6])('a constructor gets exactly its %i arguments, in order', (count) => {
    const numbers = Array.from({ length: count }, (_, index) => index);
    const keys = numbers.map((number) => token(`Number${number}`));
    const container = createContainer().register(Root, useClass(Box, keys));
    keys.forEach((key, number) =>
      container.register(
        key,
        useFactory([], () => number),
        { lifestyle },
      ),
    );
    expect(repeatedly(() => container.get(Root).held)).toStrictEqual(repeatedly(() => numbers));
  });
});

test('a constructor gets a new transient beside a singleton each time', () => {
  const container = createContainer()
    .register(Pool, useValue(1))
    .register(Part, needs())
    .register(Root, useClass(Box, [Pool, Part]));
  expect(new Set(repeatedly(() => container.get(Root).held[1])).size).toBe(4);
});

test('a scoped service that is undefined is made once in each scope', () => {
  const make = vi.fn();
  const container = createContainer()
    .register(Part, useFactory([], make), { lifestyle: scoped })
    .register(Root, needs(Part, Part));
  expect(repeatedly(() => container.createScope().get(Root))).toEqual(repeatedly(() => [undefined, undefined]));
  expect(make).toHaveBeenCalledTimes(4);
});

test('an asynchronous service that is undefined stays so', async () => {
  const make = vi.fn(async () => {});
  const scope = createContainer().register(Part, useAsyncFactory([], make), { lifestyle: scoped }).createScope();
  expect([await scope.getAsync(Part), await scope.getAsync(Part), scope.get(Part)]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(make).toHaveBeenCalledOnce();
});

test('a scoped instance of a class without dependencies is disposed with each scope', () => {
  const close = vi.fn();
  class File {
    [Symbol.dispose] = close;
  }
  const container = createContainer().register(File, { lifestyle: scoped });
  repeatedly(() => {
    using scope = container.createScope();
    scope.get(File);
  });
  expect(close).toHaveBeenCalledTimes(4);
});

test.each([
  ['the container', (container) => container],
  ['a scope', (container) => container.createScope()],
])('a factory that only later asks %s for its own service fails with cycle at once', (_, resolverOf) => {
  const make = vi.fn();
  const resolver = resolverOf(createContainer().register(Root, useFactory([], make)));
  repeatedly(() => resolver.get(Root));
  make.mockClear().mockImplementation(() => resolver.get(Root));
  failure('cycle', () => resolver.get(Root));
  expect(make).toHaveBeenCalledOnce();
});

test('a factory keeps its scope after it has resolved in another', () => {
  const container = createContainer().register(Part, needs(), { lifestyle: scoped });
  container.register(
    Root,
    useFactory([], () => (other.get(Part), container.get(Part))),
  );
  const [own, other] = [container.createScope(), container.createScope()];
  expect(repeatedly(() => own.get(Root) === own.get(Part))).toEqual([true, true, true, true]);
});

test('a lazy function begins a new resolve at each call', () => {
  const lifestyle = defineLifestyle({ name: 'per-resolve', keep: 'resolve' });
  const getPart = createContainer().register(Part, needs(), { lifestyle }).get(lazy(Part));
  expect(new Set(repeatedly(() => getPart())).size).toBe(4);
});

test('get still refuses an asynchronous scoped part before it makes anything, after others have had theirs', async () => {
  const make = vi.fn();
  const container = createContainer()
    .register(
      Pool,
      useAsyncFactory([], async () => 'pool'),
      once,
    )
    .register(
      Part,
      useAsyncFactory([Pool], async () => 'part'),
      { lifestyle: scoped },
    )
    .register(Box, useFactory([], make))
    .register(Root, needs(Box, Pool, Part));
  const served = container.createScope();
  await served.getAsync(Root);
  repeatedly(() => served.get(Root));
  make.mockClear();
  expect(failure('async-dependency', () => container.createScope().get(Root)).path).toEqual(['Root', 'Part']);

  const waiting = container.createScope();
  const pending = waiting.getAsync(Part);
  failure('async-dependency', () => waiting.get(Root));
  expect(make).not.toHaveBeenCalled();
  await pending;
});

test('a consumer that is still on its way in one scope is joined there, although another scope has had its own', async () => {
  const connection = gate();
  const container = createContainer()
    .register(
      Pool,
      useAsyncFactory([], () => connection.promise),
      once,
    )
    .register(Part, needs(Pool), { lifestyle: scoped });
  const [first, second] = [container.createScope(), container.createScope()];
  const joined = container.getAsync(Pool).then(() => (first.get(Part), second.getAsync(Part)));
  const begun = second.getAsync(Part);
  connection.open('pool');
  expect(await joined).toBe(await begun);
});

test('a transient can be resolved in a scope any number of times', () => {
  const getPart = createContainer().register(Part, needs()).createScope().get(lazy(Part));
  expect(new Set(Array.from({ length: 600 }, () => getPart())).size).toBe(600);
});

test.each(['dispose', 'disposeSync'])('%s picks the method of a scoped class anew for each instance', async (end) => {
  const log = [];
  class Socket {
    [Symbol.dispose]() {
      log.push('sync');
      return this;
    }
  }
  const container = createContainer().register(Socket, { lifestyle: scoped });
  const slowly = () =>
    Promise.resolve()
      .then(() => Promise.resolve())
      .then(() => log.push('async'));
  for (const method of [undefined, undefined, slowly, 'not a method']) {
    const scope = container.createScope();
    scope.get(Socket)[Symbol.asyncDispose] = method;
    await scope[end]();
    log.push('ended');
  }
  const third = end === 'dispose' ? 'async' : 'sync';
  expect(log.join(' ')).toBe(`sync ended sync ended ${third} ended sync ended`);
});
