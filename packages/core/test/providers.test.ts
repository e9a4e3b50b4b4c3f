import { family, token, useAsyncFactory, useByConsumer, useExisting, useFactory, useValue, value } from '@mortise/core';
import { createRegistration, defineProvider, describeProvider, describeSource } from '@mortise/core/extend';
import { finishing, labelOf } from '@mortise/core/extend';
import { createContainer, failure, gate } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';
import { Audit, ConsoleLogger, Logger, once } from './services.ts';

const [Service, Box] = [token('Service'), family('Box')];
const getAsync = (provider) => createContainer().register(Service, provider).getAsync(Service);

test.each([
  [Audit, 'class', 'Audit', [Logger]],
  [useFactory([Logger], function connect() {}), 'factory', 'factory connect', [Logger]],
  [useAsyncFactory([], async () => {}), 'factory', 'factory', []],
  [useValue(1), 'value', 'value', []],
  [useExisting(Logger), 'alias', 'alias of Logger', [Logger]],
  [useByConsumer(() => Audit), 'by-consumer', 'useByConsumer', []],
  [defineProvider({ kind: 'json', create() {} }), 'json', 'json', []],
  [defineProvider({ kind: 'json', implementation: Audit, create() {} }), 'json', 'Audit', []],
])('a source tells tools its kind, label and dependencies: %#', (source, kind, label, dependencies) => {
  expect(describeSource('add', source)).toMatchObject({ kind, label, dependencies });
});

test('an alias takes no dispose option', () => {
  failure('invalid-registration', () => createContainer().register(Service, useExisting(Logger), { dispose: true }));
});

test.each([
  [undefined, 1],
  [false, 0],
])('the instances of a defined provider with owned: %s are disposed %i times', (owned, times) => {
  const close = vi.fn();
  const provider = defineProvider({ kind: 'file', owned, create: () => ({ [Symbol.dispose]: close }) });
  const container = createContainer().register(Service, provider, once);
  container.get(Service);
  container.disposeSync();
  expect(close).toHaveBeenCalledTimes(times);
});

describe('a last step', () => {
  test.each([false, true])('and the factory each get only their own dependencies (awaits: %s)', async (awaits) => {
    const factory = useFactory([value('own')], (...given) => ({ given }));
    const run = (instance, values) => (instance.added = values);
    const made = await getAsync(finishing('add', factory, { dependencies: [value('added')], run, awaits }));
    expect(made).toEqual({ given: ['own'], added: ['added'] });
  });

  test('that is awaited gets the promise of a plain factory as a value', async () => {
    const [{ promise, open }, run] = [gate(), vi.fn()];
    open();
    await getAsync(
      finishing(
        'add',
        useFactory([], () => promise),
        { run, awaits: true },
      ),
    );
    expect(run.mock.calls[0][0]).toBe(promise);
  });
});

test('a template is described by what it makes for a member, or as a template if it refuses that', () => {
  const registration = createRegistration('add', Box, (key = Logger) =>
    key === Logger ? ConsoleLogger : expect.fail(),
  );
  expect([Box.of(Logger), Service, Box.of(Audit)].map((service) => labelOf(registration, service))).toEqual([
    'ConsoleLogger',
    'ConsoleLogger',
    'a template for Box',
  ]);
  expect(describeProvider(registration, Box.of(Audit))).toBeUndefined();
});

test('a defined provider is awaited only if it has createAsync', async () => {
  const promise = Promise.resolve('late');
  const container = createContainer()
    .register(Service, defineProvider({ kind: 'remote', createAsync: () => promise }))
    .register(Logger, defineProvider({ kind: 'promise', create: () => promise }));
  failure('async-dependency', () => container.get(Service));
  expect([await container.getAsync(Service), container.get(Logger) === promise]).toEqual(['late', true]);
});

test('a dependency list may be changed after a provider has taken it', () => {
  const list = [Logger];
  const provider = useFactory(list, () => {});
  list.push(Service);
  expect(describeSource('add', provider).dependencies).toEqual([Logger]);
});
