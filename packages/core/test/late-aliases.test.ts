import { singleton, token, transient, useByConsumer, useExisting } from '@mortise/core';
import { scoped } from '@mortise/lifestyles';
import { childOf } from '@mortise/modules';
import { createContainer, failure } from '@mortise/test-helpers';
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

test('one that throws is tried again', () => {
  const container = createContainer().register(Console, { lifestyle: singleton });
  container.register(
    Log,
    useByConsumer(() => useExisting(Console)),
  );
  container.initialize(Log, (log) => void (log.runs++ || expect.fail('not yet')));
  container.get(Console);
  failure('construction-failed', () => container.get(Log));
  expect([container.get(Log).runs, container.get(Log).runs]).toEqual([2, 2]);
});

test("a child does not run it again on its parent's singleton", () => {
  const parent = createContainer().register(Console, { lifestyle: singleton });
  parent.register(
    Log,
    useByConsumer(() => useExisting(Console)),
  );
  parent.initialize(Log, (log) => void log.runs++).get(Log);
  const child = childOf(parent);
  child.get(Console);
  expect(child.get(Log).runs).toBe(1);
});
