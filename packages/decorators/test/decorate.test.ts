import { AsyncLocalStorage } from 'node:async_hooks';
import { all, append, appendFrom, registerCollection } from '@mortise/collections';
import { constraint, family, lazy, singleton, token, transient, useAsyncFactory, useByConsumer } from '@mortise/core';
import { useClass, useExisting, useFactory, useValue } from '@mortise/core';
import { hostOf } from '@mortise/core/extend';
import { decorate, decoratorContext } from '@mortise/decorators';
import { ambientScopes, scoped, withScope } from '@mortise/lifestyles';
import { createContainer, failure, onlyFault, tick } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

const [Logger, Other] = [token('Logger'), token('Other')];
class Real {
  text = 'real';
}
class Second {
  text = 'second';
}
class Buffering {
  static inject = [Logger];
  constructor(readonly inner) {
    this.text = `buffered(${inner.text})`;
  }
}
const around = (name, key = Logger) => useFactory([key], (inner) => ({ text: `${name}(${inner.text})`, inner }));
const once = { lifestyle: singleton };
const texts = (stream) => [...stream].map(({ text }) => text);
const findings = (container) => hostOf(container).inspect().findings;

function decorated(source = Buffering, options?, container = createContainer()) {
  decorate(container, Logger, source, options);
  return container;
}

describe('a decorator', () => {
  test('sits inside later ones, may come before the service, may repeat, and is cloned', () => {
    const container = decorated(around('a')).register(Logger, Real);
    [Buffering, Buffering].forEach((source) => decorate(container, Logger, source));
    expect([container, container.clone()].map((each) => each.get(Logger).text)).toEqual(
      Array(2).fill('buffered(buffered(a(real)))'),
    );
  });

  test.each([
    useValue(new Real()),
    useAsyncFactory([], async () => new Real()),
    useExisting(Real),
    useByConsumer(() => useClass(Real)),
  ])('wraps any provider: %#', async (source) => {
    expect((await decorated().register(Real).register(Logger, source).getAsync(Logger)).text).toBe('buffered(real)');
  });

  test.each([[[]], [[Logger, Logger]], [[Logger, lazy(Logger)]]])('needs exactly one decoratee: %#', (inject) => {
    class Wrong {
      static inject = inject;
    }
    const container = createContainer().register(Logger, Real);
    expect(failure('invalid-registration', () => decorated(Wrong, {}, container)).message).toContain('Wrong');
    expect(container.get(Logger).text).toBe('real');
  });

  test('and its predicate learn the real class and what was applied, once', () => {
    const when = vi.fn(() => true);
    const container = decorated().register(Logger, Real).register(Other, Real);
    decorate(container, Logger, around('skipped'), { when: () => false });
    decorate(
      container,
      Logger,
      useFactory([Logger, decoratorContext], (_inner, context) => context),
      { when },
    );
    const expected = { service: Logger, args: [], implementation: Real, applied: ['Buffering'] };
    expect([container.get(Logger), container.get(Logger), when.mock.calls]).toEqual([expected, expected, [[expected]]]);
    failure('invalid-registration', () => container.get(decoratorContext));
  });

  test('has its own lifestyle, which is the one that consumers see', () => {
    const container = decorated().register(Logger, Real, once).register(Other, Real, once);
    const [a, b] = [container.get(Logger), container.get(Logger)];
    expect([a === b, a.inner === b.inner, a.inner === container.get(Other)]).toEqual([false, true, true]);
    onlyFault(
      'lifestyle-mismatch',
      container.clone().register(
        Second,
        useFactory([Logger], () => 1),
        once,
      ),
    );
    onlyFault('lifestyle-mismatch', decorated(Buffering, once).register(Logger, Real));
  });

  test('is an ordinary component, verified and initialized', () => {
    const seen = [];
    decorated()
      .register(Logger, Real)
      .initialize(Logger, ({ text }) => void seen.push(text))
      .get(Logger);
    expect(seen).toEqual(['real', 'buffered(real)']);
    expect(
      onlyFault(
        'not-registered',
        decorated().register(
          Logger,
          useFactory([Other], () => 1),
        ),
      ).path,
    ).toEqual(['Logger', 'Other']);
  });

  test('with a lazy decoratee builds only what is beneath it, in the scope that it names', () => {
    const container = decorated(around('inner')).register(Logger, Real, { lifestyle: scoped });
    decorate(
      container,
      Logger,
      useFactory([lazy(Logger)], (make) => ({ text: 'lazy', make })),
      once,
    );
    decorate(container, Logger, around('outer'));
    const scope = container.createScope();
    const [a, b] = [1, 2].map(() => container.get(Logger).inner.make.in(scope));
    expect([a.text, a === b, a.inner === b.inner]).toEqual(['inner(real)', false, true]);
  });

  test('that wraps nothing is reported', () => {
    expect(findings(decorated()).map(({ code, severity }) => [code, severity])).toEqual([['unused-decorator', 'info']]);
    expect(findings(decorated().register(Logger, Real))).toEqual([]);
  });

  test('refuses bad arguments', () => {
    for (const args of [
      [],
      [createContainer()],
      [createContainer(), Logger],
      [createContainer(), Logger, (M) => M],
      [createContainer(), Logger, Buffering, { onMismatch: 'loud' }],
    ]) {
      expect(failure('invalid-registration', () => decorate(...args)).message).toContain('decorate');
    }
  });
});

