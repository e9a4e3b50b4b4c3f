import { append, arrayOf } from '@mortise/collections';
import { singleton, token, useValue, value } from '@mortise/core';
import { createContainer } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

class Rule {
  constructor(readonly limit: number) {}
}
const Rules = token<Rule>('Rules');

test('append takes a class, its list and options', () => {
  const container = createContainer();
  append(container, Rules, Rule, [value(1)]);
  append(container, Rules, Rule, [value(2)], { lifestyle: singleton });
  const [first, again] = [container.get(arrayOf(Rules)), container.get(arrayOf(Rules))];
  expect(first).toEqual([{ limit: 1 }, { limit: 2 }]);
  expect(first.map((rule, index) => rule === again[index])).toEqual([false, true]);
});

test('a list after a provider is refused', () => {
  expect(() => append(createContainer(), Rules, useValue({ limit: 1 }) as never, [])).toThrow(/append: .*a class/);
});
