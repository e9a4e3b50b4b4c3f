import { Container, lazy, optional, singleton, token, transient, value } from '@mortise/core';
import { useByConsumer, useClass, useExisting, useFactory, useValue } from '@mortise/core';
import { scoped } from '@mortise/lifestyles';
import { createContainer, failure, onlyFault } from '@mortise/testing';
import { describe, expect, test, vi } from 'vitest';

const Logger = token('Logger');
class ConsoleLogger {}
class FileLogger {}
class Audit {
  static inject = [Logger];
  constructor(readonly logger) {}
}
const once = { lifestyle: singleton };

describe('registering', () => {
  test('a consumer may come before its dependency', () => {
    expect(createContainer().register(Audit).register(Logger, ConsoleLogger).get(Audit).logger).toBeInstanceOf(
      ConsoleLogger,
    );
  });

  test.each([FileLogger, useFactory([], () => 1), useValue(1)])(
    'a second registration is refused at once: %#',
    (source) => {
      const container = createContainer().register(Logger, ConsoleLogger);
      expect(failure('duplicate-registration', () => container.register(Logger, source)).message).toMatch(
        /replace.*append/,
      );
      expect(container.get(Logger)).toBeInstanceOf(ConsoleLogger);
    },
  );

  test('replace overrides', () => {
    const container = createContainer().register(Logger, ConsoleLogger).register(Logger, FileLogger, { replace: true });
    expect(container.get(Logger)).toBeInstanceOf(FileLogger);
  });

  test('an undefined entry names the class, the position and circular imports', () => {
    class Broken {
      static inject = [Logger, undefined];
    }
    const { message } = failure('invalid-registration', () => createContainer().register(Broken));
    expect(message).toMatch(/parameter 2 of Broken[^]*circular import/);
  });

  test('a short list, and a plain value in a list, are refused without showing the value', () => {
    expect(failure('invalid-registration', () => useClass(Audit, [])).message).toContain('parameter 1 of Audit');
    expect(failure('invalid-registration', () => useClass(Audit, ['s3cret'])).message).not.toContain('s3cret');
  });

  test('a subclass inherits static inject', () => {
    class Special extends Audit {}
    expect(createContainer().register(Special).register(Logger, useValue(7)).get(Special).logger).toBe(7);
  });

  test('a parameter with a default must be registered all the same', () => {
    class Lenient {
      static inject = [Logger];
      constructor(readonly logger = 1) {}
    }
    onlyFault('not-registered', createContainer().register(Lenient));
  });

  test('options that a value or an alias would have to ignore are refused', () => {
    failure('invalid-registration', () => createContainer().register(Logger, useValue(1), { lifestyle: scoped }));
    failure('invalid-registration', () => createContainer().register(Logger, useValue({}), { dispose: true }));
    failure('invalid-registration', () => createContainer().register(Logger, useExisting(Audit), once));
  });
});

describe('values', () => {
  const thenable = { then: () => expect.fail('awaited') };
  test.each([0, -0, '', false, null, undefined, Promise.resolve(1), thenable].map((each) => [each]))(
    'are injected as they are: %#',
    (given) => {
      for (const source of [useValue(given), useFactory([value(given)], (same) => same)]) {
        const container = createContainer().register(Logger, source).register(Audit);
        for (let run = 0; run < 3; run++) expect(container.get(Audit).logger).toBe(given);
        expect(container.get(Logger)).toBe(given);
      }
    },
  );

  test.each([singleton, scoped])('an empty result is cached under $name', (lifestyle) => {
    for (const empty of [undefined, null]) {
      const make = vi.fn(() => empty);
      const scope = createContainer()
        .register(Logger, useFactory([], make), { lifestyle })
        .register(Audit)
        .createScope();
      expect([scope.get(Audit).logger, scope.get(Audit).logger, scope.get(Logger)]).toEqual([empty, empty, empty]);
      expect(make).toHaveBeenCalledOnce();
    }
  });

  test('a value outlives the default lifestyle, and an alias lives as its target', () => {
    const container = createContainer({ defaultLifestyle: scoped }).register(FileLogger, useValue(1));
    expect(container.register(Logger, useExisting(FileLogger)).register(Audit, once).get(Audit).logger).toBe(1);
  });

  test('optional gives undefined for an unknown key, but does not hide a broken one', () => {
    expect(createContainer().get(optional(Logger))).toBeUndefined();
    failure('not-registered', () => createContainer({ autoVerify: false }).register(Audit).get(optional(Audit)));
  });
});

