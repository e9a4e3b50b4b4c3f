import { lazy, singleton, token, useFactory } from '@mortise/core';
import { createContainer } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

/** Each letter is a singleton that can reach the given letters lazily. Creates them in `order`, and returns how they close. */
function closingOrder(reaches: Record<string, string>, order: string) {
  const keys = Object.fromEntries(Object.keys(reaches).map((name) => [name, token(name)]));
  const container = createContainer({ defaultLifestyle: singleton });
  let closed = '';
  for (const [name, targets] of Object.entries(reaches)) {
    const dependencies = [...targets].map((target) => lazy(keys[target]));
    container.register(
      keys[name],
      useFactory(dependencies, () => ({})),
      { dispose: () => (closed += name) },
    );
  }
  for (const name of order) container.get(keys[name]);
  container.disposeSync();
  return closed;
}

test.each(['abc', 'acb', 'bac', 'bca', 'cab', 'cba'])(
  'a cycle made as %s closes newest first, after its consumer and before what it reaches',
  (order) => {
    const reaches = { h: 'a', a: 'b', b: 'zc', c: 'a', z: '' };
    expect(closingOrder(reaches, `h${order}z`)).toBe(`h${[...order].reverse().join('')}z`);
  },
);

test('a cycle closes before another that it reaches, even if that is newer', () => {
  expect(closingOrder({ a: 'b', b: 'ac', c: 'd', d: 'c' }, 'acbd')).toBe('badc');
});

test('what two holders reach waits for both, and the rest stays newest first', () => {
  expect(closingOrder({ a: 'z', b: 'z', y: '', z: '' }, 'abyz')).toBe('ybaz');
});

test('a chain of forty closes from its first holder on, although that is the oldest', () => {
  const names = Array.from({ length: 40 }, (_, index) => String.fromCharCode(0x100 + index));
  const reaches = Object.fromEntries(names.map((name, index) => [name, names[index + 1] ?? '']));
  expect(closingOrder(reaches, names.join(''))).toBe(names.join(''));
});
