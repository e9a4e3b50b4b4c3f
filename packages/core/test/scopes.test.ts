import { lazy, token, useAsyncFactory, useFactory, useValue } from '@mortise/core';
import { defineLifestyle, defineProvider } from '@mortise/core/extend';
import { createContainer, failure, gate, needs, rejection } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';
import { once } from './services.ts';

const scoped = defineLifestyle({ name: 'scoped', keep: 'scope' });
const [Service, User] = [token('Service'), token('User')];
const scopeValue = (create = () => {}) =>
  defineProvider({ kind: 'scope-value', lifestyle: scoped, settable: true, create });
const closable = () => ({ [Symbol.dispose]: vi.fn() });

describe('a scope that has ended', () => {
  function ended() {
    const container = createContainer().register(Service, useValue(1)).register(User, scopeValue());
    const scope = container.createScope().set(User, 'ann');
    const getService = scope.get(lazy(Service));
    scope.disposeSync();
    return { scope, getService };
  }

  test('refuses even a value, and names it', async () => {
    const { scope, getService } = ended();
    const errors = [
      failure('disposed', () => scope.get(Service)),
      failure('disposed', getService),
      await rejection('disposed', scope.getAsync(Service)),
    ];
    expect(errors.map(({ path }) => path)).toEqual([['Service'], ['Service'], ['Service']]);
  });

  test('takes nothing more', () => {
    const { scope } = ended();
    const calls = [
      () => scope.set(User, 'bob'),
      () => scope.own(closable()),
      () => scope.onEnd(() => {}),
      () => scope.createScope(),
    ];
    expect(calls.map((call) => failure('disposed', call).path)).toEqual([[], [], [], []]);
  });
});

test('a scope that waits for a creation opens no inner scope for an outsider, but its disposers may', async () => {
  const connection = gate();
  const scope = createContainer()
    .register(
      Service,
      useAsyncFactory([], () => connection.promise),
    )
    .createScope();
  let inner;
  scope.onEnd(() => void (inner = scope.createScope()));
  const ends = [scope.getAsync(Service), scope.dispose()];
  expect(failure('disposed', () => scope.createScope()).message).toContain('being disposed');
  connection.open();
  await Promise.all(ends);
  expect(inner.disposed).toBe(true);
});

test('own disposes an instance once, and leaves alone what an outer scope or the container has', () => {
  const container = createContainer().register(Service, useFactory([], closable), once);
  const outer = container.createScope();
  const inner = outer.createScope();
  const instances = [inner.own(closable()), outer.own(closable()), container.get(Service)];
  for (const instance of instances) inner.own(instance);
  inner.disposeSync();
  expect(instances.map((instance) => instance[Symbol.dispose].mock.calls.length)).toEqual([1, 0, 0]);
});

test('own does not dispose again what the scope has made', () => {
  const scope = createContainer().register(Service, useFactory([], closable), { lifestyle: scoped }).createScope();
  const instance = scope.own(scope.get(Service));
  scope.disposeSync();
  expect(instance[Symbol.dispose]).toHaveBeenCalledOnce();
});

test('a scope does not have a value while its default is being made', () => {
  const scope = createContainer()
    .register(
      User,
      scopeValue(() => scope.has(User)),
    )
    .createScope();
  expect([scope.get(User), scope.has(User)]).toEqual([false, true]);
});

test('a lifestyle that names a scope that has ended fails with the service on the path', () => {
  const lifestyle = defineLifestyle({ name: 'session', place: () => session });
  const container = createContainer().register(Service, needs(), { lifestyle });
  const session = container.createScope();
  session.disposeSync();
  expect(failure('disposed', () => container.get(Service)).path).toEqual(['Service']);
});

test('a scope leaves alone a per-resolve instance, and one whose disposal members are no functions', async () => {
  const scope = createContainer()
    .register(Service, useFactory([], closable), {
      lifestyle: defineLifestyle({ name: 'per-resolve', keep: 'resolve' }),
    })
    .register(
      User,
      useFactory([], () => ({ [Symbol.dispose]: true, [Symbol.asyncDispose]: true })),
      { lifestyle: scoped },
    )
    .createScope();
  const [instance] = [scope.get(Service), scope.get(User)];
  await scope.dispose();
  expect(instance[Symbol.dispose]).not.toHaveBeenCalled();
});

test('a dispose function is called even for what a factory passes on from another owner', () => {
  const dispose = vi.fn();
  const scope = createContainer()
    .register(Service, useFactory([], closable), once)
    .register(
      User,
      useFactory([Service], (service) => service),
      { lifestyle: scoped, dispose },
    )
    .createScope();
  const instance = scope.get(User);
  scope.disposeSync();
  expect(dispose.mock.calls).toEqual([[instance]]);
});

test('a scope does not dispose a singleton that opted out, when a scoped factory passes that on', () => {
  const scope = createContainer()
    .register(Service, useFactory([], closable), { ...once, dispose: false })
    .register(
      User,
      useFactory([Service], (service) => service),
      { lifestyle: scoped },
    )
    .createScope();
  const instance = scope.get(User);
  scope.disposeSync();
  expect(instance[Symbol.dispose]).not.toHaveBeenCalled();
});

test('a failed disposal names the class and the service that it stands for', () => {
  class Connection {}
  const scope = createContainer()
    .register(Service, Connection, { lifestyle: scoped, dispose: () => expect.fail('no') })
    .createScope();
  scope.get(Service);
  expect(failure('disposal-failed', () => scope.disposeSync()).message).toContain('Connection as Service');
});
