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
