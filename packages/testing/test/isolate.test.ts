import { argument, asyncFactoryOf, factoryOf, fields, withArguments, withInit } from '@mortise/arguments';
import { all, append, arrayOf, byName, entriesOf } from '@mortise/collections';
import {
  family,
  lazy,
  lazyAsync,
  optional,
  singleton,
  token,
  useClass,
  useFactory,
  useValue,
  value,
} from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { current, scopeLevel, scopeStatus, useScopeValue } from '@mortise/lifestyles';
import { defineModule, install } from '@mortise/modules';
import { createContainer, failure, needs, rejection } from '@mortise/test-helpers';
import { isolate, isolateAsync } from '@mortise/testing';
import { expect, test, vi } from 'vitest';

const mock = vi.fn;
const [Payments, Rate, User] = [token('Payments'), token('Rate'), token('User')];
class Pricing {
  static inject = [Rate];
  constructor(readonly rate) {}
  total() {
    throw new Error('real');
  }
}
const taking = (...inject) =>
  class Unit {
    static inject = inject;
    constructor(...args) {
      this.args = args;
    }
  };

test('each dependency is a stub whose methods are mocks', async () => {
  const { unit, stubOf } = isolate(taking(Pricing, Payments, value(1)), { mock });
  const [pricing, payments, plain] = unit.args;
  stubOf(Pricing).total.mockReturnValue(5);
  stubOf(Payments).name = 'assigned';
  payments.call(pricing.total());
  payments('as a function');
  expect(stubOf(Payments).call).toHaveBeenCalledExactlyOnceWith(5);
  expect(stubOf(Payments)).toHaveBeenCalledExactlyOnceWith('as a function');
  expect([pricing instanceof Pricing, payments.name, `${pricing}`, plain]).toEqual([
    true,
    'assigned',
    '[stub of Pricing]',
    1,
  ]);
  expect(await payments).toBe(payments);
  expect([await pricing]).toEqual([pricing]);
});

test('it sees through helpers and collections', async () => {
  const views = [all, arrayOf, entriesOf, byName].map((view) => view(Payments));
  const Unit = taking(
    lazy(Payments),
    lazyAsync(Payments),
    fields({ inner: optional(Payments) }),
    optional(all(Payments)),
    ...views,
  );
  const { unit, stubOf } = isolate(Unit, { mock });
  const [later, muchLater, { inner }, maybe, stream, array, entries, named] = unit.args;
  const found = [later(), await muchLater(), inner, ...maybe, ...array, entries[0].get(), named.get('any')];
  for await (const each of stream) found.push(each);
  expect(found.map((each) => each === stubOf(Payments))).toEqual(Array(8).fill(true));
});

test('a factory gives the stub of its class, and records its calls', async () => {
  const Report = taking(argument('year'));
  const { unit, stubOf } = isolate(taking(factoryOf(Report), asyncFactoryOf(Report)), { mock });
  expect(unit.args[0]({ year: 2000 })).toBe(stubOf(Report));
  await expect(unit.args[1]({ year: 2001 })).resolves.toBe(stubOf(Report));
  expect(stubOf(factoryOf(Report))).toHaveBeenCalledExactlyOnceWith({ year: 2000 });
});

test('what is kept comes from the container, which stays open', () => {
  const container = createContainer().register(Rate, useValue(20)).register(Pricing).register(User, useScopeValue());
  append(container, Payments, useValue('card'));
  const setup = (scope) => scope.createScope().set(User, 'user');
  const { unit, stubOf } = isolate(container, taking(Pricing, arrayOf(Payments), User, Rate), {
    mock,
    keep: [Pricing, Payments, User],
    setup,
  });
  expect(unit.args.slice(0, 3)).toEqual([{ rate: 20 }, ['card'], 'user']);
  expect(unit.args[3]).toBe(stubOf(Rate));
  expect(failure('invalid-registration', () => stubOf(Pricing)).message).toContain('it is kept');
  container.register(Map);
});

test('it works with levels, the current value and the status of its scope', () => {
  const tenant = scopeLevel('tenant');
  const container = createContainer()
    .register(Rate, useScopeValue({ level: tenant }))
    .register(Pricing, { lifestyle: tenant });
  const setup = (scope) => scope.createScope({ level: tenant }).set(Rate, 7);
  const { unit, stubOf } = isolate(container, taking(Pricing, current(User), scopeStatus), {
    mock,
    keep: [Pricing],
    setup,
  });
  const [pricing, user, status] = unit.args;
  expect([pricing.rate, user() === stubOf(User), status.failed]).toEqual([7, true, false]);
});

test('a kept class that the container lacks is built once, with stubs', () => {
  const setup = (_, stubOf) => (stubOf(Rate).percent = 20);
  const { unit } = isolate(taking(Pricing, lazy(Pricing)), { mock, keep: [Pricing], setup });
  expect([unit.args[0].rate.percent, unit.args[1]() === unit.args[0]]).toEqual([20, true]);
});

test('it builds the class as registered: in a module, with arguments, or by a template, and undecorated', () => {
  const [Mailer, Generic, Handler] = [taking(argument('host'), Rate, User), taking(), family('Handler')];
  const Mail = defineModule('Mail', {}, (inside) => {
    inside.register(Payments, withArguments(Mailer, { host: 'mail' }), { lifestyle: singleton });
    inside.register(Rate, useValue('private')).register(User, useValue('real'));
    decorate(inside, Payments, needs(Payments));
  });
  const container = install(createContainer(), Mail).register(Handler, (type) => useClass(Generic, [value(type)]));
  container.register(Map, needs(Handler.of(Date)));
  const { unit, stubOf } = isolate(container, Mailer, { mock, keep: [Rate] });
  expect(unit.args).toEqual(['mail', 'private', stubOf(User)]);
  expect(isolate(container, Generic, { mock }).unit.args).toEqual([Date]);
});

test('disposal ends the unit, then what was kept, also after a failure', async () => {
  const closed = [];
  const pool = useFactory([], () => ({ [Symbol.dispose]: () => closed.push('pool') }));
  class Unit extends taking(Rate, Payments) {
    [Symbol.dispose] = () => closed.push('unit');
  }
  const container = createContainer().register(Rate, pool, { lifestyle: singleton }).register(Payments, needs());
  isolate(container, Unit, { mock, keep: [Rate] })[Symbol.dispose]();
  container.register(
    Unit,
    withInit(Unit, ({ args }) => args[1].connect()),
  );
  await (await isolateAsync(container, Unit, { mock, keep: [Rate] }))[Symbol.asyncDispose]();
  const setup = (_, stubOf) => stubOf(Payments).connect.mockRejectedValue(new Error('down'));
  await rejection('construction-failed', isolateAsync(container, Unit, { mock, keep: [Rate], setup }));
  expect(closed).toEqual(['unit', 'pool', 'unit', 'pool', 'pool']);
});

test('mistakes in a test are named', () => {
  const wrong = (action) => failure('invalid-registration', action).message;
  expect(wrong(() => isolate(Pricing, { mock }).stubOf(User))).toMatch(/does not depend on it[^]*one of Rate/);
  expect(wrong(() => isolate(Pricing, { mock, keep: [User] }))).toContain('does not depend on User');
  expect(wrong(() => isolate(Pricing, { mock: () => 1 }))).toContain('() => mock.fn()');
  failure('not-registered', () => isolate(Pricing, { mock, keep: [Rate] }));
});
