import { singleton, transient } from '@mortise/core';
import { useExisting, useFactory, useValue } from '@mortise/core';
import { scoped } from '@mortise/lifestyles';
import { createContainer, failure } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';
import { Audit, ConsoleLogger, FileLogger, Logger, once } from './services.ts';

describe('initializers', () => {
  test('run in order, by class, ancestor or service, before the consumer sees the instance', () => {
    class Child extends ConsoleLogger {
      seen = [];
    }
    const container = createContainer().register(Logger, Child);
    container.register(
      Audit,
      useFactory([Logger], (logger) => [...logger.seen]),
    );
    for (const key of [Logger, ConsoleLogger, FileLogger, Child])
      container.initialize(key, (it) => void it.seen.push(key.name));
    expect(container.get(Audit)).toEqual(['Logger', 'ConsoleLogger', 'Child']);
  });

  test.each([
    [transient, 4],
    [scoped, 2],
    [singleton, 1],
  ])('run once for each creation: %#', (lifestyle, times) => {
    const [action, when] = [vi.fn(), vi.fn(() => true)];
    const container = createContainer().register(FileLogger, { lifestyle }).initialize(FileLogger, action, { when });
    for (const scope of [container.createScope(), container.createScope()]) [1, 2].forEach(() => scope.get(FileLogger));
    expect([action.mock.calls.length, when.mock.calls.length]).toEqual([times, 1]);
  });

  test('match a value on its service only, once', () => {
    const [byService, byClass] = [vi.fn(), vi.fn()];
    const container = createContainer().register(Logger, useValue(new FileLogger())).register(Audit);
    container.initialize(Logger, byService).initialize(FileLogger, byClass);
    [Audit, Audit, Logger].forEach((key) => container.get(key));
    expect([byService.mock.calls.length, byClass.mock.calls.length]).toEqual([1, 0]);
  });

  test('of a second service run on the shared instance', () => {
    const container = createContainer().register(FileLogger, once).register(Logger, FileLogger, once);
    expect(container.initialize(Logger, (it) => void (it.ready = true)).get(FileLogger).ready).toBe(true);
  });

  test('may not be asynchronous', () => {
    failure('invalid-registration', () =>
      createContainer()
        .register(FileLogger)
        .initialize(FileLogger, async () => {})
        .get(FileLogger),
    );
  });
});

test('an initializer of an alias runs on its target, whatever other initializers there are', () => {
  const action = vi.fn();
  const container = createContainer().register(FileLogger).register(Logger, useExisting(FileLogger));
  const logger = container.initialize(Audit, expect.fail).initialize(Logger, action).get(Logger);
  expect(action.mock.calls).toEqual([[logger]]);
});

test('an initializer may return its instance, even if that is a promise, or a thenable that is no promise', () => {
  const promise = Promise.resolve();
  const container = createContainer().register(
    Logger,
    useFactory([], () => promise),
  );
  container.initialize(Logger, (instance) => instance).initialize(Logger, () => ({ then() {} }));
  expect(container.get(Logger)).toBe(promise);
});
