import { all, append, arrayOf } from '@mortise/collections';
import {
  family,
  lazy,
  optional,
  singleton,
  token,
  useAsyncFactory,
  useByConsumer,
  useExisting,
  useFactory,
  useValue,
} from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { scoped } from '@mortise/lifestyles';
import { childOf, defineModule, install, within } from '@mortise/modules';
import { collectGarbage, createContainer, failure, needs, onlyFault } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

const [Pool, Theme, Pages, Site, Item] = ['Pool', 'Theme', 'Pages', 'Site', 'Item'].map((name) => token(name));

function createParent() {
  return createContainer({ defaultLifestyle: singleton })
    .register(Pool, needs())
    .register(Theme, useValue('plain'))
    .register(Pages, needs(Pool, lazy(Theme), lazy(Site), optional(Item)))
    .register(Site, needs(Pages));
}
const sharedBy = (child, parent) => [Pool, Pages, Site].filter((key) => child.get(key) === parent.get(key));

test.each([
  ['nothing', () => {}, [Pool, Pages, Site]],
  ['a new consumer', (child) => child.register(token('New'), needs(Site)), [Pool, Pages, Site]],
  ['a lazy dependency', (child) => child.register(Theme, useValue('dark'), { replace: true }), [Pool]],
  ['an optional one', (child) => child.register(Item, useValue(1)), [Pool]],
  ['a decorator', (child) => decorate(child, Theme, needs(Theme)), [Pool]],
  ['an initializer', (child) => child.initialize(Site, () => {}), [Pool]],
  ["an alias's initializer", (child) => child.register(Map, useExisting(Pool)).initialize(Map, () => {}), []],
])('a child that changes %s shares what cannot reach that', (_, change, shared) => {
  const parent = createParent();
  const child = childOf(parent);
  change(child);
  expect(sharedBy(child, parent)).toEqual(shared);
  expect(parent.get(Pages)[1]()).toBe('plain');
});

test('a grandchild shares with both', () => {
  const parent = createParent();
  const child = childOf(parent).register(Theme, useValue('dark'), { replace: true });
  const grandchild = childOf(child);
  expect([sharedBy(grandchild, parent), sharedBy(grandchild, child)]).toEqual([[Pool], [Pool, Pages, Site]]);
});

test('it disposes only its own, even what a factory passes on', async () => {
  const closed = [];
  const closing = (name, ...inject) => useFactory(inject, () => ({ [Symbol.dispose]: () => closed.push(name) }));
  const parent = createContainer({ defaultLifestyle: singleton }).register(Pool, closing('pool'));
  const child = childOf(parent)
    .register(Site, closing('site', Pool))
    .register(
      Item,
      useFactory([Pool], (pool) => pool),
    );
  await child.start();
  await child.dispose();
  expect(closed).toEqual(['site']);
  await parent.dispose();
  expect(closed).toEqual(['site', 'pool']);
});

test('asynchronous singletons are made once, and are ready if the parent has started', async () => {
  let made = 0;
  const parent = createContainer({ defaultLifestyle: singleton }).register(
    Pool,
    useAsyncFactory([], async () => ++made),
  );
  failure('async-dependency', () => childOf(parent).get(Pool));
  expect(await Promise.all([childOf(parent), childOf(parent), parent].map((each) => each.getAsync(Pool)))).toEqual([
    1, 1, 1,
  ]);
  expect(childOf(parent).get(Pool)).toBe(1);
});

test('members that the child asks for first, decorated elements and choices by consumer are shared', () => {
  const Repository = family('Repository');
  const parent = createParent().register(Repository, () => needs(Pool));
  parent.register(
    Set,
    useByConsumer((consumer) => useFactory([], () => [consumer?.service.name])),
  );
  parent.register(WeakSet, needs(Set, all(Item)));
  for (const name of ['a', 'b']) append(parent, Item, useValue(name));
  append(parent, Repository, () => needs());
  decorate(parent, Item, needs(Item));
  const child = childOf(parent).register(WeakMap, needs(Set));
  expect(child.get(Repository.of(Date))).toBe(parent.get(Repository.of(Date)));
  expect(child.get(arrayOf(Repository.of(Error)))[0]).toBe(parent.get(arrayOf(Repository.of(Error)))[0]);
  expect(child.get(WeakSet)).toBe(parent.get(WeakSet));
  expect(child.get(WeakMap)).toEqual([['WeakMap']]);

  const longer = childOf(parent);
  append(longer, Item, useValue('c'));
  expect([...longer.get(WeakSet)[1]]).toEqual([['a'], ['b'], ['c']]);
  expect(longer.get(arrayOf(Item))[1]).toBe(parent.get(arrayOf(Item))[1]);
});

test("a module's private singletons are shared until they are changed from within", () => {
  const Web = defineModule('Web', { exports: [Site] }, (container) => {
    container.register(Pool, needs()).register(Theme, useValue('plain')).register(Site, needs(Pool, Theme));
  });
  const parent = install(createContainer({ defaultLifestyle: singleton }), Web);
  const child = within(childOf(parent), Web, (inside) => inside.register(Theme, useValue('dark'), { replace: true }));
  expect(child.get(Site)[0]).toBe(parent.get(Site)[0]);
  expect(child.get(Site)[1]).toBe('dark');
});

test("a singleton that reaches something scoped works with the child's scopes", () => {
  const parent = createContainer()
    .register(Item, needs(), { lifestyle: scoped })
    .register(Site, needs(lazy(Item)), { lifestyle: singleton });
  const scope = childOf(parent).createScope();
  expect(scope.get(Site)[0].in(scope)).toBe(scope.get(Item));
});

test("a child may supply what its parent lacks, and does not hide the parent's faults", () => {
  const parent = createParent().register(Map, needs(Set));
  const [first, second] = [1, 2].map((id) => childOf(parent).register(Set, useValue(id)));
  expect([first.get(Map), second.get(Map), sharedBy(first, second)]).toEqual([[1], [2], [Pool, Pages, Site]]);
  onlyFault('cycle', childOf(createParent().register(Item, needs(Site))));
  onlyFault('lifestyle-mismatch', childOf(createParent().register(Item, needs(), { lifestyle: scoped })));
});

test('a disposed parent is reported', async () => {
  const parent = createParent();
  const child = childOf(parent);
  await parent.dispose();
  onlyFault('disposed', child);
});

test('the parent holds no reference to a child', async () => {
  const parent = createParent();
  const useChild = () => {
    const child = childOf(parent).register(Item, needs(Pool));
    child.get(Site);
    return new WeakRef(child);
  };
  const reference = useChild();
  await collectGarbage();
  expect([reference.deref(), parent.get(Pool)]).toEqual([undefined, []]);
});
