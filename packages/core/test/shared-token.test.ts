import { dependsOn, lazy, sharedToken, token, useValue } from '@mortise/core';
import { createContainer, failure } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

test('one string or symbol gives one token', () => {
  const id = Symbol('Clock');
  const container = createContainer()
    .register(sharedToken(id), useValue(1))
    .register(sharedToken('Clock'), useValue(2));
  expect([id, 'Clock'].map((each) => container.get(sharedToken(each)))).toEqual([1, 2]);
  expect(failure('not-registered', () => container.get(sharedToken(Symbol('Clock')))).message).toContain(
    'Clock is not',
  );
});

test('a key from a file that was evaluated again is explained', () => {
  const container = createContainer().register(token('Clock'), useValue(1));
  expect(failure('not-registered', () => container.get(token('Clock'))).message).toMatch(/hot reload.*sharedToken/);
});

test('a list may be a getter, or made by dependsOn', () => {
  class Early {
    static get inject() {
      return dependsOn(lazy(Late));
    }
    constructor(readonly late) {}
  }
  class Late {}
  expect(createContainer().register(Early).register(Late).get(Early).late()).toBeInstanceOf(Late);
});
