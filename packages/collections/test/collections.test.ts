import { AsyncLocalStorage } from 'node:async_hooks';
import { all, append, appendDiscovered, appendFrom, appendPartitioned, arrayOf, entriesOf } from '@mortise/collections';
import { extend, registerCollection, registerDiscovered } from '@mortise/collections';
import {
  family,
  singleton,
  token,
  transient,
  useAsyncFactory,
  useClass,
  useExisting,
  useFactory,
  useValue,
} from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { ambientScopes, scoped, withScope } from '@mortise/lifestyles';
import { createContainer, failure, needs, onlyFault, tick } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

const [Step, Holder, Missing] = ['Step', 'Holder', 'Missing'].map(token);
class First {}
class Second {}
const once = { lifestyle: singleton };
const holding = (dependency) => useFactory([dependency], (held) => held);
const names = (items) => [...items].map((item) => item.constructor.name);

function listing(sources, options?, container = createContainer()) {
  registerCollection(container, Step, sources, options);
  return container;
}

describe('a collection', () => {
  test('is independent of a single registration, and errors point at the other', () => {
    expect(failure('not-registered', () => listing([]).get(Step)).message).toContain('all(Step)');
    expect(failure('not-registered', () => createContainer().register(Step, First).get(all(Step))).message).toContain(
      'single registration',
    );
    expect(listing([]).get(arrayOf(Step))).toEqual([]);
  });

  test('keeps call order, is copied, is cloned, and is listed only once', () => {
    const [container, list] = [createContainer(), [useValue(2)]];
    append(container, Step, useValue(1));
    listing(list, {}, container);
    list.push(useValue(0));
    append(
      container,
      Step,
      useFactory([], () => 3),
    );
    failure('duplicate-registration', () => listing([First], {}, container));
    expect([...container.clone().get(all(Step))]).toEqual([1, 2, 3]);
  });

  test('as a stream builds only what is asked for, each time by its own lifestyle', () => {
    const make = vi.fn(() => ({}));
    const container = listing([useFactory([], make)])
      .register(Holder, holding(all(Step)), once)
      .register(First, once);
    append(container, Step, First, once);
    const stream = container.get(Holder);
    expect([stream.length, stream.at(-1) === container.get(First), stream.at(2), make.mock.calls.length]).toEqual([
      2,
      true,
      undefined,
      0,
    ]);
    expect([...stream][0]).not.toBe([...stream][0]);
  });

  test('as an array is new each time, and counts as transient', () => {
    const container = listing([First], once);
    expect(container.get(arrayOf(Step))).not.toBe(container.get(arrayOf(Step)));
    onlyFault('lifestyle-mismatch', container.clone().register(Holder, holding(arrayOf(Step)), once));
  });

  test('as entries shows undecorated classes without building them', () => {
    const container = listing([First]);
    decorate(container, Step, useClass(Second, [Step]));
    const [entry] = container.get(entriesOf(Step));
    expect([entry.implementation, entry.get().constructor]).toEqual([First, Second]);
  });

  test('is verified although nobody consumes it', () => {
    expect(onlyFault('not-registered', listing([useExisting(Missing)])).path).toEqual(['Step', 'Missing']);
  });

  test('can be chosen by consumer', () => {
    const container = listing([First], { when: ({ consumer }) => consumer !== undefined }).register(
      Holder,
      holding(all(Step)),
    );
    listing([Second], { when: ({ consumer }) => consumer === undefined }, container);
    expect([names(container.get(Holder)), names(container.get(all(Step)))]).toEqual([['First'], ['Second']]);
  });

  test('may close a cycle, but not be iterated in it', () => {
    expect(
      listing([holding(Holder)])
        .register(Holder, holding(all(Step)), once)
        .get(Holder).length,
    ).toBe(1);
    failure('cycle', () =>
      listing([useFactory([all(Step)], (steps) => [...steps])])
        .get(all(Step))
        .at(0),
    );
  });

  test('of scoped elements stays with its scope, and under a singleton needs ambient scopes', async () => {
    const container = listing([First], { lifestyle: scoped }).register(First, { lifestyle: scoped });
    const scope = container.createScope();
    expect(scope.get(all(Step)).at(0)).toBe(scope.get(First));
    const held = container.clone().register(Holder, holding(all(Step)), once);
    onlyFault('lifestyle-mismatch', held);
    const ambient = held.clone().use(ambientScopes(new AsyncLocalStorage()));
    await withScope(ambient, (current) => expect(ambient.get(Holder).at(0)).toBe(current.get(First)));
  });

  test('serves asynchronous elements to for await and getAsync, and promises as they are', async () => {
    const promise = Promise.resolve(2);
    const container = listing([useAsyncFactory([], async () => (await tick(), 1)), useValue(promise)]);
    const seen = [];
    for await (const item of container.get(all(Step))) seen.push(item);
    expect([seen[0], seen[1] === promise, await container.getAsync(arrayOf(Step))]).toEqual([1, true, [1, promise]]);
    failure('async-dependency', () => [...container.get(all(Step))]);
  });
});

