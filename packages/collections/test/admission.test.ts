import { AsyncLocalStorage } from 'node:async_hooks';
import { factoryOf } from '@mortise/arguments';
import { all, append, arrayOf, entriesOf, extend, registerCollection } from '@mortise/collections';
import { family, lazy, singleton, token, transient, useAsyncFactory } from '@mortise/core';
import { diagnostics } from '@mortise/diagnostics';
import { ambientScopes, scoped, scopeLevel, withScope } from '@mortise/lifestyles';
import { collectGarbage, createContainer, failure, needs, rejection } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

const [Plug, Consumer] = [token('Plug'), token('Consumer')];

function open(options?) {
  const container = createContainer(options);
  registerCollection(container, Plug, []);
  return container;
}

function plugIn(...inject) {
  return class Extra {
    static provides = [Plug];
    static inject = inject;
    [Symbol.dispose]() {}
  };
}

/** The cause of the refusal, once it is clear that nothing was added. */
function refusal(container, module, options?) {
  const { cause } = failure('load-failed', () => extend(container, Plug, module, options));
  expect(container.get(all(Plug))).toHaveLength(0);
  return cause;
}

test('a module whose classes provide nothing, or a namesake of the key, is refused', () => {
  expect(refusal(open(), { Bare: class Bare {} }).message).toContain('static provides');
  const Stranger = Object.assign(plugIn(), { provides: [token('Plug')] });
  expect(refusal(open(), { Stranger }).message).toContain('also named Plug');
});

test('a module that serves only another service adds nothing', () => {
  const container = open();
  extend(container, Plug, { Other: Object.assign(plugIn(), { provides: [Consumer] }) });
  expect([...container.get(all(Plug))]).toEqual([]);
});

test('an element that needs an array of its own collection is a cycle', () => {
  const container = open().register(Consumer, needs(arrayOf(Plug)));
  expect(refusal(container, { Extra: plugIn(Consumer) })).toMatchObject({
    code: 'cycle',
    path: ['Plug', 'Consumer', 'Plug'],
  });
  extend(container, Plug, { Extra: plugIn(lazy(Consumer)) });
  expect(container.get(Consumer)[0]).toHaveLength(1);
});

test('so is one that needs it by way of an array of another collection', () => {
  const container = open();
  registerCollection(container, Consumer, []);
  extend(container, Consumer, { Other: Object.assign(plugIn(arrayOf(Plug)), { provides: [Consumer] }) });
  expect(refusal(container, { Extra: plugIn(arrayOf(Consumer)) }).code).toBe('cycle');
});

test('a scoped element is refused if a singleton streams it without ambient scopes', () => {
  const holding = (lifestyle) => open().register(Consumer, needs(all(Plug)), { lifestyle });
  expect(refusal(holding(singleton), { Extra: plugIn() }, { lifestyle: scoped }).code).toBe('lifestyle-mismatch');
  const container = holding(scoped);
  extend(container, Plug, { Extra: plugIn() }, { lifestyle: scoped });
  expect([...container.createScope().get(Consumer)[0]]).toHaveLength(1);
});

test('a module is held to the analysers, if they are installed', () => {
  const container = open().use(diagnostics());
  expect(refusal(container, { Extra: plugIn() }).findings).toMatchObject([{ code: 'disposable-transient' }]);
  container.verify();
});

test("a fault elsewhere, under autoVerify: false, is not the module's", () => {
  const container = open({ autoVerify: false }).register(Consumer, needs(token('Missing')));
  extend(container, Plug, { Extra: plugIn() });
  expect(container.get(all(Plug))).toHaveLength(1);
});

test('a module cannot change how a singleton of the container is disposed', async () => {
  const [Extra, dispose] = [plugIn(), vi.fn()];
  const container = open().register(Extra, { lifestyle: singleton });
  refusal(container, { Extra }, { lifestyle: singleton, dispose });
  container.get(Extra);
  await container.dispose();
  expect(dispose).not.toHaveBeenCalled();
});

test('an array says what to do about an asynchronous element that came later', async () => {
  const Pool = token('Pool');
  const container = open().register(
    Pool,
    useAsyncFactory([], async () => 1),
    { lifestyle: singleton },
  );
  extend(container, Plug, { Extra: plugIn(Pool) });
  expect((await rejection('async-dependency', container.getAsync(arrayOf(Plug)))).message).toContain('for await');
  await container.start();
  expect(container.get(arrayOf(Plug))).toHaveLength(1);
});

test('an entry of a removed module does not hand out its disposed singleton', async () => {
  const container = open();
  const added = extend(container, Plug, { Extra: plugIn() }, { lifestyle: singleton });
  const [entry] = container.get(entriesOf(Plug));
  entry.get();
  await added.dispose();
  failure('disposed', () => entry.get());
});

test('the classes of a removed module are freed, also those that a factory or a stream named', async () => {
  const [container, Rule] = [open(), family('Rule')];
  registerCollection(container, Rule, []);
  const own = await (async () => {
    class Own {}
    const added = extend(container, Plug, { Extra: plugIn(factoryOf(Own), all(Rule.of(Own))) });
    expect([...container.get(all(Plug))]).toHaveLength(1);
    await added.dispose();
    return new WeakRef(Own);
  })();
  await collectGarbage();
  expect([own.deref(), container.get(all(Plug)).length]).toEqual([undefined, 0]);
});

