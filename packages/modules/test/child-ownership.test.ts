import { extend, registerCollection } from '@mortise/collections';
import { family, singleton, token, useFactory } from '@mortise/core';
import { scoped, withScope } from '@mortise/lifestyles';
import { childOf } from '@mortise/modules';
import { createContainer, needs } from '@mortise/test-helpers';
import { expect, test, vi } from 'vitest';

const [Connection, Orm, Database, Plug] = ['Connection', 'Orm', 'Database', 'Plug'].map(token);

test("a child's scope leaves alone a singleton of an ancestor that a factory passes on", async () => {
  const close = vi.fn();
  const parent = createContainer({ defaultLifestyle: singleton }).register(Orm, needs(Connection));
  parent.register(
    Connection,
    useFactory([], () => ({ [Symbol.dispose]: close })),
  );
  parent.register(
    Database,
    useFactory([Orm], ([connection]) => connection),
    { lifestyle: scoped },
  );
  await withScope(childOf(childOf(parent)), (scope) => scope.get(Database));
  expect(close).not.toHaveBeenCalled();
  await parent.dispose();
  expect(close).toHaveBeenCalledOnce();
});

test("a member that a child shares outlives the parent's plug-in that first asked for it", async () => {
  const [Store, close] = [family('Store'), vi.fn()];
  const parent = createContainer().register(Store, () => needs(), { lifestyle: singleton, dispose: close });
  registerCollection(parent, Plug, []);
  const child = childOf(parent).register(Orm, needs(Store.of(Plug)));
  class Extra {
    static provides = [Plug];
    static inject = [Store.of(Plug)];
  }
  const plugIn = extend(parent, Plug, { Extra });
  const [store] = child.get(Orm);
  await plugIn.dispose();
  expect([close.mock.calls, parent.get(Store.of(Plug)) === store]).toEqual([[], true]);
});
