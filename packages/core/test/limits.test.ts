import { singleton, useAsyncFactory, useClass } from '@mortise/core';
import { scoped } from '@mortise/lifestyles';
import { rejection, faultsOf } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';
import { Box, chain } from './chain.ts';

describe('limits', () => {
  test.each([undefined, scoped, singleton])('a graph may be 1,000 deep: %#', async (defaultLifestyle) => {
    for (const provide of [(next) => useClass(Box, next), (next) => useAsyncFactory(next, async () => new Box())]) {
      const [container, root] = chain(1000, provide, { defaultLifestyle });
      expect(await container.createScope().getAsync(root)).toBeInstanceOf(Box);
    }
  });

  test.each([1001, 20_000])('%i deep is one fault', (depth) => {
    expect(faultsOf(chain(depth, (next) => useClass(Box, next))[0]).map(({ code }) => code)).toEqual([
      'limit-exceeded',
    ]);
  });
});

test.each([false, true])('1,000 services may wait for one asynchronous factory (it fails: %s)', async (fails) => {
  const leaf = useAsyncFactory([], async () => (fails ? Promise.reject(new Error('no')) : 1));
  const [container, root] = chain(1000, (next) => (next.length > 0 ? useClass(Box, next) : leaf));
  if (fails) expect((await rejection('construction-failed', container.getAsync(root))).path).toHaveLength(1000);
  else expect(await container.getAsync(root)).toBeInstanceOf(Box);
});