describe('a decorator that is also a service', () => {
  test('is the instance in the chain, even for a consumer registered first', () => {
    const container = createContainer()
      .register(Other, useExisting(Buffering))
      .register(Buffering, once)
      .register(Logger, Real, once);
    decorated(around('outer'), {}, decorated(Buffering, once, container));
    expect(container.get(Other)).toBe(container.get(Logger).inner);
  });

  test('has an instance for each element, and is then ambiguous as a service', () => {
    const container = decorated(Buffering, once);
    registerCollection(container, Logger, [Real, Second], once);
    const [a, b] = container.get(all(Logger));
    expect([a.text, b.text, container.get(all(Logger)).at(0) === a]).toEqual([
      'buffered(real)',
      'buffered(second)',
      true,
    ]);
    expect(onlyFault('ambiguous-registration', container.clone().register(Buffering, once)).message).toMatch(
      /Real.*Second/,
    );
  });
});

describe('in a collection', () => {
  test('each element has its own predicate, and one that forwards is decorated once', () => {
    const container = decorated(Buffering, { when: ({ implementation }) => implementation === Real })
      .register(Logger, Real)
      .register(Other, Real);
    decorate(container, Other, around('other', Other));
    registerCollection(container, Logger, [Second, useExisting(Logger), useExisting(Other)]);
    expect(texts(container.get(all(Logger)))).toEqual(['second', 'buffered(real)', 'buffered(other(real))']);
  });

  test('the items of a sequence take transient decorators only', () => {
    const wire = (options) => {
      const container = decorated(Buffering, options);
      appendFrom(container, Logger, useValue([new Real(), new Second()]));
      return container;
    };
    expect(texts(wire().get(all(Logger)))).toEqual(['buffered(real)', 'buffered(second)']);
    onlyFault('invalid-registration', wire({ lifestyle: scoped }));
  });

  test('the whole stream can be wrapped', () => {
    const container = createContainer();
    registerCollection(container, Logger, [Real, Second]);
    decorate(
      container,
      all(Logger),
      useFactory([all(Logger)], (stream) => [...stream].reverse()),
    );
    expect(texts(container.get(all(Logger)))).toEqual(['second', 'real']);
  });
});

