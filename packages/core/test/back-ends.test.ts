import { Container, singleton, token, useAsyncFactory, useClass, useFactory, useValue } from '@mortise/core';
import { scoped } from '@mortise/lifestyles';
import { backEnd, createContainer, failure, faultsOf } from '@mortise/testing';
import { afterEach, describe, expect, test, vi } from 'vitest';

class Box {
  constructor(...held) {
    this.held = held;
  }
}

function chain(length, provide, options) {
  const keys = Array.from({ length }, (_, index) => token(`S${index}`));
  const container = createContainer(options);
  keys.forEach((key, index) => container.register(key, provide(keys.slice(index + 1, index + 2))));
  return [container, keys[0]];
}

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

describe('limits', () => {
  test.each([undefined, scoped, singleton])('a graph may be 1,000 deep: %#', async (defaultLifestyle) => {
    for (const provide of [(next) => useClass(Box, next), (next) => useAsyncFactory(next, async () => new Box())]) {
      const [container, root] = chain(1000, provide, { defaultLifestyle });
      expect(await container.createScope().getAsync(root)).toBeInstanceOf(Box);
    }
  });

  test.each([1001, 20_000])('%i deep is one fault', (depth) => {
    expect(faultsOf(chain(depth, (next) => useClass(Box, next))[0]).map(({ code }) => code)).toEqual([
      'limit-exceeded',
    ]);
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
