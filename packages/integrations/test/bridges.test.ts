import 'reflect-metadata';
import { lazy, sharedToken, singleton, token, transient, useAsyncFactory, useFactory, useValue } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { bridge as toAwilix } from '@mortise/integrations/awilix';
import { bridge as toInversify } from '@mortise/integrations/inversify';
import { bridge as toTsyringe } from '@mortise/integrations/tsyringe';
import { ambientScopes, scoped, useScopeValue, withScope } from '@mortise/lifestyles';
import { childOf, defineModule, install } from '@mortise/modules';
import { createContainer, failure, needs, onlyFault, rejection } from '@mortise/test-helpers';
import * as awilix from 'awilix';
import * as awilix10 from 'awilix10';
import * as inversify from 'inversify';
import * as inversify5 from 'inversify5';
import * as inversify6 from 'inversify6';
import * as inversify7 from 'inversify7';
import { AsyncLocalStorage } from 'node:async_hooks';
import { describe, expect, test } from 'vitest';
import { libraries } from './old-containers.ts';

const { Container: Inversify, inject, injectable, named } = inversify;
const TYPES = { Clock: Symbol('Clock'), Mailer: Symbol('Mailer'), Report: Symbol('Report') };
const [Clock, Mailer] = [sharedToken(TYPES.Clock), sharedToken(TYPES.Mailer)];
const SignUp = token('SignUp');

