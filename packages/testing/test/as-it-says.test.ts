import { Application, manage } from '@mortise/application';
import { factoryOf, registerSettings, settings } from '@mortise/arguments';
import { arrayOf } from '@mortise/collections';
import {
  family,
  lazy,
  optional,
  singleton,
  token,
  useClass,
  useExisting,
  useFactory,
  useValue,
  value,
} from '@mortise/core';
import { createRegistration } from '@mortise/core/extend';
import { decorate, decoratorContext } from '@mortise/decorators';
import { ambientScopes, current, scopeLevel, scopeStatus, useScopeValue } from '@mortise/lifestyles';
import { childOf, defineModule, install } from '@mortise/modules';
import { createContainer, failure } from '@mortise/test-helpers';
import { isolate, isolateAsync } from '@mortise/testing';
import { commitHooks, useTransaction } from '@mortise/transactions';
import { AsyncLocalStorage } from 'node:async_hooks';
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

  describe('and what it keeps are as registered, although an extension would supply the class', () => {
    class Tax extends Unit {}
    class Mailer extends Unit {}
    const supply = ({ service }) => createRegistration('wiring', service, useClass(service, []));
    const billing = (name) =>
      defineModule(name, {}, (inside) => {
        inside.register(Tax, Tax, [value(25)]).register(Unit, taking(Tax));
        inside.register(Work, Mailer, [value('smtp')]);
      });

    test.each([[[]], [[{ name: 'wiring', supply }]]])('with the extensions %j', (extensions) => {
      const container = install(createContainer(), billing('Billing'));
      for (const extension of extensions) container.use(extension);
      expect(isolate(container, Tax, { mock }).unit.args).toEqual([25]);
      expect(isolate(container, Mailer, { mock }).unit.args).toEqual(['smtp']);
      for (const unit of [Unit, taking(Tax)]) {
        expect(isolate(container, unit, { mock, keep: [Tax] }).unit.args[0].args).toEqual([25]);
      }
      install(container, billing('Refunds'));
      expect(wrong(() => isolate(container, Tax, { mock }))).toContain('it could mean');
      const keeping = () => isolate(container, taking(Tax), { mock, keep: [Tax] });
      expect(failure('not-exported', keeping).message).toContain('Billing and Refunds each have privately');
    });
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

describe('the scope', () => {
  const User = token('User');
  const tenant = scopeLevel('tenant');

  test('gives the unit what setup has set, through any helper, unless values has another', () => {
    class Guard extends Unit {
      static inject = [User, Db];
    }
    const container = createContainer().register(User, useScopeValue()).register(Work, useScopeValue());
    container.register(Max, useScopeValue({ level: tenant }));
    const guest = { admin: false };
    const setup = (scope, stubOf) => {
      stubOf(Db).name = 'prepared';
      return scope.createScope({ level: tenant }).set(Max, 1).createScope().set(User, guest);
    };
    const provider = taking(User, lazy(User), current(User), Guard, Max, Work);
    const { unit, stubOf } = isolate(container, provider, { mock, setup, keep: [Guard] });
    const [user, later, now, guard, max, work] = unit.args;
    expect([user, later(), now(), guard.args[0], max]).toEqual([guest, guest, guest, guest, 1]);
    expect([guard.args[1].name, work === stubOf(Work)]).toEqual(['prepared', true]);
    expect(wrong(() => stubOf(User))).toContain('the scope has its value');
    expect(isolate(container, taking(Max, Db), { mock, setup, values: [[Max, 2]] }).unit.args[0]).toBe(2);
  });

  test("is the ambient one in run, for a kept singleton or level's service", async () => {
    const container = createContainer().use(ambientScopes(new AsyncLocalStorage())).register(User, useScopeValue());
    container.register(Work, taking(lazy(User)), { lifestyle: tenant });
    container.register(Db, taking(current(User)), { lifestyle: singleton });
    const setup = (scope) => scope.createScope({ level: tenant }).createScope().set(User, 'guest');
    const { unit, run } = isolate(container, taking(Work, Db), { mock, keep: [Work, Db], setup });
    const users = () => unit.args.map(({ args }) => args[0]());
    expect(await run(() => Promise.resolve().then(users))).toEqual(['guest', 'guest']);
    expect(failure('scope-value-missing', users).message).toContain('in the run of an isolated unit');
  });

  test.each([undefined, (scope) => scope.createScope()])('rolls back a kept transaction quietly: %#', async (setup) => {
    const events = [];
    const steps = { begin: () => ({}), commit: () => events.push('commit'), rollback: () => events.push('rollback') };
    const container = createContainer({ onError: (error) => events.push(error) });
    container.register(Db, useTransaction([], steps));
    const isolated = await isolateAsync(container, taking(Db, commitHooks), { mock, keep: [Db, commitHooks], setup });
    isolated.unit.args[1].after(() => events.push('after'));
    await isolated.dispose();
    expect(events).toEqual(['rollback']);
  });

  test('does not fail if it has nothing to commit', async () => {
    const { unit, dispose } = isolate(taking(scopeStatus), { mock });
    await dispose();
    expect(unit.args[0].failed).toBe(false);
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
