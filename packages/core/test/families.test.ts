import { constraint, family, lazy, singleton, token, useClass, useFactory, useValue } from '@mortise/core';
import { createContainer, failure, needs, onlyFault } from '@mortise/test-helpers';
import { expect, test, vi } from 'vitest';

const Store = family('Store');
class Entity {}
class Order extends Entity {}
class Note {}
const named = (name) => (type) => useValue(`${name} ${type.name}`);
const entities = { where: [Entity] };

test('the same arguments give the same token', () => {
  expect(Store.of(Order)).toBe(Store.of(Order));
  expect(Store.of(Order, Note)).not.toBe(Store.of(Note, Order));
  expect(Store.of(Store.of(Order)).name).toBe('Store<Store<Order>>');
});

test('a template serves each member with an instance of its own, and the bare family is no key', () => {
  class Memory {}
  const container = createContainer().register(Store, () => useClass(Memory), { lifestyle: singleton });
  expect(container.get(Store.of(Order))).toBe(container.get(Store.of(Order)));
  expect(container.get(Store.of(Order))).not.toBe(container.get(Store.of(Note)));
  failure('invalid-registration', () => container.get(Store));
});

test('a member that fails the constraint is not registered, and the predicate is not asked', () => {
  const when = vi.fn(() => true);
  const container = createContainer().register(Store, named('a'), { ...entities, when });
  expect(failure('not-registered', () => container.get(Store.of(Note))).message).toContain(
    'Note does not extend Entity',
  );
  expect(when).not.toHaveBeenCalled();
  expect([container.has(Store.of(Note)), container.get(Store.of(Order))]).toEqual([false, 'a Order']);
});

test('a template that always applies clashes with anything, in either order', () => {
  const open = () => createContainer().register(Store, named('a'));
  failure('duplicate-registration', () => open().register(Store.of(Order), useValue(1)));
  failure('duplicate-registration', () => open().register(Store, named('b'), entities));
  failure('duplicate-registration', () =>
    createContainer().register(Store.of(Order), useValue(1)).register(Store, named('a')),
  );
});

test('a constrained template clashes with a member that it covers: at once, or else at verification', () => {
  failure('duplicate-registration', () =>
    createContainer().register(Store, named('a'), entities).register(Store.of(Order), useValue(1)),
  );
  onlyFault(
    'ambiguous-registration',
    createContainer().register(Store.of(Order), useValue(1)).register(Store, named('a'), entities),
  );
});

test('two constrained templates clash only for a member that meets both', () => {
  const short = constraint('has a short name', (type) => type.name.length <= 5);
  const template = named('a');
  const container = createContainer()
    .register(Store, template, entities)
    .register(Store, named('b'), { where: [short] });
  failure('duplicate-registration', () => container.register(Store, template, { where: [Note] }));
  expect([container.get(Store.of(Entity)), container.get(Store.of(Note))]).toEqual(['a Entity', 'b Note']);
  failure('ambiguous-registration', () => container.get(Store.of(Order)));
});

test('a fallback template yields to members, and replace swaps templates', () => {
  const container = createContainer()
    .register(Store, named('a'))
    .register(Store, named('b'), { replace: true, fallback: true });
  container.register(Store.of(Order), useValue('own'));
  expect([container.get(Store.of(Order)), container.get(Store.of(Note))]).toEqual(['own', 'b Note']);
});

test('a member does not serve subclasses, and says so', () => {
  const container = createContainer().register(Store.of(Entity), useValue(1));
  expect(failure('not-registered', () => container.get(Store.of(Order))).message).toContain(
    'Store<Entity> is registered',
  );
});

test('a template is checked for the members that are reached, and for others when they are asked for', () => {
  const container = createContainer().register(Store, () => useFactory([token('Missing')], () => 1));
  container.verify();
  expect(failure('not-registered', () => container.get(Store.of(Note))).path).toEqual(['Store<Note>', 'Missing']);
  onlyFault(
    'not-registered',
    container.clone().register(
      Note,
      useFactory([Store.of(Note)], () => 1),
    ),
  );
});

test('a family that branches without end is stopped', () => {
  const [Left, Pair] = [family('Left'), family('Pair')];
  const template = (x) => useFactory([lazy(Store.of(Left.of(x))), Store.of(Pair.of(x, x))], () => 1);
  failure('limit-exceeded', () => createContainer().register(Store, template).get(Store.of(Note)));
});

test('an endless family below a service is one finding', () => {
  const Inner = family('Inner');
  const container = createContainer().register(Store, (x) => needs(Store.of(Inner.of(x))));
  container.register(Order, needs(Store.of(Note))).register(Entity, needs(Order));
  const { message, path } = onlyFault('limit-exceeded', container);
  expect(path.slice(0, 3)).toEqual(['Entity', 'Order', 'Store<Note>']);
  expect(message).toContain('Store expands without end');
});

test('bad arguments are refused', () => {
  for (const call of [
    () => family(),
    () => family('F', { variance: 'up' }),
    () => Store.of(),
    () => Store.of('Order'),
    () => constraint('c'),
  ]) {
    failure('invalid-registration', call);
  }
  failure('invalid-registration', () => createContainer().register(Store, Note));
  failure('invalid-registration', () => createContainer().register(Note, entities));
});
