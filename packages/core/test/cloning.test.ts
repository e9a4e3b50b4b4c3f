import { family, token } from '@mortise/core';
import { useValue } from '@mortise/core';
import { createContainer, failure } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';
import { Audit, ConsoleLogger, FileLogger, Logger, once } from './services.ts';

describe('locking and cloning', () => {
  test.each(['get', 'verify', 'start'])('%s locks, and the error shows where', async (verb) => {
    const container = createContainer().register(FileLogger);
    await container[verb](FileLogger);
    expect(failure('locked', () => container.register(Audit)).cause.stack).toContain('cloning.test');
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

describe('replace', () => {
  const real = () => createContainer().register(Logger, ConsoleLogger);
  const replace = { replace: true };

  test('is refused where another key was probably meant, and the container stays as it was', () => {
    const container = real();
    const messages = [ConsoleLogger, token('Logger')].map(
      (key) => failure('not-registered', () => container.register(key, useValue(1), replace)).message,
    );
    expect(messages).toEqual([
      expect.stringContaining('implementation of Logger'),
      expect.stringContaining('same name'),
    ]);
    expect(container.has(ConsoleLogger)).toBe(false);
  });

  test('of a key that is simply new registers it', () => {
    expect(real().register(FileLogger, useValue(1), replace).get(FileLogger)).toBe(1);
  });

  test('overrides a template for one member only', () => {
    const Store = family('Store');
    const original = createContainer().register(Store, (type) => useValue(type.name));
    const clone = original.clone().register(Store.of(Map), useValue('fake'), replace).clone();
    expect([clone.get(Store.of(Map)), clone.get(Store.of(Set)), original.get(Store.of(Map))]).toEqual([
      'fake',
      'Set',
      'Map',
    ]);
  });
});

test('replace accepts a class that only shares a name, or that another replace has freed', () => {
  const [first, second] = [1, 2].map(() => class e {});
  const container = createContainer().register(first).register(second, { replace: true }).register(Logger, FileLogger);
  container.register(Logger, ConsoleLogger, { replace: true }).register(FileLogger, { replace: true });
  expect([container.has(second), container.has(FileLogger)]).toEqual([true, true]);
});
