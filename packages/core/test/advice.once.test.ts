import { Container, lazy, optional, token, useExisting, useFactory, value } from '@mortise/core';
import { expect, test } from 'vitest';

class Shelf {
  constructor(readonly size: number) {}
}
const [Picker, Storage] = [token('Picker'), token<Shelf>('Storage')];
const needing = (key) =>
  new Container().register(
    Picker,
    useFactory([key], (given) => given),
  );

test('a class that needs a list is not told to register without one', () => {
  class Listed extends Shelf {
    static readonly inject = [value(1)] as const;
  }
  expect(() => needing(Shelf).verify()).toThrow('Fix: Call container.register(Shelf, [...]), or');
  expect(() => needing(Listed).verify()).toThrow('Fix: Call container.register(Listed), or');
});

test('a class that is registered under a token is not to be registered again', () => {
  const container = needing(Shelf).register(Storage, Shelf, [value(3)]);
  expect(() => container.verify()).toThrow(/Fix: Depend on Storage instead\.$/);
});

test('an alias is not told to depend on something optional', () => {
  const container = new Container().register(Picker, useExisting(Storage));
  expect(() => container.verify()).toThrow(/Fix: Call container.register\(Storage, \.\.\.\)\.$/);
});

test.each([[Symbol('Kettle')], ['Kettle']])('whoever uses %s as a key is pointed to sharedToken', (id: never) => {
  const uses = [
    () => needing(id),
    () => lazy(id),
    () => optional(id),
    () => useExisting(id),
    () => new Container().register(id, Shelf, [value(1)]),
    () => new Container().get(id),
  ];
  for (const use of uses) expect(use).toThrow('sharedToken(id)');
});
