import { Container, family, lazy, optional, singleton, token, value } from '@mortise/core';
import { useByConsumer, useClass, useExisting, useFactory, useValue } from '@mortise/core';
import { scoped } from '@mortise/lifestyles';
import { createContainer, failure, onlyFault } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';
import { Audit, ConsoleLogger, FileLogger, Logger, once } from './services.ts';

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

test('dispose: true is refused for a class that has only a plain dispose method', () => {
  class Legacy {
    dispose() {}
  }
  const { message } = failure('invalid-registration', () => createContainer().register(Legacy, { dispose: true }));
  expect(message).toContain('instance.dispose()');
});

test.each([
  ['{ lifestyle: singleton }', () => createContainer().register(Audit, singleton)],
  ['call it', () => createContainer().use(() => ({ name: 'made' }))],
  ['Store.of(SomeClass)', () => createContainer().get(family('Store'))],
  ['disposed', () => createContainer().use({ name: 'typo', dispose() {} })],
])('a common slip gets its own advice: %s', (advice, call) => {
  expect(failure('invalid-registration', call).message).toContain(advice);
});

test('asking for the container says that it is not injectable', () => {
  const container = createContainer().register(Audit, useClass(Audit, [Container]));
  expect(onlyFault('not-registered', container).message).toMatch(/^Container is not registered[^]*not injectable/);
});

test('two classes of one name stay apart, and a clash tells them apart', () => {
  const [first, second] = [1, 2].map(() => class Same {});
  const container = createContainer().register(first).register(second).register(Logger, first);
  expect(failure('duplicate-registration', () => container.register(Logger, second)).message).toContain(
    'another class named Same',
  );
  expect([container.get(first) instanceof first, container.get(second) instanceof first]).toEqual([true, false]);
});