describe('one component, one instance', () => {
  const Other = token('Other');
  const same = (a, b, options = once) => {
    const container = createContainer().register(Logger, a, once).register(Other, b, options);
    return container.createScope().get(Logger) === container.createScope().get(Other);
  };
  test('is shared by a bare class or one provider object under one lifestyle, and by nothing else', () => {
    const provider = useFactory([], () => ({}));
    expect([same(FileLogger, FileLogger), same(provider, provider), same(FileLogger, useClass(FileLogger))]).toEqual([
      true,
      true,
      true,
    ]);
    expect(same(useClass(FileLogger, []), useClass(FileLogger, []))).toBe(false);
    expect(same(FileLogger, FileLogger, { lifestyle: scoped })).toBe(false);
  });
});

describe('locking and cloning', () => {
  test.each(['get', 'verify', 'start'])('%s locks, and the error shows where', async (verb) => {
    const container = createContainer().register(FileLogger);
    await container[verb](FileLogger);
    expect(failure('locked', () => container.register(Audit)).cause.stack).toContain('registering.test');
    failure('locked', () => container.initialize(FileLogger, () => {}));
    failure('locked', () => container.use({ name: 'late' }));
  });

  test('has does not lock, and a miss hides nothing later', () => {
    const container = createContainer();
    expect([container.has(FileLogger), container.register(FileLogger).has(FileLogger)]).toEqual([false, true]);
  });

  test('a clone is open, shares only ready-made values, and leaves the original alone', () => {
    const ready = {};
    const original = createContainer().register(Logger, useValue(ready)).register(Audit, once);
    const audit = original.get(Audit);
    expect(original.clone().get(Audit)).not.toBe(audit);
    expect(original.clone().get(Logger)).toBe(ready);
    expect(original.clone().register(Logger, useValue(2), { replace: true }).get(Audit).logger).toBe(2);
    expect(original.get(Audit).logger).toBe(ready);
  });
});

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

test.each([
  ['new Container', () => new Container({ autoverify: true })],
  ['token', () => token()],
  ['register', () => createContainer().register('Logger', FileLogger)],
  ['register', () => createContainer().register(Logger)],
  ['register', () => createContainer().register(Logger, () => 1)],
  ['register', () => createContainer().register(FileLogger, { lifetime: singleton })],
  ['register', () => createContainer().register(FileLogger, { suppress: { cycle: ' ' } })],
  ['get', () => createContainer().get(undefined)],
  ['get', () => createContainer().createScope().get('Logger')],
  ['has', () => createContainer().has(1)],
  ['use', () => createContainer().use({ name: 'x', warp() {} })],
  ['initialize', () => createContainer().initialize(Logger)],
  ['onEnd', () => createContainer().createScope().onEnd()],
  ['set', () => createContainer().createScope().set()],
  ['own', () => createContainer().createScope().own({})],
  ['useClass', () => useClass()],
  ['useFactory', () => useFactory(() => 1)],
  ['useExisting', () => useExisting()],
  ['useByConsumer', () => useByConsumer()],
  ['lazy', () => lazy()],
  ['optional', () => optional(lazy(Logger))],
])('a bad call of %s is named in its error: %#', (name, call) => {
  expect(failure('invalid-registration', call).message).toContain(name);
});