describe('the collections of a family', () => {
  class Event {}
  class Sale extends Event {}
  const wire = (variance) => {
    const [container, Family] = [createContainer(), family('Listener', { variance })];
    append(container, Family.of(Event), useValue('event'));
    append(container, Family, (E) => useValue(`any ${E.name}`), { where: [Event] });
    append(container, Family.of(Sale), useValue('sale'));
    return [Event, Sale, First].map((E) => [...container.get(all(Family.of(E)))].join());
  };

  test('follow its variance, in registration order, with each template once', () => {
    expect(wire(undefined)).toEqual(['event,any Event', 'any Sale,sale', '']);
    expect(wire('in')).toEqual(['event,any Event', 'event,any Sale,sale', '']);
    expect(wire('out')).toEqual(['event,any Event,sale', 'any Sale,sale', '']);
  });

  test('take a lifestyle however they are added, so consumers in a scope need not share', () => {
    const Pipe = family('Pipe');
    class Found {
      static provides = [Pipe.of(Sale)];
    }
    const [container, fresh] = [createContainer({ defaultLifestyle: scoped }), { lifestyle: transient }];
    registerCollection(container, Pipe.of(Sale), [First], fresh);
    append(container, Pipe.of(Sale), Second, fresh);
    append(container, Pipe, () => useClass(Event, []), fresh);
    appendDiscovered(container, Pipe, [{ Found }], fresh);
    append(container, Pipe, () => useClass(Sale, []));
    const scope = container.createScope();
    const [a, b] = [1, 2].map(() => scope.get(arrayOf(Pipe.of(Sale))));
    expect(a.map((step, index) => step === b[index])).toEqual([false, false, false, false, true]);
  });
});

describe('appendFrom', () => {
  test('asks again on each pass, under its lifestyle', async () => {
    let passes = 0;
    const container = listing([useValue('fixed')]);
    appendFrom(
      container,
      Step,
      useFactory([], () => [++passes]),
    );
    appendFrom(
      container,
      Step,
      useFactory([], () => [passes * 10]),
      once,
    );
    append(container, Step, useValue('last'));
    const stream = container.get(all(Step));
    expect([[...stream], container.get(arrayOf(Step)), await container.getAsync(arrayOf(Step))]).toEqual(
      [1, 2, 3].map((n) => ['fixed', n, 10, 'last']),
    );
  });

  test('serves a whole family, may be asynchronous, and must yield an iterable', async () => {
    const [container, Rule] = [createContainer(), family('Rule')];
    appendFrom(container, Rule, (M) => useAsyncFactory([], async () => (M === First ? [M.name, 'more'] : 7)));
    expect(await container.getAsync(arrayOf(Rule.of(First)))).toEqual(['First', 'more']);
    await expect(container.getAsync(arrayOf(Rule.of(Second)))).rejects.toMatchObject({ code: 'invalid-registration' });
  });
});

describe('discovery', () => {
  const Handler = family('Handler');
  const [one, two] = [Handler.of(First), Handler.of(Second)];
  const providing = (name, provides, inject = []) => ({
    [name]: class {
      static provides = provides;
      static inject = inject;
    },
  });
  const both = providing('Both', [one, two, Step]);

  test('registers a class for each member that it declares, as one instance, and a module once', () => {
    const container = createContainer();
    registerDiscovered(
      container,
      Handler,
      [both, both, { First, limit: 3, helper() {} }, providing('Open', [Handler])],
      once,
    );
    expect([container.get(one) === container.get(two), container.has(Step)]).toEqual([true, false]);
  });

  test('names both classes for one member, and registers nothing', () => {
    const container = createContainer();
    const { message } = failure('duplicate-registration', () =>
      registerDiscovered(container, Handler, [both, providing('Rival', [two])]),
    );
    expect([message, container.has(one)]).toEqual([expect.stringMatching(/Rival.*Both/), false]);
  });

  test('passes over decorators and says so; a composite is the single registration and no element', () => {
    const modules = [providing('Timing', [one], [one]), providing('Composite', [two], [all(two)])];
    const container = createContainer();
    registerDiscovered(container, Handler, modules);
    appendDiscovered(container, Handler, [...modules, both]);
    expect([names([container.get(two)]), names(container.get(all(two)))]).toEqual([['Composite'], ['Both']]);
    expect(failure('not-registered', () => container.get(one)).message).toContain('passed over Timing');
  });

  test.each([[one], [[undefined]], ['Handler']])('names a class whose provides is malformed: %#', (provides) => {
    expect(
      failure('invalid-registration', () => appendDiscovered(createContainer(), Handler, [providing('Odd', provides)]))
        .message,
    ).toContain('Odd');
  });
});