describe.each(Object.entries(libraries))('%s', (title, { bridge, create, add, get, dispose }) => {
  const [name] = title.split(' ');
  const takeMailer = [{ key: TYPES.Mailer, lifestyle: singleton }];

  test('a graph crosses both ways, and each side disposes only its own', async () => {
    const closed = [];
    const closing = (label, inner?) => {
      const close = () => void closed.push(label);
      return { inner, dispose: close, [Symbol.dispose]: close };
    };
    const [old, container] = [create(), createContainer({ defaultLifestyle: singleton })];
    container
      .register(
        Clock,
        useFactory([], () => closing('clock')),
      )
      .register(SignUp, needs(Mailer));
    bridge(container, old, { expose: [TYPES.Clock, { key: SignUp, id: 'signUp' }], take: takeMailer });
    add(old, TYPES.Mailer, [TYPES.Clock], (clock) => closing('mailer', clock));

    const [mailer] = get(old, 'signUp');
    expect(mailer).toBe(get(old, TYPES.Mailer));
    expect(mailer.inner).toBe(container.get(Clock));
    expect(childOf(container).get(SignUp)).toBe(container.get(SignUp));
    await dispose?.(old);
    expect(closed.splice(0)).toEqual(dispose ? ['mailer'] : []);
    await container.dispose();
    expect(closed).toEqual(['clock']);
  });

  test('verification covers what is taken and what is exposed', () => {
    const [taking, exposing, captive] = [createContainer(), createContainer(), createContainer()];
    bridge(taking, create(), { take: takeMailer });
    taking.clone().register(Mailer, useValue('fake'), { replace: true }).verify();
    expect(onlyFault('not-registered', taking).message).toContain(`${name}, which has nothing under Symbol(Mailer)`);
    bridge(exposing, create(), { expose: [Clock] });
    onlyFault('not-registered', exposing);
    const old = create();
    add(old, TYPES.Mailer, [], () => ({}));
    bridge(captive, old, { take: [{ key: Mailer, lifestyle: transient }] });
    onlyFault('lifestyle-mismatch', captive.register(SignUp, needs(Mailer), { lifestyle: singleton }));
  });

  test.each([false, true])('without autoVerify, a take is looked for when it is needed (async: %s)', async (async) => {
    const [old, container] = [create(), createContainer({ autoVerify: false })];
    container.register(Clock, useValue('clock')).register(SignUp, needs(Mailer));
    bridge(container, old, { expose: [TYPES.Clock], take: [{ ...takeMailer[0], async }] });
    expect(get(old, TYPES.Clock)).toBe('clock');
    const { message, path } = await rejection('not-registered', container.getAsync(SignUp));
    expect([message, path]).toEqual([expect.stringContaining('has nothing under'), ['SignUp', 'Mailer']]);
    add(old, TYPES.Mailer, [], () => ({ old: true }));
    expect(await container.getAsync(SignUp)).toEqual([{ old: true }]);
    container.verify();
  });

  test('a cycle through both containers is not blamed on a lazy function alone', () => {
    const [old, container] = [create(), createContainer().register(Clock, needs(Mailer), { lifestyle: singleton })];
    bridge(container, old, { expose: [TYPES.Clock], take: takeMailer });
    add(old, TYPES.Mailer, [TYPES.Clock], (clock) => ({ clock }));
    expect(failure('cycle', () => container.get(Clock)).message).toContain('or a container');
  });

  test('what is taken can be decorated, and be private to a module', () => {
    const old = create();
    add(old, TYPES.Mailer, [], () => ({ old: true }));
    const Legacy = defineModule('Legacy', { exports: [SignUp] }, (inside) => {
      bridge(inside, old, { take: takeMailer });
      decorate(inside.register(SignUp, needs(Mailer)), Mailer, needs(Mailer));
    });
    const container = install(createContainer(), Legacy);
    expect([container.get(SignUp), container.has(Mailer)]).toEqual([[[{ old: true }]], false]);
  });

  test('a module exposes its own service of a key', () => {
    const old = create();
    const Legacy = defineModule('Legacy', {}, (inside) => {
      bridge(inside.register(Clock, useValue('own')), old, { expose: [Clock] });
    });
    install(createContainer().register(Clock, useValue('public')), Legacy).verify();
    expect(get(old, TYPES.Clock)).toBe('own');
  });

  test('an exposed service keeps its lifestyle, in the ambient scope', async () => {
    const [old, container] = [create(), createContainer().use(ambientScopes(new AsyncLocalStorage()))];
    bridge(container.register(Clock, needs(), { lifestyle: scoped }), old, { expose: [Clock] });
    const request = () => withScope(container, () => [get(old, TYPES.Clock), get(old, TYPES.Clock)]);
    expect(new Set([...(await request()), ...(await request())]).size).toBe(2);
  });

  test('an asynchronous service is awaited', async () => {
    const [old, container] = [create(), createContainer()];
    add(old, TYPES.Mailer, [], async () => 'connected');
    bridge(container.register(SignUp, needs(Mailer)), old, { take: [{ ...takeMailer[0], async: true }] });
    expect(await container.getAsync(SignUp)).toEqual(['connected']);
  });

  test('a mistake changes neither container', () => {
    const [old, container] = [create(), createContainer().register(SignUp, useValue(1))];
    add(old, TYPES.Report, [], () => ({}));
    const refused = (code, options) => failure(code, () => bridge(container, old, options)).message;
    refused('duplicate-registration', { expose: [Clock, TYPES.Report], take: takeMailer });
    refused('duplicate-registration', { expose: [Clock, Mailer], take: takeMailer });
    refused('duplicate-registration', {
      expose: [Clock],
      take: [...takeMailer, { key: SignUp, id: 'x', lifestyle: singleton }],
    });
    expect(refused('invalid-registration', { expose: [SignUp] })).toContain('no name for SignUp');
    expect(refused('invalid-registration', { take: [{ key: Mailer }] })).toContain('take[0]: the lifestyle');
    expect(refused('invalid-registration', { exposed: [] })).toContain('"exposed"');
    failure('invalid-registration', () => bridge(container, createContainer(), {}));
    expect(container.has(Mailer)).toBe(false);
    expect(() => get(old, TYPES.Clock)).toThrow();
  });
});

test("inversify's getAsync awaits a service of Mortise", async () => {
  const [old, container] = [new Inversify(), createContainer()];
  toInversify(
    container.register(
      Map,
      useAsyncFactory([], async () => 'later'),
    ),
    old,
    { expose: [Map] },
  );
  expect(await old.getAsync(Map)).toBe('later');
});

test('tsyringe makes a class that nobody registered', () => {
  class Plain {}
  const container = createContainer();
  toTsyringe(container, libraries['tsyringe 4.10'].create(), { take: [{ key: Plain, lifestyle: transient }] });
  expect(container.get(Plain)).toBeInstanceOf(Plain);
});

