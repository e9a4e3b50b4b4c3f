import { Application, manage } from '@mortise/application';
import { factoryOf, registerSettings, settings } from '@mortise/arguments';
import { arrayOf } from '@mortise/collections';
import { family, lazy, optional, singleton, token, useClass, useExisting, useFactory, useValue } from '@mortise/core';
import { createRegistration } from '@mortise/core/extend';
import { decorate, decoratorContext } from '@mortise/decorators';
import { current } from '@mortise/lifestyles';
import { childOf, defineModule, install } from '@mortise/modules';
import { createContainer, failure } from '@mortise/test-helpers';
import { isolate } from '@mortise/testing';
import { mock as nodeMock } from 'node:test';
import { describe, expect, test, vi } from 'vitest';

const mock = vi.fn;
const [Db, Max, Work] = [token('Db'), token('Max'), token('Work')];
const wrong = (action) => failure('invalid-registration', action).message;
const real = () => {
  throw new Error('real');
};
class Furnace {
  fire = real;
}
class Unit {
  constructor(...args) {
    this.args = args;
  }
}
const taking = (...inject) => useClass(Unit, inject);

describe('the unit', () => {
  test('is what the container has for the key: by a factory, another class, an alias or a template', () => {
    class Base {}
    const Handler = family('Handler');
    const container = createContainer()
      .register(Furnace)
      .register(
        Unit,
        useFactory([Furnace], (furnace) => new Unit(furnace, 2)),
      )
      .register(Base, taking(Furnace))
      .register(Work, useExisting(Base))
      .register(Handler, (type) => taking(type));
    decorate(container, Base, useFactory([Base], real));
    const byFactory = isolate(container, Unit, { mock });
    expect(byFactory.unit.args).toEqual([byFactory.stubOf(Furnace), 2]);
    for (const key of [Base, Work, Handler.of(Furnace)]) {
      const { unit, stubOf } = isolate(container, key, { mock });
      expect(unit.args[0]).toBe(stubOf(Furnace));
    }
  });

  test('may be a provider, a private key, or a singleton that a child shares', () => {
    const Shop = defineModule('Shop', {}, (inside) => void inside.register(Db, taking(Furnace)));
    const parent = createContainer().register(Furnace, { lifestyle: singleton });
    install(parent, Shop).register(Work, taking(Furnace), { lifestyle: singleton });
    for (const first of [[taking(Furnace)], [parent, taking(Furnace)], [parent, Db], [childOf(parent), Work]]) {
      const { unit, stubOf } = isolate(...first, { mock });
      expect(unit.args[0]).toBe(stubOf(Furnace));
    }
  });

  test('and what it keeps may be supplied by an extension, as autoWiring does', () => {
    class Cart extends Unit {}
    const lists = new Map([
      [Unit, [Cart]],
      [Cart, [Furnace]],
      [Furnace, []],
    ]);
    const supply = ({ service }) =>
      lists.has(service) ? createRegistration('wiring', service, useClass(service, lists.get(service))) : undefined;
    const container = createContainer().use({ name: 'wiring', supply });
    const { unit, stubOf } = isolate(container, Unit, { mock });
    expect(unit.args[0]).toBe(stubOf(Cart));
    expect(isolate(container, Unit, { mock, keep: [Cart] }).unit.args[0].args).toEqual([new Furnace()]);
  });

  test('is refused if it is unknown, ready-made, or one of several', () => {
    const container = createContainer().register(Furnace, useValue(new Furnace()));
    container.register(Db, taking()).register(Work, taking(Furnace));
    expect(wrong(() => isolate(container, Max, { mock }))).toContain('nothing is registered');
    expect(wrong(() => isolate(container, Furnace, { mock }))).toContain('builds nothing');
    expect(wrong(() => isolate(container, Unit, { mock }))).toContain('Db (Unit) and Work (Unit)');
    const Handler = family('Handler');
    container.register(Handler, real);
    expect(() => isolate(container, Handler.of(Furnace), { mock })).toThrow('real');
  });
});