describe('where a level holds the collection', () => {
  const tenant = scopeLevel('tenant');
  const session = scopeLevel('session', { within: tenant });
  const [Outer, Work, Inner] = ['Outer', 'Work', 'Inner'].map(token);

  function holding(view, lifestyle = tenant) {
    const container = open().register(Consumer, needs(view), { lifestyle });
    return container.register(Work, needs(), { lifestyle: scoped });
  }

  test.each([all, arrayOf, entriesOf])('nothing of an inner scope gets in: %#', (view) => {
    for (const lifestyle of [scoped, session]) {
      expect(refusal(holding(view(Plug)), { Extra: plugIn() }, { lifestyle }).code).toBe('lifestyle-mismatch');
    }
    expect(refusal(holding(view(Plug)), { Extra: plugIn(Work) }).message).toContain('Work (scoped)');
  });

  test('with ambient scopes an array still refuses it, and a stream gives each caller its own', async () => {
    const ambient = (view) => holding(view(Plug)).use(ambientScopes(new AsyncLocalStorage()));
    expect(refusal(ambient(arrayOf), { Extra: plugIn(Work) }).code).toBe('lifestyle-mismatch');
    const container = ambient(all);
    extend(container, Plug, { Extra: plugIn() }, { lifestyle: scoped });
    const outer = container.createScope({ level: tenant });
    const read = () => withScope(outer, (scope) => scope.get(Consumer)[0].at(-1));
    expect(await read()).not.toBe(await read());
  });

  test('nor through another collection, above or below', () => {
    const above = holding(all(Outer));
    append(above, Outer, needs(all(Plug)));
    expect(refusal(above, { Extra: plugIn(Work) }).code).toBe('lifestyle-mismatch');
    const below = holding(all(Plug));
    append(below, Inner, needs(Work));
    expect(refusal(below, { Extra: plugIn(all(Inner)) }).code).toBe('lifestyle-mismatch');
  });

  test('nor through another plug-in, in either order', () => {
    const loads = [
      (container) => extend(container, Plug, { Extra: plugIn(arrayOf(Inner)) }),
      (container) => extend(container, Inner, { Extra: Object.assign(plugIn(Work), { provides: [Inner] }) }),
    ];
    for (const [first, second] of [loads, loads.toReversed()]) {
      const container = holding(arrayOf(Plug));
      registerCollection(container, Inner, []);
      first(container);
      expect(failure('load-failed', () => second(container)).cause.code).toBe('lifestyle-mismatch');
    }
  });

  test('nor if the holder is a member that was only resolved directly', () => {
    const Bus = family('Bus');
    const container = holding(Work, scoped).register(Bus, () => needs(all(Plug)), { lifestyle: tenant });
    container.createScope({ level: tenant }).get(Bus.of(Plug));
    expect(refusal(container, { Extra: plugIn(Work) }).path).toEqual(['Bus<Plug>', 'Plug', 'Work']);
  });

  test('nor under variance, for a member that is asked for after the load', () => {
    const [On, Bus] = [family('On', { variance: 'in' }), family('Bus')];
    class Base {}
    class Sub extends Base {}
    const container = holding(Work, scoped).register(Bus, (event) => needs(all(On.of(event))), { lifestyle: tenant });
    registerCollection(container, On.of(Base), []);
    extend(container, On, { Extra: Object.assign(plugIn(Work), { provides: [On.of(Base)] }) });
    const [stream] = container.createScope({ level: tenant }).get(Bus.of(Sub));
    for (let pass = 0; pass < 2; pass++) failure('lifestyle-mismatch', () => [...stream]);
  });

  test('what was loaded and unloaded before makes no difference', async () => {
    const container = holding(all(Plug), transient);
    registerCollection(container, Outer, []);
    const Holder = Object.assign(plugIn(Consumer), { provides: [Outer] });
    const loads = [
      () => extend(container, Outer, { Holder }, { lifestyle: tenant }),
      () => extend(container, Plug, { Extra: plugIn(Work) }),
    ];
    for (const [first, second] of [loads, loads.toReversed(), loads]) {
      const loaded = first();
      expect(failure('load-failed', second).cause.code).toBe('lifestyle-mismatch');
      await loaded.dispose();
    }
  });

  test('its own level and an outer one do, and so does what is lazy', () => {
    const container = holding(all(Plug), session);
    for (const lifestyle of [tenant, session]) extend(container, Plug, { Extra: plugIn() }, { lifestyle });
    extend(container, Plug, { Extra: plugIn(lazy(Work)) });
    failure('load-failed', () => extend(container, Plug, { Extra: plugIn(Work) }));
    const scope = container.createScope({ level: tenant }).createScope({ level: session });
    expect([...scope.get(Consumer)[0]]).toHaveLength(3);
  });
});

test('a level that holds the collection is found among many holders, and one of another collection is no obstacle', () => {
  const tenant = scopeLevel('tenant');
  const container = open().register(Consumer, needs(all(Plug)), { lifestyle: tenant });
  const [Other, Free] = [token('Other'), token('Free')];
  for (const key of [Other, Free]) registerCollection(container, key, []);
  for (let count = 0; count < 200; count++)
    container.register(token('Holder'), needs(all(Other)), { lifestyle: tenant });
  const load = (key) =>
    extend(container, key, { Extra: Object.assign(plugIn(), { provides: [key] }) }, { lifestyle: scoped });
  for (const key of [Plug, Other]) failure('load-failed', () => load(key));
  load(Free);
  expect(container.get(all(Free))).toHaveLength(1);
});
