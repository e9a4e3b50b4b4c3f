import { dependsOn, lazy, sharedToken, token, useValue } from '@mortise/core';
import { createContainer, failure } from '@mortise/test-helpers';
import { expect, test, vi } from 'vitest';

test('one string or symbol gives one token, also in a second copy of the core', async () => {
  const id = Symbol('Clock');
  vi.resetModules();
  const again = await import('@mortise/core');
  expect(again.sharedToken).not.toBe(sharedToken);
  const container = createContainer()
    .register(sharedToken(id), useValue(1))
    .register(sharedToken('Clock'), useValue(2));
  expect([id, 'Clock'].map((each) => container.get(again.sharedToken(each)))).toEqual([1, 2]);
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
