import { lazy, singleton } from '@mortise/core';
import { useByConsumer, useClass, useFactory } from '@mortise/core';
import { createContainer, failure, onlyFault } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';
import { Audit, ConsoleLogger, FileLogger, Logger, once } from './services.ts';

describe('conditional registration', () => {
  class Report extends Audit {}
  const forAudit = { when: ({ consumer }) => consumer?.implementation === Audit };

  test('chooses by consumer, and a fallback applies wherever it was registered', () => {
    const container = createContainer().register(Logger, FileLogger, { fallback: true });
    container.register(Logger, ConsoleLogger, forAudit).register(Audit).register(Report);
    expect(container.get(Audit).logger).toBeInstanceOf(ConsoleLogger);
    expect(container.get(Report).logger).toBeInstanceOf(FileLogger);
    expect(container.get(Logger)).toBeInstanceOf(FileLogger);
  });

  test('asks once for each injection point, and shares a singleton', () => {
    const when = vi.fn(() => true);
    const container = createContainer().register(Logger, FileLogger, { when, ...once });
    container.register(
      Audit,
      useFactory([Logger, lazy(Logger)], (a, b) => a === b()),
    );
    expect([container.get(Audit), container.get(Audit)]).toEqual([true, true]);
    expect(when.mock.calls.map(([{ service, consumer }]) => [service, consumer.service, consumer.position])).toEqual([
      [Logger, Audit, 0],
      [Logger, Audit, 1],
    ]);
  });

  test('two matches are ambiguous, and none is missing', () => {
    const both = createContainer().register(Logger, ConsoleLogger, forAudit).register(Logger, FileLogger, forAudit);
    expect(onlyFault('ambiguous-registration', both.clone().register(Audit)).message).toContain(
      'ConsoleLogger and FileLogger',
    );
    expect(onlyFault('not-registered', both.register(Report)).message).toContain(
      '2 conditional registrations did not match',
    );
  });

  test('cannot be mixed with a plain one, repeat a class, or replace', () => {
    const conditional = () => createContainer().register(Logger, FileLogger, forAudit);
    failure('duplicate-registration', () => conditional().register(Logger, ConsoleLogger));
    failure('duplicate-registration', () =>
      createContainer().register(Logger, ConsoleLogger).register(Logger, FileLogger, forAudit),
    );
    failure('duplicate-registration', () => conditional().register(Logger, FileLogger, { when: () => false }));
    failure('duplicate-registration', () =>
      conditional().register(Logger, ConsoleLogger, { ...forAudit, replace: true }),
    );
  });

  test('is verified although nothing selects it', () => {
    onlyFault('not-registered', createContainer().register(Audit, { when: () => false }));
  });

  test('a predicate that throws, or uses the container, is a fault', () => {
    const cause = new Error('no');
    const asking = (when) => createContainer().register(Audit).register(Logger, FileLogger, { when });
    expect(
      onlyFault(
        'construction-failed',
        asking(() => {
          throw cause;
        }),
      ).cause,
    ).toBe(cause);
    const container = asking(() => container.get(Audit));
    onlyFault('invalid-registration', container);
  });

  test('useByConsumer caches by the class that it returns, and is not asked unless selected', () => {
    class Third extends Audit {}
    const choose = vi.fn((consumer) => useClass(consumer?.implementation === Audit ? ConsoleLogger : FileLogger));
    const container = createContainer()
      .register(Logger, useByConsumer(choose), once)
      .register(Audit)
      .register(Report)
      .register(Third);
    expect(container.get(Report).logger).toBe(container.get(Third).logger);
    expect(container.get(Audit).logger).toBeInstanceOf(ConsoleLogger);
    expect(choose).toHaveBeenCalledTimes(3);
    expect(container.get(Logger)).toBe(container.get(Third).logger);
    onlyFault(
      'invalid-registration',
      createContainer()
        .register(Audit)
        .register(
          Logger,
          useByConsumer(() => undefined),
        ),
    );
  });
});

test('a predicate that returns a promise is a fault, and not a yes', () => {
  const container = createContainer()
    .register(Audit)
    .register(Logger, FileLogger, { when: async () => false });
  expect(onlyFault('invalid-registration', container).message).toContain('returned a promise');
});

test('start creates a conditional or fallback singleton only if something selects it', async () => {
  const made = [];
  const container = createContainer({ defaultLifestyle: singleton }).register(Audit);
  const add = (key, name, options) =>
    container.register(
      key,
      useFactory([], () => made.push(name)),
      options,
    );
  add(Logger, 'production', { when: () => false });
  add(Logger, 'for Audit', { when: ({ consumer }) => consumer.implementation === Audit });
  add(FileLogger, 'direct', { when: () => true });
  add(FileLogger, 'fallback', { fallback: true });
  await container.start();
  expect(made.sort()).toEqual(['direct', 'for Audit']);
  container.verify();
});
