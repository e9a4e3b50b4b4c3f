import { AsyncLocalStorage } from 'node:async_hooks';
import { lazy, singleton, token, useFactory } from '@mortise/core';
import { MortiseModule, nestToken } from '@mortise/integrations/nestjs';
import { ambientScopes, scoped, scopeLevel, useScopeValue } from '@mortise/lifestyles';
import { createContainer, needs, rejection } from '@mortise/test-helpers';
import { Controller, forwardRef, Get, Inject, Injectable, Scope, UseGuards } from '@nestjs/common';
import { ContextIdFactory } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { injecting, marked, moduleOf, route } from './nest-helpers.ts';

const names = ['User', 'Session', 'Cart', 'File', 'Plan', 'Sessions', 'Later', 'Clock'];
const [User, Session, Cart, File, Plan, Sessions, Later, Clock] = names.map((name) => token(name));
const DURABLE = { scope: Scope.REQUEST, durable: true };
const tenantLevel = scopeLevel('tenant');
let reported;

beforeEach(() => {
  reported = [];
  const tenant = ContextIdFactory.create();
  ContextIdFactory.apply({ attach: (id) => (info) => (info.isTreeDurable ? tenant : id) });
  return () => ContextIdFactory.apply(undefined);
});

function provider(type, options, ...tokens) {
  Injectable(options)(injecting(type, ...tokens));
  return type;
}
const durable = (...tokens) => provider(class Orders {}, DURABLE, ...tokens);

async function boot(metadata, isAsync = false) {
  const container = createContainer({ onError: (error) => reported.push(error.message) })
    .use(ambientScopes(new AsyncLocalStorage()))
    .register(User, useScopeValue())
    .register(Session, needs(User), { lifestyle: scoped })
    .register(Cart, needs(Session))
    .register(
      File,
      useFactory([], () => ({})),
      { dispose: () => {} },
    )
    .register(Plan, needs(), { lifestyle: tenantLevel })
    .register(Sessions, needs(lazy(Session)), { lifestyle: singleton })
    .register(Later, needs(lazy(Session)))
    .register(Clock, needs());
  const expose = [User, Session, Cart, File, Plan, Sessions, Later, Clock];
  const options = { container, setup: (scope, request) => scope.set(User, request.headers['x-user']) };
  const mortise = isAsync
    ? MortiseModule.forRootAsync({ exposePerRequest: expose, useFactory: () => options })
    : MortiseModule.forRoot({ ...options, expose });
  const module = await Test.createTestingModule({
    ...metadata,
    imports: [mortise, ...(metadata.imports ?? [])],
  }).compile();
  const app = module.createNestApplication({ logger: false, forceCloseConnections: true });
  onTestFinished(() => app.close().catch(() => {}));
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();
  return async (user) => (await fetch(url, { headers: { 'x-user': user } })).text();
}
const refusal = async (...args) => (await rejection('lifestyle-mismatch', boot(...args))).message;

test.each([Session, Cart, File])('a durable provider may not inject $name', async (key) => {
  for (const isAsync of [false, true]) {
    expect(await refusal({ providers: [durable(nestToken(key))] }, isAsync)).toContain(`Orders -> ${key.name}.`);
  }
});

test.each([Scope.DEFAULT, Scope.REQUEST, Scope.TRANSIENT])('nor through a provider of scope %s', async (scope) => {
  const Helper = provider(class Helper {}, { scope }, nestToken(Session));
  const alias = { provide: 'alias', useExisting: Helper };
  expect(await refusal({ providers: [durable('alias'), alias, Helper] })).toMatch(
    /Orders -> (alias -> )?Helper -> Session/,
  );
});

test('nor through a module that another passes on, when a controller uses it', async () => {
  const Helper = provider(class Helper {}, { scope: Scope.REQUEST }, nestToken(Session));
  const Helpers = moduleOf([Helper]);
  const Shared = { module: class Shared {}, imports: [Helpers], exports: [Helpers] };
  const Orders = durable(forwardRef(() => Helper));
  const Shop = injecting(class Shop {}, Orders);
  Controller()(Shop);
  for (const controllers of [[], [Shop]]) {
    expect(await refusal({ imports: [Shared], providers: [Orders], controllers })).toContain(
      'Orders -> Helper -> Session',
    );
  }
});

test('nor through a factory or a property', async () => {
  const factory = { provide: 'orders', ...DURABLE, inject: [nestToken(Session)], useFactory: Array.of };
  expect(await refusal({ providers: [factory] })).toContain('orders -> Session');
  const Tenant = provider(class Tenant {}, DURABLE);
  for (const Orders of [durable(), durable(Tenant)]) {
    Inject(nestToken(Session))(Orders.prototype, 'session');
    expect(await refusal({ providers: [Orders, Tenant] })).toContain('Orders -> Session');
  }
});

test('nor may a durable controller or guard', async () => {
  const Shop = injecting(class Shop {}, nestToken(Session));
  Controller(DURABLE)(Shop);
  expect(await refusal({ controllers: [Shop] })).toContain('Shop -> Session');
  const Guard = provider(class Guard {}, DURABLE, nestToken(Session));
  const Guarded = route(
    class Guarded {
      who() {}
    },
    'who',
    Get(),
    UseGuards(Guard),
  );
  expect(await refusal({ controllers: [Guarded] })).toContain('Guard -> Session');
});

test('a durable controller may hold a singleton with a lazy function, and have a guard for each request', async () => {
  const guarded = [];
  class Guard {
    constructor(readonly session) {}
    canActivate = () => guarded.push(this.session[0]) > 0;
  }
  class Shop {
    constructor(readonly sessions) {}
    who() {
      return this.sessions[0]()[0];
    }
  }
  provider(Guard, {}, nestToken(Session));
  Controller(DURABLE)(marked(injecting(Shop, nestToken(Sessions), nestToken(Clock)), 'who', Get(), UseGuards(Guard)));
  const ask = await boot({ controllers: [Shop] });
  expect([await ask('ann'), await ask('bob')]).toEqual(['ann', 'bob']);
  expect([guarded, reported]).toEqual([['ann', 'bob'], []]);
});

test('a singleton that is exposed per request is no fault', async () => {
  await boot({ providers: [durable(nestToken(Sessions), nestToken(Clock))] }, true);
  expect(reported).toEqual([]);
});

test.each([User, Plan, Later])('$name may be right for a whole tenant, and is only reported', async (key) => {
  await boot({ providers: [durable(nestToken(key))] });
  expect(reported).toEqual([expect.stringContaining(`Orders -> ${key.name}.`)]);
});

test('without a strategy nothing is kept, so it is only reported', async () => {
  ContextIdFactory.apply(undefined);
  await boot({ providers: [durable(nestToken(Session))] });
  expect(reported).toEqual([expect.stringContaining('under a ContextIdStrategy')]);
});
