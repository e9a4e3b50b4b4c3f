import { argument, asyncFactoryOf, factoryOf } from '@mortise/arguments';
import { singleton, useAsyncFactory, useFactory } from '@mortise/core';
import { scoped } from '@mortise/lifestyles';
import { createContainer, failure, onlyFault, tick } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';
import { Connection, Db, Logger, withLogger } from './connection.ts';

describe('factoryOf', () => {
  test('is verified up front, checks its values, and leaves what it makes to the caller', async () => {
    onlyFault(
      'not-registered',
      createContainer().register(
        Db,
        useFactory([factoryOf(Connection)], () => 1),
      ),
    );
    const dispose = vi.fn();
    class File {
      [Symbol.dispose] = dispose;
    }
    const container = createContainer({ defaultLifestyle: singleton });
    const open = container.get(factoryOf(File, [argument('path')]));
    expect(open({ path: 'a' })).not.toBe(open({ path: 'a' }));
    failure('invalid-registration', () => open({}));
    await container.dispose();
    expect(dispose).not.toHaveBeenCalled();
  });

  test('follows the scope rules of lazy', () => {
    const container = withLogger(
      useFactory([], () => ({})),
      { lifestyle: scoped },
    );
    const [scope, values] = [container.createScope(), { url: 'a', timeout: 1 }];
    const unbound = container.get(factoryOf(Connection));
    expect(scope.get(factoryOf(Connection))(values).logger).toBe(scope.get(Logger));
    expect(unbound.in(scope, values).logger).toBe(scope.get(Logger));
    failure('no-scope', () => unbound(values));
  });

  test('keeps nested calls apart, and stops endless ones', () => {
    class Tree {
      constructor(readonly depth) {
        this.child = depth === 0 ? undefined : grow({ depth: depth - 1 });
      }
    }
    const grow = createContainer().get(factoryOf(Tree, [argument('depth')]));
    expect(grow({ depth: 2 })).toEqual({ depth: 2, child: { depth: 1, child: { depth: 0 } } });
    failure('cycle', () => grow({ depth: -1 }));
  });

  test('has an asynchronous counterpart that keeps concurrent calls apart', async () => {
    const container = withLogger(useAsyncFactory([], async () => (await tick(), 'log')));
    const [connect, values] = [container.get(asyncFactoryOf(Connection)), { url: '', timeout: 1 }];
    const made = await Promise.all(['a', 'b'].map((url) => connect(Object.assign(values, { url }))));
    expect(made.map(({ url, logger }) => url + logger)).toEqual(['alog', 'blog']);
    failure('async-dependency', () => container.get(factoryOf(Connection))(values));
  });
});

test('asking for the factory of a class again plans nothing', () => {
  class Sheet {}
  expect([factoryOf(Sheet) === factoryOf(Sheet), factoryOf(Sheet) === asyncFactoryOf(Sheet)]).toEqual([true, false]);
});