test("a scoped service comes from the request's own scope of awilix", () => {
  const [old, container, OldScope] = [libraries['awilix 14'].create(), createContainer(), token('OldScope')];
  toAwilix(container.register(OldScope, useScopeValue()), old, {
    take: [{ key: 'user', lifestyle: scoped, from: OldScope }],
  });
  const userOf = (name) =>
    container
      .createScope()
      .set(OldScope, old.createScope().register('user', awilix.asValue(name)))
      .get(sharedToken('user'));
  expect(['first', 'second'].map(userOf)).toEqual(['first', 'second']);
});

describe.each([
  ['awilix 10', awilix10],
  ['awilix 14', awilix],
])('strict %s', (_, { createContainer: createOld, asFunction }) => {
  test('lets a scoped service hold an exposed scoped one, and no singleton', async () => {
    const old = createOld({ strict: true }).register({
      orders: asFunction(({ work }) => work).scoped(),
      cache: asFunction(({ work }) => work).singleton(),
    });
    const container = createContainer().use(ambientScopes(new AsyncLocalStorage()));
    toAwilix(container.register(Clock, needs(), { lifestyle: scoped }), old, { expose: [{ key: Clock, id: 'work' }] });
    for (let request = 0; request < 2; request++) {
      await withScope(container, (scope) => {
        expect(old.createScope().resolve('orders')).toBe(scope.get(Clock));
        failure('lifestyle-mismatch', () => old.createScope().resolve('cache'));
      });
    }
  });
});

describe.each([
  ['inversify 5', inversify5, { autoBindInjectable: true }],
  ['inversify 6', inversify6, { autoBindInjectable: true }],
  ['inversify 7', inversify7, { autobind: true }],
  ['inversify 8', inversify, { autobind: true }],
])('%s, binding classes by itself,', (_, { Container: Old, injectable, inject }, options) => {
  class Moved {}
  class Stayed {
    constructor(readonly moved: Moved) {}
  }
  inject(Moved)(Stayed, undefined, 0);
  injectable()(Stayed);
  injectable()(Moved);
  const take = [{ key: Stayed, lifestyle: transient }];

  test('gives a class that has no binding, and takes one', () => {
    const container = createContainer().register(Moved, { lifestyle: singleton });
    toInversify(container, new Old(options), { expose: [Moved], take });
    expect(container.get(Stayed).moved).toBe(container.get(Moved));
  });

  test('still may not have a binding for what is exposed', () => {
    const old = new Old(options);
    old.bind(Moved).toSelf();
    failure('duplicate-registration', () => toInversify(createContainer(), old, { expose: [Moved] }));
  });

  test('is told from one that does not', () => {
    const container = createContainer();
    toInversify(container, new Old(), { take });
    onlyFault('not-registered', container);
  });
});

test('inversify 5 is never handed a promise in place of a service', async () => {
  const [old, container] = [new inversify5.Container(), createContainer()];
  container.register(
    Clock,
    useAsyncFactory([], async () => 'later'),
    { lifestyle: singleton },
  );
  toInversify(container, old, { expose: [Clock] });
  failure('async-dependency', () => old.get(TYPES.Clock));
  await container.start();
  expect(old.get(TYPES.Clock)).toBe('later');
});

test('strict awilix still refuses a singleton that holds something short-lived', () => {
  const { create, add } = libraries['awilix 14'];
  const [old, container] = [create(), createContainer().register(Clock, needs())];
  toAwilix(container, old, { expose: [Clock] });
  add(old, 'holder', [TYPES.Clock], (clock) => ({ clock }));
  expect(() => old.resolve('holder')).toThrow('shorter lifetime');
});

