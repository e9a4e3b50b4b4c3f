import { constraint, family, lazy, sharedToken, token, useValue } from '@mortise/core';
import { extendsKey, isClass, isKey, memberOf, nameOf, unmetConstraint } from '@mortise/core/extend';
import { createContainer } from '@mortise/test-helpers';
import { expect, test } from 'vitest';
import { ConsoleLogger, FileLogger, Logger } from './services.ts';

const Box = family('Box');

test('a bound constructor is a class, and an arrow function is not', () => {
  const Bound = ConsoleLogger.bind(null);
  expect([Bound, () => {}, async function () {}].map((value) => isClass(value))).toEqual([true, false, false]);
  expect(createContainer().register(Logger, Bound).get(Logger)).toBeInstanceOf(ConsoleLogger);
});

test('a copy of a token without its symbols, as an automatic mock makes, is still a key', () => {
  const copy = Object.fromEntries(Object.entries(token('Clock')));
  expect(createContainer().register(copy, useValue(7)).get(copy)).toBe(7);
  expect(isKey({ name: 'Clock' })).toBe(false);
});

test('a key extends itself and its base classes, and nothing else', () => {
  const bases = [TypeError, Error, RangeError, Logger, Error.bind(null), { prototype: Error.prototype }];
  expect(bases.filter((base) => extendsKey(TypeError, base))).toEqual([TypeError, Error]);
});

test('a class without a usable name is called anonymous', () => {
  class Odd {
    static name() {}
  }
  expect([class {}, Odd].map(nameOf)).toEqual(['(anonymous class)', '(anonymous class)']);
});

test('a shared token has its id, and is named after it', () => {
  const ids = ['app.clock', Symbol('Clock'), Symbol()];
  expect(ids.map((id) => sharedToken(id))).toMatchObject([
    { id: ids[0], name: 'app.clock' },
    { id: ids[1], name: 'Clock' },
    { id: ids[2], name: 'Symbol()' },
  ]);
});

test('a member is named after its arguments, up to a length', () => {
  const [fits, tooLong] = [200, 201].map((length) => Box.of(token('x'.repeat(length))).name);
  expect([fits, tooLong]).toEqual([`Box<${'x'.repeat(200)}>`, `Box<${'x'.repeat(200)}…>`]);
  expect(Box.of(Logger, FileLogger).name).toBe('Box<Logger, FileLogger>');
});

test('only a member has a family', () => {
  class Club {
    static member = 'Ann';
  }
  expect([Logger, Club, lazy(Logger), undefined].filter((value) => memberOf(value))).toEqual([]);
  expect(memberOf(Box.of(Logger))).toEqual({ family: Box, args: [Logger] });
});

test.each([
  [undefined, [Logger], true],
  [[undefined, Error], [Logger, TypeError], true],
  [[undefined, Error], [TypeError, Logger], false],
  [[Error, undefined], [TypeError], true],
  [[Error, constraint('anything', () => true)], [TypeError], false],
])('where judges each argument by its own entry, and an undefined entry asks nothing: %#', (where, args, isMet) => {
  const container = createContainer().register(Box, () => ConsoleLogger, { where });
  expect([container.has(Box.of(...args)), unmetConstraint(where, args) === undefined]).toEqual([isMet, isMet]);
});
