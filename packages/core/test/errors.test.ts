import { lazy, MortiseError, token, useFactory, useValue, VerificationError } from '@mortise/core';
import { listNames, messageOf } from '@mortise/core/extend';
import { createContainer, failure, faultsOf, needs } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';
import { chain } from './chain.ts';
import { Audit, ConsoleLogger, Logger } from './services.ts';

const [A, B, C] = ['A', 'B', 'C'].map((name) => token(name));
const throwing = (thrown) => () => {
  throw thrown;
};
const verificationError = () => failure('verification-failed', () => createContainer().register(Audit).verify());

describe('an error', () => {
  test('has its parts on lines of their own, and only those that it was given', () => {
    const details = { path: ['A', 'B'], hints: ['One.', 'Two.'], fix: 'Mend it.', cause: undefined };
    const error = new MortiseError('odd', 'It is odd.', details);
    expect(error.message).toBe('It is odd.\n  Path: A → B\n  Hint: One.\n  Hint: Two.\n  Fix: Mend it.');
    expect([error.name, error.code, error.path, 'cause' in error]).toEqual(['MortiseError', 'odd', ['A', 'B'], true]);
    const bare = new MortiseError('odd', 'It is odd.');
    expect([bare.message, bare.path, 'cause' in bare]).toEqual(['It is odd.', [], false]);
  });

  test('shows a path of one service only if the summary does not name it', () => {
    const messageFor = (summary) => new MortiseError('odd', summary, { path: ['Clock'] }).message;
    expect(['Clock is odd.', 'It is odd.'].map(messageFor)).toEqual(['Clock is odd.', 'It is odd.\n  Path: Clock']);
  });

  test.each([
    [17, 'a b c d e f g h i j k l m n o p q'],
    [18, 'a b c d e f g h … 2 more … k l m n o p q r'],
  ])('shortens a path of %i in its message if that saves something, but never in its path', (length, shown) => {
    const path = [...'abcdefghijklmnopqr'].slice(0, length);
    const error = new MortiseError('odd', 'Odd.', { path });
    expect([error.message.replaceAll(' → ', ' '), error.path]).toEqual([`Odd.\n  Path: ${shown}`, path]);
  });

  test('numbers the different keys of one name on its path', () => {
    const other = token('A');
    const container = createContainer({ autoVerify: false }).register(A, needs(other));
    expect(failure('not-registered', () => container.get(A)).message).toContain('Path: A #1 (factory) → A #2');
  });

  test('of a call has the key as its path, or none', () => {
    const container = createContainer().register(A, useValue(1));
    expect(failure('duplicate-registration', () => container.register(A, useValue(2))).path).toEqual(['A']);
    expect(failure('invalid-registration', () => container.register(B)).path).toEqual([]);
  });

  test('is an instance only of its own class and those above', () => {
    class OwnError extends MortiseError {}
    const values = [
      new MortiseError('odd', 'Odd.'),
      verificationError(),
      new OwnError('odd', 'Odd.'),
      new Error(),
      null,
    ];
    const instancesOf = (type) => values.flatMap((value, index) => (value instanceof type ? index : []));
    expect([MortiseError, VerificationError, OwnError].map(instancesOf)).toEqual([[0, 1, 2], [1], [2]]);
  });

  test('of verification has its name, and the cause of the first fault that has one', () => {
    const cause = new Error('no setting');
    const container = createContainer().register(A, needs(B)).register(Audit);
    container.register(Logger, ConsoleLogger, { when: throwing(cause) });
    const error = failure('verification-failed', () => container.verify());
    expect([error.name, error.cause, 'cause' in verificationError()]).toEqual(['VerificationError', cause, false]);
    expect(faultsOf(container).map((fault) => 'cause' in fault)).toEqual([false, true]);
  });
});

describe('what a factory throws', () => {
  const failureOf = (code, make) => {
    const container = createContainer().register(A, needs(B)).register(B, useFactory([], make));
    return failure(code, () => container.get(A));
  };

  test("keeps its code if it is Mortise's, and gets the path", () => {
    const { path } = failureOf('odd', throwing(new MortiseError('odd', 'Odd.', { path: ['Inner'] })));
    expect(path).toEqual(['A', 'B', 'Inner']);
  });

  test('is only the cause if it is the failed verification of another container', () => {
    const cause = verificationError();
    expect(failureOf('construction-failed', throwing(cause))).toMatchObject({ cause, path: ['A', 'B'] });
  });

  test('may be impossible to print', () => {
    const thrown = Object.create(null);
    expect(failureOf('construction-failed', throwing(thrown)).cause).toBe(thrown);
    expect([messageOf(thrown), messageOf(undefined)]).toEqual([expect.stringContaining('an object'), 'undefined']);
  });

  test('has the whole of a long path', () => {
    const [container, first] = chain(40, (next) => useFactory(next, next.length > 0 ? () => {} : throwing('no')));
    expect(failure('construction-failed', () => container.get(first)).path).toHaveLength(40);
  });
});

test('the path of a cycle that shows while resolving is the loop, without the way in', () => {
  const container = createContainer()
    .register(A, needs(B))
    .register(B, needs(C))
    .register(
      C,
      useFactory([lazy(B)], (getB) => getB()),
    );
  expect(failure('cycle', () => container.get(A)).path).toEqual(['B', 'C', 'B']);
});

test.each([
  ['', ''],
  ['a', 'a'],
  ['ab', 'a and b'],
  ['abcdefghij', 'a, b, c, d, e, f, g, h, i and j'],
  ['abcdefghijk', 'a, b, c, d, e, f, g, h, i and 2 more'],
])('listNames joins the letters of "%s"', (letters, list) => {
  expect(listNames([...letters])).toBe(list);
});

describe('the text of an error has its reason', () => {
  const refused = (host) => new Error(`connect ECONNREFUSED ${host}`);
  const circular = new Error('again');
  circular.cause = circular;
  test.each([
    [new AggregateError([refused('::1'), refused('a')]), 'connect ECONNREFUSED ::1; connect ECONNREFUSED a'],
    [
      new TypeError('fetch failed', { cause: new AggregateError([refused('a')]) }),
      'fetch failed: connect ECONNREFUSED a',
    ],
    [new Error('no: connect ECONNREFUSED a', { cause: refused('a') }), 'no: connect ECONNREFUSED a'],
    [Object.assign(new Error(), { code: 'EPIPE' }), 'EPIPE'],
    [{ code: 'E42' }, 'E42'],
    [new RangeError(), 'RangeError'],
    [circular, 'again'],
    [new MortiseError('cycle', 'In short.', { cause: refused('a') }), 'In short.'],
  ])('%#', (thrown, text) => expect(messageOf(thrown)).toBe(text));
});