describe('a command pipeline', () => {
  const [Handler, Validator] = [family('Handler'), family('Validator', { variance: 'in' })];
  class Cacheable {}
  class Price extends Cacheable {}
  class Stock {
    static cached = true;
  }
  class Order {}
  class Caching {
    constructor(readonly inner) {
      this.text = `cached(${inner.text})`;
    }
  }
  const caching = (M) => useClass(Caching, [Handler.of(M)]);
  const messages = [Price, Stock, Order];
  const wire = () =>
    createContainer()
      .register(Handler.of(Price), Real)
      .register(Handler.of(Stock), Second)
      .register(Handler.of(Order), Real);
  const chains = (container) => texts(messages.map((M) => container.get(Handler.of(M))));

  test('validates with the validators of each message, inside security', () => {
    const container = wire();
    append(container, Validator.of(Cacheable), useValue('key'));
    append(container, Validator, (M) => useValue(M.name));
    decorate(container, Handler, (M) =>
      useFactory([Handler.of(M), all(Validator.of(M))], (inner, checks) => ({ text: `${[...checks]}(${inner.text})` })),
    );
    decorate(container, Handler, (M) => around('secure', Handler.of(M)));
    expect(chains(container)).toEqual(['secure(key,Price(real))', 'secure(Stock(second))', 'secure(Order(real))']);
  });

  test.each([
    [{ where: [Cacheable] }, Price],
    [{ where: [constraint('is marked', (type) => type.cached)] }, Stock],
    [{ when: ({ args }) => args[0] === Order }, Order],
    [{ when: ({ implementation }) => implementation === Second }, Stock],
  ])('caches by constraint or predicate: %#', (options, cached) => {
    const container = wire();
    decorate(container, Handler, caching, options);
    expect(chains(container).map((text) => text.startsWith('cached'))).toEqual(messages.map((M) => M === cached));
  });

  test('reports a decorator that was skipped by mistake', () => {
    const [lenient, strict] = [wire(), wire()];
    const options = { where: [Cacheable], when: ({ args }) => args[0].cached };
    decorate(lenient, Handler, caching, options);
    decorate(strict, Handler, caching, { ...options, onMismatch: 'error' });
    lenient.verify();
    expect(findings(lenient)).toContainEqual(
      expect.objectContaining({ code: 'constraint-mismatch', severity: 'info' }),
    );
    expect(onlyFault('constraint-mismatch', strict).message).toMatch(/Caching.*Handler<Stock>.*Cacheable/);
  });

  test('a template for one member wraps that one; one that needs another member must exclude it', () => {
    const [single, cyclic] = [wire(), wire()];
    decorate(single, Handler, () => caching(Order));
    expect(chains(single)).toEqual(['real', 'second', 'cached(real)']);
    decorate(cyclic, Handler, (M) => useFactory([Handler.of(M), Other], () => 1));
    onlyFault('cycle', cyclic.register(Other, useExisting(Handler.of(Order))));
  });

  test('a singleton runs its decoratee in a new scope, fire and forget', async () => {
    const [running, works] = [[], []];
    const container = createContainer({ defaultLifestyle: scoped })
      .use(ambientScopes(new AsyncLocalStorage()))
      .register(Real);
    container.register(Handler, () => useFactory([Real], (work) => async () => (await tick(), works.push(work))), {
      lifestyle: transient,
    });
    decorate(
      container,
      Handler,
      (M) =>
        useFactory([lazy(Handler.of(M))], (inner) => () => void running.push(withScope(container, () => inner()()))),
      once,
    );
    const own = await withScope(
      container,
      () => ([1, 2].forEach(container.get(Handler.of(Order))), container.get(Real)),
    );
    expect(works).toEqual([]);
    await Promise.all(running);
    expect(new Set([own, ...works]).size).toBe(3);
  });
});

describe('a decorator that a template applies, and that is also a service', () => {
  const Store = family('Store');
  class Counting {
    static inject = [Store.of(Map)];
  }
  function decorated(serviceOptions?) {
    const container = createContainer({ defaultLifestyle: singleton }).register(Store, () => useValue('plain'));
    decorate(container, Store, () => useClass(Counting));
    return container.register(Counting, serviceOptions);
  }

  test('is the instance in the chain', () => {
    const container = decorated({ dispose: true });
    expect(container.get(Counting)).toBe(container.get(Store.of(Map)));
  });

  test('cannot have a dispose option that would be lost', () => {
    expect(onlyFault('invalid-registration', decorated({ dispose() {} })).message).toContain(
      'dispose option to decorate',
    );
  });
});
