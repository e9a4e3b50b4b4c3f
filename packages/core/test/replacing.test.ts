import { family, token, useValue } from '@mortise/core';
import { hostOf } from '@mortise/core/extend';
import { createContainer, failure, onlyFault } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';
import { ConsoleLogger, FileLogger, Logger } from './services.ts';

const [Box, Other] = [family('Box'), token('Other')];
const [replace, fallback] = [{ replace: true }, { fallback: true }];
const never = { when: () => false };
const labelsIn = (container) =>
  hostOf(container)
    .inspect()
    .graph.registrations.map(({ label }) => label);

describe('a replacement', () => {
  test('that is a fallback replaces only the fallback, if there is one', () => {
    const container = createContainer().register(Logger, ConsoleLogger, never).register(Logger, useValue(1), fallback);
    expect(labelsIn(container.register(Logger, FileLogger, { ...replace, ...fallback }))).toEqual([
      'ConsoleLogger',
      'FileLogger',
    ]);
    const without = createContainer().register(Logger, ConsoleLogger);
    expect(labelsIn(without.register(Logger, FileLogger, { ...replace, ...fallback }))).toEqual(['FileLogger']);
  });

  test('that is no fallback replaces the fallback too', () => {
    const container = createContainer().register(Logger, ConsoleLogger, never).register(Logger, useValue(1), fallback);
    expect(labelsIn(container.register(Logger, FileLogger, replace))).toEqual(['FileLogger']);
  });

  test('of a member by a conditional one or a fallback leaves the template in force', () => {
    for (const options of [never, fallback]) {
      const container = createContainer().register(Box, () => useValue('template'));
      container.register(Box.of(Logger), useValue('member'), { ...replace, ...options });
      expect(container.get(Box.of(Logger))).toBe('template');
    }
  });

  test('of a member displaces a conditional template, which a plain registration does not', () => {
    const wire = (options?) =>
      createContainer()
        .register(Box, () => useValue('template'), { when: () => true })
        .register(Box.of(Logger), useValue('member'), options);
    expect(wire(replace).get(Box.of(Logger))).toBe('member');
    onlyFault('ambiguous-registration', wire());
  });

  test('of nothing is accepted when no other key looks like its own', () => {
    const container = createContainer().register(Box.of(RangeError), useValue(1)).register(Other, useValue(2));
    container.register(Box.of(TypeError), useValue(3), replace).register(Logger, useValue(4), replace);
    expect([container.get(Box.of(TypeError)), container.get(Logger)]).toEqual([3, 4]);
  });

  test('of nothing is accepted for a class, a member or a family that only shares a name', () => {
    const [Twin, OtherBox] = [Object.defineProperty(class {}, 'name', { value: 'FileLogger' }), family('Box')];
    const container = createContainer().register(FileLogger).register(Box.of(Logger), useValue(1));
    container.register(Twin, replace).register(OtherBox.of(Logger), useValue(2), replace);
    container.register(OtherBox, () => useValue(3), { ...replace, ...fallback });
    expect([Twin, OtherBox.of(Logger), OtherBox.of(Other)].map((key) => container.get(key))).toEqual([
      expect.any(Twin),
      2,
      3,
    ]);
  });

  test('of nothing is refused for the member of a subclass, and for a key that an extension has a hint for', () => {
    const attic = { name: 'attic', hint: (key) => (key === Other ? 'Try the attic.' : undefined) };
    const container = createContainer().use({ name: 'silent' }).use(attic).register(Box.of(Error), useValue(1));
    failure('not-registered', () => container.register(Box.of(TypeError), useValue(2), replace));
    failure('not-registered', () => container.register(Other, useValue(2), replace));
  });

  test('of a class is refused while that implements another key, even as one of several, and accepted afterwards', () => {
    const container = createContainer().register(Logger, ConsoleLogger, never).register(Logger, FileLogger, fallback);
    failure('not-registered', () => container.register(FileLogger, replace));
    container.register(Logger, useValue(1), replace).register(FileLogger, replace);
    expect(container.get(FileLogger)).toBeInstanceOf(FileLogger);
  });
});

describe('a template and a member', () => {
  const errors = () => createContainer().register(Box, () => useValue('template'), { where: [Error, undefined] });

  test('clash only if the constraints admit the member', () => {
    expect(errors().register(Box.of(Logger), useValue('member')).get(Box.of(Logger))).toBe('member');
    failure('duplicate-registration', () => errors().register(Box.of(TypeError), useValue('member')));
  });

  test('is joined by another template if both have a constraint on some argument', () => {
    const container = errors().register(Box, () => useValue('dates'), { where: [Date, undefined] });
    expect([Error, Date].map((type) => container.get(Box.of(type)))).toEqual(['template', 'dates']);
  });
});

test('a conditional registration is not said to look like itself', () => {
  const container = createContainer().register(FileLogger, never).register(Box.of(TypeError), FileLogger, never);
  const hintsFor = (key) =>
    failure('not-registered', () => container.get(key))
      .message.split('Hint: ')
      .slice(2);
  expect(hintsFor(Box.of(TypeError))).toEqual([]);
  expect(hintsFor(FileLogger).join()).not.toMatch(/same name|implementation of FileLogger/);
});
