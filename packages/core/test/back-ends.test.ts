import { Container, singleton, token, useClass, useFactory, useValue } from '@mortise/core';
import { scoped } from '@mortise/lifestyles';
import { backEnd, createContainer, failure } from '@mortise/test-helpers';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Box, chain } from './chain.ts';

function watchGeneratedSources() {
  const sources = [];
  vi.stubGlobal(
    'Function',
    new Proxy(Function, { construct: (Real, args) => (sources.push(args.at(-1)), new Real(...args)) }),
  );
  return sources;
}
afterEach(() => vi.unstubAllGlobals());

describe('generated code', () => {
  test('takes over once a graph is hot, and is given up unasked where it is refused', () => {
    class Probe {
      stack = new Error().stack;
    }
    const sources = watchGeneratedSources();
    const container = new Container({ compile: backEnd !== 'closures' }).register(Probe);
    const generated = Array.from({ length: 200 }, () => container.get(Probe).stack.includes('mortiseGenerated'));
    expect([generated[0], generated.at(-1), sources.length]).toEqual([
      false,
      backEnd === 'generated',
      backEnd === 'closures' ? 0 : 1,
    ]);
  });

  test('may be allowed at first and refused later', () => {
    const container = createContainer()
      .register(Map, { lifestyle: singleton })
      .register(Box, useClass(Box, [Map]));
    container.get(Box);
    vi.stubGlobal(
      'Function',
      new Proxy(Function, {
        construct: () => {
          throw new EvalError('refused');
        },
      }),
    );
    expect([1, 2, 3, 4].map(() => container.get(Box).held[0] === container.get(Map))).toEqual([true, true, true, true]);
  });

  test('holds no text of the user', () => {
    const hostile = 'a"); throw 1; //</script>';
    const sources = watchGeneratedSources();
    const Key = token(hostile);
    const container = createContainer()
      .register(Key, useValue(hostile))
      .register(Box, useClass(Box, [Key]));
    expect(container.get(Box).held).toEqual([hostile]);
    expect(sources.length > 0).toBe(backEnd !== 'closures');
    expect(sources.join()).not.toMatch(/throw 1|Box/);
  });

  test('grows linearly for a ladder of shared transients', () => {
    const sizeOf = (rungs) => {
      const sources = watchGeneratedSources();
      const stop = useFactory([], () => {
        throw new Error('stop');
      });
      const [container, root] = chain(rungs, (next) => (next.length ? useClass(Box, [...next, ...next]) : stop));
      expect(failure('construction-failed', () => container.get(root)).path).toHaveLength(rungs);
      vi.unstubAllGlobals();
      return sources.join().length;
    };
    expect(sizeOf(400)).toBeLessThanOrEqual(2.5 * sizeOf(200));
  });

  test.each([0, 1, 2, 3, 4, 5, 100])('passes %i dependencies in order', (count) => {
    const keys = Array.from({ length: count }, (_, index) => token(`K${index}`));
    const container = createContainer().register(Box, useClass(Box, keys));
    keys.forEach((key, index) =>
      container.register(
        key,
        useFactory([], () => index),
      ),
    );
    expect(container.get(Box).held).toEqual(keys.map((_, index) => index));
  });
});

test('look-up stays right for subclasses, frozen classes, many keys and shared keys', () => {
  class Base {}
  class Child extends Base {}
  const Frozen = Object.freeze(class extends Base {});
  const keys = [Base, Child, Frozen, Object.freeze(token('Cold')), ...Array.from({ length: 600 }, () => token('Same'))];
  const containers = [0, 1000].map((offset) =>
    keys.reduce((each, key, index) => each.register(key, useValue(offset + index)), createContainer()),
  );
  for (let run = 0; run < 2; run++) {
    expect(keys.map((key) => containers.map((container) => container.get(key)))).toEqual(
      keys.map((_, index) => [index, 1000 + index]),
    );
  }
  containers[0].get(Base);
  failure('not-registered', () => containers[0].get(class extends Base {}));
});

test('a scoped service whose constructor threw can be made again, in that scope and in others', () => {
  const [Inner, Outer] = [token('Inner'), token('Outer')];
  let fails = true;
  const flaky = useFactory([], () => (fails ? expect.fail('not yet') : 'made'));
  const container = createContainer({ defaultLifestyle: scoped }).register(Inner, flaky);
  container.register(Outer, useClass(Box, [Inner])).register(Box, useClass(Box, [Outer, Inner]));
  const scope = container.createScope();
  expect(failure('construction-failed', () => scope.get(Box)).path).toEqual(['Box', 'Outer', 'Inner']);
  fails = false;
  expect([scope, container.createScope()].map((each) => each.get(Box).held[1])).toEqual(['made', 'made']);
});

test('code for layers of shared scoped services stays small', () => {
  const sources = watchGeneratedSources();
  const keys = Array.from({ length: 500 }, (_, index) => token(`S${index}`));
  const container = createContainer({ defaultLifestyle: scoped });
  keys.forEach((key, index) => container.register(key, useClass(Box, keys.slice(index + 1).slice(0, 3))));
  expect(container.createScope().get(keys[0]).held).toHaveLength(3);
  expect(sources.join().length).toBeLessThan(1500 * keys.length);
});