test('bad calls are refused, by name', () => {
  const verbs = {
    append,
    appendFrom,
    registerCollection,
    appendDiscovered,
    registerDiscovered,
    appendPartitioned,
    extend,
  };
  for (const [name, verb] of Object.entries({ all, arrayOf, entriesOf, ...verbs })) {
    for (const args of [[], [createContainer(), 'Step'], [createContainer(), Step]]) {
      expect(failure('invalid-registration', () => verb(...args)).message).toContain(name);
    }
  }
  failure('invalid-registration', () => listing([First, undefined]));
  failure('invalid-registration', () => listing([], { lifetime: singleton }));
});

describe('replacing a collection in a clone', () => {
  const [Notifier, Rule] = [token('Notifier'), family('Rule')];
  const replace = { replace: true };

  test('removes what was added in any way, and leaves the original alone', () => {
    const original = createContainer();
    registerCollection(original, Notifier, [useValue('mail')]);
    append(original, Notifier, useValue('sms'));
    appendPartitioned(original, Notifier, { inject: [], select: () => undefined, load: () => ({}) });
    const clone = original.clone();
    registerCollection(clone, Notifier, [useValue('fake')], replace);
    expect([clone.clone(), original].map((each) => [...each.get(all(Notifier))])).toEqual([['fake'], ['mail', 'sms']]);
  });

  test('keeps templates and other members for one member, and nothing for the family', () => {
    const original = createContainer();
    append(original, Rule, () => useValue('any'));
    for (const type of [Map, Set]) append(original, Rule.of(type), useValue(type.name));
    const [one, none] = [original.clone(), original.clone()];
    registerCollection(one, Rule.of(Map), [useValue('fake')], replace);
    registerCollection(none, Rule, [], replace);
    const rules = (container) => [Map, Set].map((type) => container.get(arrayOf(Rule.of(type))).join());
    expect([rules(one), rules(none)]).toEqual([
      ['any,fake', 'any,Set'],
      ['', ''],
    ]);
  });

  test('with register is refused', () => {
    const container = createContainer();
    append(container, Notifier, useValue('mail'));
    expect(failure('not-registered', () => container.register(Notifier, useValue('fake'), replace)).message).toContain(
      'collection',
    );
  });
});

test('a singleton decorator of a whole stream is one instance for all consumers', () => {
  const [Item, Both] = [token('Item'), token('Both')];
  const container = createContainer().register(Both, needs(all(Item), all(Item)));
  append(container, Item, useValue(1));
  decorate(container, all(Item), needs(all(Item)), { lifestyle: singleton });
  expect(new Set([...container.get(Both), container.get(all(Item))]).size).toBe(1);
});

test('a cached generator is an error on the second pass, and not an empty collection', () => {
  const [Item, container] = [token('Item'), createContainer()];
  appendFrom(
    container,
    Item,
    useFactory([], () => [1, 2].values()),
    { lifestyle: singleton },
  );
  expect([...container.get(all(Item))]).toEqual([1, 2]);
  failure('invalid-registration', () => [...container.get(all(Item))]);
});

test('an element or an alias with an asynchronous dependency is served by for await and getAsync', async () => {
  const [Item, Pool, User] = [token('Item'), token('Pool'), token('User')];
  const container = createContainer()
    .register(
      Pool,
      useAsyncFactory([], async () => 'pool'),
    )
    .register(User, needs(Pool));
  registerCollection(container, Item, [needs(Pool), useExisting(User)]);
  const seen = [];
  for await (const item of container.get(all(Item))) seen.push(item);
  expect([seen, await container.getAsync(arrayOf(Item))]).toEqual(Array(2).fill([['pool'], ['pool']]));
});

test('start creates a conditional singleton element, which a direct read may select', async () => {
  const [Item, container] = [token('Item'), createContainer()];
  append(
    container,
    Item,
    useAsyncFactory([], async () => 1),
    { lifestyle: singleton, when: () => true },
  );
  await container.start();
  expect([...container.get(all(Item))]).toEqual([1]);
});

test('a cached sequence that can be iterated again may also have a next method', () => {
  const [Item, container] = [token('Item'), createContainer()];
  appendFrom(container, Item, useValue({ next() {}, [Symbol.iterator]: () => [1].values() }));
  expect([...container.get(all(Item)), ...container.get(all(Item))]).toEqual([1, 1]);
});

test('consumers that select different elements get different streams, and a template is asked once', () => {
  const [Rule, Picky, Plain] = [family('Rule'), token('Picky'), token('Plain')];
  const template = vi.fn(() => useValue('any'));
  const container = createContainer();
  for (const key of [Picky, Plain]) container.register(key, needs(all(Rule.of(Map))));
  append(container, Rule, template);
  append(container, Rule.of(Map), useValue('special'), { when: ({ consumer }) => consumer?.service === Picky });
  expect([Picky, Plain].map((key) => [...container.get(key)[0]])).toEqual([['any', 'special'], ['any']]);
  expect(template).toHaveBeenCalledOnce();
});
