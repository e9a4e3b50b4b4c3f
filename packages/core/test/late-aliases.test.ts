import { singleton, token, transient, useByConsumer, useExisting } from '@mortise/core';
import { scoped } from '@mortise/lifestyles';
import { createContainer } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';

const Log = token('Log');
class Console {
  runs = 0;
}

describe.each([transient, scoped, singleton])(
  'the initializer of an alias to a $name runs once for each instance',
  (lifestyle) => {
    test.each([Log, Console])('when $name is resolved first', (first) => {
      const container = createContainer().register(Console, { lifestyle });
      container.register(
        Log,
        useByConsumer(() => useExisting(Console)),
      );
      container.initialize(Log, (log) => void log.runs++);
      container.createScope().get(first);
      for (const scope of [container.createScope(), container.createScope()]) {
        expect([scope.get(Log).runs, scope.get(Log).runs, scope.get(Log).runs]).toEqual([1, 1, 1]);
      }
    });
  },
);
