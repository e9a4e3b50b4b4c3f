import { fields, withProperties } from '@mortise/arguments';
import { token, useFactory } from '@mortise/core';
import { createContainer, failure, needs, onlyFault } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

const [Decoder, Stack] = [token('Decoder'), token('Stack')];

/** Thirty instructions, of which the eighteenth needs the stack. */
function machine() {
  const container = createContainer();
  const table = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`op${index}`, token(`Op${index}`)]));
  for (const [name, key] of Object.entries(table)) container.register(key, name === 'op17' ? needs(Stack) : needs());
  return { container, table };
}

test.each([
  ['fields', (table) => needs(fields(table))],
  ['withProperties', (table) => withProperties(needs(), table)],
])('a path through %s names the one field that it follows', (_, provide) => {
  const { container, table } = machine();
  container.register(Decoder, provide(table));
  const failing = container.clone().register(
    Stack,
    useFactory([], () => JSON.parse('')),
  );
  expect(onlyFault('not-registered', container).message).toContain('→ fields(op17) → Op17');
  expect(failure('construction-failed', () => failing.get(Decoder)).message).toContain('→ fields(op17) → Op17');
});

test('the same shape gives the same dependency, and any other gives another', () => {
  expect(fields({ a: Decoder, b: fields({ c: Stack }) })).toBe(fields({ a: Decoder, b: fields({ c: Stack }) }));
  const { table } = machine();
  const shapes = [{}, { a: Decoder }, { b: Decoder }, { a: Stack }, { a: Decoder, b: Stack }, { a: Stack, b: Decoder }];
  const long = [
    { ...table, y: Stack },
    { ...table, z: Stack },
  ];
  expect(new Set([...shapes, ...long].map((shape) => fields(shape))).size).toBe(8);
});