describe('plain values', () => {
  const Limits = settings('Limits');

  test('settings and primitives are real, and a test cannot change those of the container', () => {
    const container = createContainer().register(Max, useValue(false));
    registerSettings(container, Limits, { most: 10, retry: { times: 3 } });
    const { unit, stubOf } = isolate(container, taking(Limits.at('most'), Max, Limits), { mock });
    stubOf(Limits).retry.times = 1;
    expect(unit.args).toEqual([10, false, { most: 10, retry: { times: 1 } }]);
    expect(container.get(Limits).retry.times).toBe(3);
  });

  test('values reach any dependency, also through helpers', () => {
    const values = [
      [Max, 0],
      [Db, undefined],
      [Limits.at('most'), 5],
      [arrayOf(Work), [1, 2]],
    ];
    const provider = taking(lazy(Max), current(Max), Max, optional(Db), Limits.at('most'), arrayOf(Work));
    const [later, now, ...rest] = isolate(provider, { mock, values }).unit.args;
    expect([later(), now(), ...rest]).toEqual([0, 0, 0, undefined, 5, [1, 2]]);
  });

  test('a stub refuses to be a number', () => {
    const [max, most] = isolate(taking(Max, Limits.at('most')), { mock }).unit.args;
    expect(wrong(() => 3 > max)).toMatch(/Max is a stub[^]*"values"/);
    expect(wrong(() => most + 1)).toContain('Limits.most is a stub');
  });

  test('mistakes are named', () => {
    const attempt = (options) => () => isolate(taking(Max), { mock, ...options });
    expect(wrong(attempt({ values: [[Db, 1]] }))).toMatch(/does not depend on Db[^]*"values"/);
    expect(wrong(attempt({ values: [Max, 1] }))).toContain('[[key, value]]');
    expect(wrong(attempt({ values: [[Max, 1]], keep: [Max] }))).toContain('both name Max');
    expect(failure('not-registered', attempt({ keep: [Max] })).message).toContain('[[Max, value]]');
  });
});

describe('a stub', () => {
  class Session {
    get isAdmin() {
      return real();
    }
    set isAdmin(_value) {
      real();
    }
    name() {
      real();
    }
    toString() {
      real();
    }
  }

  test('nests, and its methods can still be bound', () => {
    const { unit, stubOf } = isolate(taking(Db), { mock });
    const { user } = unit.args[0];
    stubOf.deep(Db).user.find.mockReturnValue('Ada');
    expect(user.find.bind(user)(1)).toBe('Ada');
    expect(stubOf(Db).user.find).toHaveBeenCalledExactlyOnceWith(1);
    expect(() => expect(stubOf(Db).user.find).toHaveBeenCalledWith(user)).toThrow('to be called with');
  });

  test.each([Session, Db])("heeds the runner's spies and what is defined on it: %#", (key) => {
    const { unit, stubOf } = isolate(taking(key), { mock });
    const [session] = unit.args;
    vi.spyOn(stubOf(key), 'name').mockReturnValue('guest');
    const getter = vi.spyOn(stubOf(key), 'isAdmin', 'get').mockReturnValue(false);
    nodeMock.method(stubOf(key), 'greet', () => 'hello');
    Object.defineProperty(stubOf(key), 'age', { get: () => 7 });
    expect([session.name(), session.isAdmin, session.greet(), session.age]).toEqual(['guest', false, 'hello', 7]);
    getter.mockRestore();
    session.isAdmin = true;
    expect(session.isAdmin).toBe(true);
  });

  test('never runs the real class, even under a spy that calls through', () => {
    const session = isolate(taking(Session), { mock }).stubOf(Session);
    const spies = [vi.spyOn(session, 'name'), vi.spyOn(session, 'isAdmin', 'get')];
    void [session.name(), session.isAdmin, session.toString()];
    expect(spies.map((spy) => spy.mock.calls.length)).toEqual([1, 1]);
    session.toString.mockReturnValue('a session');
    expect(`${session}`).toBe('a session');
  });

  test.each([
    ['vitest', mock, (stub) => stub.mockReturnValueOnce(undefined)],
    ['node:test', () => nodeMock.fn(), (stub) => stub.mock.mockImplementationOnce(() => undefined)],
  ])('of a function can be told to give nothing, under %s', (_runner, mock, giveNothing) => {
    const { unit, stubOf } = isolate(taking(current(Db), factoryOf(Furnace)), { mock });
    const [db, create] = unit.args;
    giveNothing(stubOf(current(Db)));
    giveNothing(stubOf(factoryOf(Furnace)).in);
    expect([db(), create.in()]).toEqual([undefined, undefined]);
    vi.resetAllMocks();
    expect(db()).toBe(stubOf(Db));
    expect(create.in()).toBe(stubOf(Furnace));
  });

  test('stands for the application, and a decorator gets a context', () => {
    const container = createContainer().register(Furnace, { lifestyle: singleton });
    manage(container, Furnace, { start: real });
    for (const first of [[], [container]]) {
      const { unit, stubOf } = isolate(...first, taking(Application, decoratorContext), { mock });
      unit.args[0].stop('why');
      expect(stubOf(Application).stop).toHaveBeenCalledExactlyOnceWith('why');
      expect(unit.args[1]).toMatchObject({ args: [], applied: [] });
    }
  });
});
