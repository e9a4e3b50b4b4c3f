import { EventEmitter } from 'node:events';
import { ambientScopes, currentScope, enterScope, withScope } from '@mortise/lifestyles';
import { clsHookedStore } from '@mortise/lifestyles/cls-hooked';
import { createContainer, tick } from '@mortise/test-helpers';
import cls from 'cls-hooked';
import { expect, test } from 'vitest';

const space = cls.createNamespace('application');
const container = createContainer().use(ambientScopes(clsHookedStore('application')));

/** Everything that the application can observe, with `around` in the middle of its work. */
async function observe(around) {
  let logged;
  const inside = await space.runAndReturn(() => {
    space.set('id', 'request-1');
    logged = space.bind(() => ['user', 'later', 'child'].map((key) => space.get(key)));
    return around(async () => {
      space.set('user', 'ann');
      await tick();
      await around(() => space.set('later', true));
      const inChild = space.runAndReturn(() => (space.set('child', 1), around(() => space.get('child'))));
      return [space.get('id'), await inChild, Object.keys(space.active), JSON.stringify(space.active)];
    });
  });
  return [inside, logged()];
}

test('the application reads and writes the same with a scope as without', async () => {
  const without = await observe((action) => action());
  expect(without[1]).toEqual(['ann', true, undefined]);
  expect(await observe((action) => withScope(container, action))).toEqual(without);
});

test('where the application has no context, each scope begins one', async () => {
  const serve = (user) => withScope(container, async () => (space.set('user', user), await tick(), space.get('user')));
  expect([await Promise.all(['ann', 'bob'].map(serve)), space.active]).toEqual([['ann', 'bob'], null]);
});

test.each(['text', 7, Object.freeze(new Error('frozen')), new Error('plain')])('%s is thrown untouched', (thrown) => {
  const caught = [];
  const attempt = () => {
    try {
      enterScope(container.createScope(), () => {
        throw thrown;
      });
    } catch (error) {
      caught.push(error === thrown, space.fromException(error));
    }
  };
  attempt();
  space.run(attempt);
  expect(caught).toEqual([true, undefined, true, undefined]);
});

test("the namespace's bind and bindEmitter carry the scope into another's flow", () => {
  const [mine, theirs, emitter] = [container.createScope(), container.createScope(), new EventEmitter()];
  const seen = [];
  const look = () => seen.push([mine, theirs, undefined].indexOf(currentScope(container)));
  space.bindEmitter(emitter);
  const callbacks = [
    enterScope(mine, () => space.bind(look)),
    space.runAndReturn(() => enterScope(mine, () => (emitter.on('event', look), space.bind(look)))),
    () => emitter.emit('event'),
    space.bind(look),
    () => space.run(look),
  ];
  enterScope(theirs, () => callbacks.forEach((callback) => callback()));
  expect(seen).toEqual([0, 0, 0, 2, 1]);
});

test('concurrent scopes in one context of the application stay apart', async () => {
  const isOwn = (delay) =>
    withScope(container, async (scope) => (await tick(delay), currentScope(container) === scope));
  expect(await space.runAndReturn(() => Promise.all([3, 1, 2].map(isOwn)))).toEqual([true, true, true]);
});