describe('a singleton of the old container that would keep something scoped', () => {
  const [Session, Cart, Sessions] = ['session', 'cart', 'sessions'].map((id) => sharedToken(id));

  function exposing(bridge, old) {
    const container = createContainer()
      .use(ambientScopes(new AsyncLocalStorage()))
      .register(Session, needs(), { lifestyle: scoped })
      .register(Cart, needs(Session))
      .register(Sessions, needs(lazy(Session)), { lifestyle: singleton });
    bridge(container, old, { expose: [Session, Cart, Sessions] });
    return container;
  }

  test('fails verification for inversify, with the way through both containers', () => {
    const old = new Inversify();
    const container = exposing(toInversify, old);
    class Orders {}
    inject('alias')(Orders.prototype, 'helper');
    injectable()(Orders);
    old.bind('helper').toResolvedValue((cart) => cart, ['cart']);
    old.bind('alias').toService('helper');
    old.bind(Orders).toSelf().inSingletonScope();
    old.bind('shop').toResolvedValue(Array.of, [Orders]).inSingletonScope();
    const { message } = onlyFault('lifestyle-mismatch', container);
    expect(message).toMatch(/Orders is a singleton of inversify.*session.*Orders -> "alias" -> "helper" -> "cart"/);
    // inversify never asks a clone.
    container.clone().verify();
  });

  test('is found behind a name, and in a parent of inversify', () => {
    const parent = new Inversify();
    const old = new Inversify({ parent });
    class Shop {}
    inject('orders')(Shop, undefined, 0);
    named('new')(Shop, undefined, 0);
    injectable()(Shop);
    parent.bind('orders').toResolvedValue(Array.of, ['session']).inSingletonScope().whenNamed('new');
    old.bind(Shop).toSelf();
    expect(onlyFault('lifestyle-mismatch', exposing(toInversify, old)).message).toContain('"orders" -> "session"');
  });

  test('is not seen where there is none, and inversify goes on working', async () => {
    const old = new Inversify({ autobind: true });
    const container = exposing(toInversify, old);
    class Unbound {}
    injectable()(Unbound);
    old.bind('brief').toResolvedValue((session) => session, ['session']);
    old.bind('patient').toResolvedValue(Array.of, ['sessions']).inSingletonScope();
    old.bind('incomplete').toResolvedValue(Array.of, ['bound in a child']).inSingletonScope();
    old.bind('automatic').toResolvedValue(Array.of, [Unbound]).inSingletonScope();
    container.verify();
    expect(old.get('automatic')).toEqual([new Unbound()]);
    await withScope(container, (scope) => expect(old.get('brief')).toBe(scope.get(Session)));
  });

  test.each([
    [5, inversify5],
    [6, inversify6],
  ])('is refused each time that inversify %s would build it', async (_, library) => {
    const old = new library.Container();
    const container = exposing(toInversify, old);
    function holding(inject) {
      class Holder {
        constructor(readonly held: unknown) {}
      }
      inject(Holder, undefined, 0);
      return library.injectable()(Holder);
    }
    old
      .bind('helper')
      .to(holding(library.inject('sessions')))
      .inSingletonScope();
    old.bind('helper').to(holding(library.inject('cart')));
    old
      .bind('orders')
      .to(holding(library.multiInject('helper')))
      .inSingletonScope();
    await withScope(container, (scope) => {
      expect(failure('lifestyle-mismatch', () => old.get('orders')).path).toEqual(['"orders"', '"helper"', 'cart']);
      expect(old.getAll('helper')[1].held[0]).toBe(scope.get(Session));
    });
  });

  test('is refused each time that awilix would build it, although awilix is not strict', async () => {
    const old = awilix.createContainer();
    const container = exposing(toAwilix, old);
    old.register({
      helper: awilix.asFunction(({ cart }) => cart),
      orders: awilix.asFunction(({ helper }) => helper).singleton(),
      shop: awilix.asFunction(({ orders }) => orders),
      visit: awilix.asFunction(({ session }) => session).scoped(),
      patient: awilix.asFunction(({ sessions }) => sessions).singleton(),
    });
    for (const from of [old, old.createScope()]) {
      await withScope(container, (scope) => {
        const { message, path } = failure('lifestyle-mismatch', () => from.resolve('shop'));
        expect(message).toContain('orders is a singleton of awilix');
        expect(path).toEqual(['orders', 'helper', 'cart']);
        expect(old.createScope().resolve('visit')).toBe(scope.get(Session));
        expect(from.resolve('helper')[0]).toBe(scope.get(Session));
        expect(from.resolve('patient')[0]()).toBe(scope.get(Session));
      });
    }
    expect(old.options.strict).toBe(false);
  });
});
