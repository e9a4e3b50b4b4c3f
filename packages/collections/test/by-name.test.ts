import {
  all,
  append,
  appendDiscovered,
  appendFrom,
  appendPartitioned,
  arrayOf,
  byName,
  extend,
  registerCollection,
} from '@mortise/collections';
import { family, lazy, optional, singleton, token, useAsyncFactory, useFactory, useValue } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { scoped, useScopeValue } from '@mortise/lifestyles';
import { createContainer, failure, needs, onlyFault, rejection } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

const [Gateway, Checkout, Tenant] = [token('Gateway'), token('Checkout'), token('Tenant')];

function withGateways(...names) {
  const container = createContainer();
  for (const name of names) append(container, Gateway, useValue(name), { name });
  return container;
}

const plugIn = (name) => ({
  PlugIn: class {
    static provides = [Gateway];
    static elementName = name;
    name = name;
  },
});

test('builds only what is asked for, decorated', async () => {
  const made = [];
  const container = createContainer();
  append(
    container,
    Gateway,
    useFactory([], () => (made.push('card'), 'card')),
    { name: 'card' },
  );
  append(
    container,
    Gateway,
    useAsyncFactory([], async () => (made.push('bank'), 'bank')),
    { name: 'bank' },
  );
  append(container, Gateway, useValue('nameless'));
  decorate(container, Gateway, needs(Gateway));
  const gateways = container.clone().get(byName(Gateway));
  expect([gateways.names, gateways.has('card'), gateways.has('constructor'), made]).toEqual([
    ['card', 'bank'],
    true,
    false,
    [],
  ]);
  expect([gateways.get('card'), made]).toEqual([['card'], ['card']]);
  failure('async-dependency', () => gateways.get('bank'));
  expect(await gateways.getAsync('bank')).toEqual(['bank']);
});

test('an unknown name lists those there are', async () => {
  const gateways = withGateways('card', 'bank').get(byName(Gateway));
  expect(failure('not-registered', () => gateways.get('cash')).message).toMatch(/"cash"[^]*"card" and "bank"/);
  await rejection('not-registered', gateways.getAsync('__proto__'));
  failure('invalid-registration', () => gateways.get(undefined));
});

test('a repeated name is refused at once, until the collection starts afresh', () => {
  const container = withGateways('card');
  failure('duplicate-registration', () => append(container, Gateway, useValue('other'), { name: 'card' }));
  failure('duplicate-registration', () => appendDiscovered(container, Gateway, [plugIn('new'), plugIn('card')]));
  failure('invalid-registration', () => appendFrom(container, Gateway, useValue([]), { name: 'many' }));
  expect(container.clone().get(arrayOf(Gateway))).toEqual(['card']);
  registerCollection(container, Gateway, [], { replace: true });
  append(container, Gateway, useValue('fake'), { name: 'card' });
  expect(container.get(byName(Gateway)).get('card')).toBe('fake');
});

test('members and conditions have names of their own, and verification finds where they meet', () => {
  const Exporter = family('Exporter');
  const container = createContainer();
  append(container, Exporter.of(Map), useValue('map'), { name: 'csv' });
  append(container, Exporter, (type) => useValue(type.name), { name: 'csv', where: [Set] });
  expect(
    [Map, Set].map((type) =>
      container
        .clone()
        .get(byName(Exporter.of(type)))
        .get('csv'),
    ),
  ).toEqual(['map', 'Set']);
  append(container, Exporter.of(Map), useValue('rival'), {
    name: 'csv',
    when: ({ consumer }) => consumer !== undefined,
  });
  onlyFault('duplicate-registration', container.register(Checkout, needs(byName(Exporter.of(Map)))));
});

test('a singleton may not hold scoped elements that it has no scope for', () => {
  const container = withGateways('card').register(Checkout, needs(byName(Gateway)), { lifestyle: singleton });
  append(container, Gateway, needs(), { name: 'session', lifestyle: scoped });
  onlyFault('lifestyle-mismatch', container);
});

test('plug-ins bring names, and take them away again', async () => {
  const container = withGateways('card');
  const gateways = container.get(byName(Gateway));
  const added = extend(container, Gateway, plugIn('bank'));
  expect([gateways.names, gateways.get('bank')]).toEqual([['card', 'bank'], { name: 'bank' }]);
  for (const name of ['card', 'bank']) {
    expect(failure('load-failed', () => extend(container, Gateway, plugIn(name))).cause.code).toBe(
      'duplicate-registration',
    );
  }
  await added.dispose();
  expect(gateways.has('bank')).toBe(false);
});

test("partitions may repeat each other's names, but not everyone's", async () => {
  const container = withGateways('card').register(Tenant, useScopeValue());
  const load = (tenant) => plugIn(tenant === 'rude' ? 'card' : 'own');
  appendPartitioned(container, Gateway, { inject: [Tenant], select: (tenant) => tenant, load });
  const [first, second, rude] = ['first', 'second', 'rude'].map((id) =>
    container.createScope().set(Tenant, id).get(byName(Gateway)),
  );
  expect(first.get('card')).toBe('card');
  failure('async-dependency', () => first.get('own'));
  expect((await first.getAsync('own')).constructor).not.toBe((await second.getAsync('own')).constructor);
  expect(first.names).toEqual(['card', 'own']);
  await rejection('load-failed', rude.getAsync('own'));
  failure('load-failed', () => extend(container, Gateway, plugIn('own')));
});

test.each([all, arrayOf, byName])('optional gives undefined only where nobody registered the collection', (view) => {
  expect(createContainer().get(optional(view(Gateway)))).toBeUndefined();
  expect(withGateways('card').get(optional(view(Gateway)))).toBeDefined();
  const faulty = createContainer().register(Checkout, needs(optional(view(Gateway))));
  append(faulty, Gateway, needs(Tenant), { name: 'card' });
  onlyFault('not-registered', faulty);
  failure('invalid-registration', () => optional(lazy(Gateway)));
});
