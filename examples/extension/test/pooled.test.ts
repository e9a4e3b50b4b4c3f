import { Container, singleton, token, useAsyncFactory, useFactory } from '@mortise/core';
import { scoped, withScope } from '@mortise/lifestyles';
import { failure, needs, onlyFault, tick } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';
import { pooled } from '../src/index.ts';

const [Connection, Work] = [token('Connection'), token('Work')];

describe.each([false, 'eager'])('with compile: %s', (compile) => {
  test.each([useFactory, useAsyncFactory])(
    'scopes borrow instances, and the surplus is disposed: %#',
    async (provide) => {
      const closed = [];
      let opened = 0;
      const container = new Container({ compile }).register(Work, needs(Connection, Connection), { lifestyle: scoped });
      container.register(
        Connection,
        provide([], () => ++opened),
        { lifestyle: pooled(2), dispose: (id) => closed.push(id) },
      );
      const request = () =>
        withScope(container, (scope) => scope.getAsync(Work).then((ids) => tick().then(() => ids.join())));

      expect(await Promise.all([request(), request(), request()])).toEqual(['1,1', '2,2', '3,3']);
      expect([await request(), await request(), closed]).toEqual(['2,2', '2,2', [3]]);
      await container.dispose();
      expect(closed).toEqual([3, 2, 1]);
    },
  );
});

test('it needs a scope, and neither holds nor is held beyond one', () => {
  const wire = (...inject) => new Container().register(Connection, needs(...inject), { lifestyle: pooled(1) });
  failure('no-scope', () => wire().get(Connection));
  onlyFault('lifestyle-mismatch', wire().register(Work, needs(Connection), { lifestyle: singleton }));
  onlyFault('lifestyle-mismatch', wire(Work).register(Work, needs(), { lifestyle: scoped }));
  failure('invalid-registration', () => pooled(-1));
});
