// The cases choose their back end themselves, so this file runs once.
import { AsyncLocalStorage } from 'node:async_hooks';
import { asyncFactoryOf, factoryOf, fields, withArguments, withInit, withProperties } from '@mortise/arguments';
import { all, append, arrayOf, byName, entriesOf, providing } from '@mortise/collections';
import { Container, lazy, lazyAsync, optional, singleton, transient } from '@mortise/core';
import { useAsyncFactory, useByConsumer, useClass, useExisting, useFactory } from '@mortise/core';
import { useInterceptor } from '@mortise/decorators';
import { ambientScopes, customLifestyle, hybrid, inNewScope, inPooledScope, perResolve } from '@mortise/lifestyles';
import { scoped, scopedOr, scopeLevel, scopePool } from '@mortise/lifestyles';
import { childOf } from '@mortise/modules';
import { failure } from '@mortise/test-helpers';
import { dependencyCases, lifestyleCases, providerCases } from '@mortise/testing/conformance';
import { useTransaction } from '@mortise/transactions';
import { describe, expect, test } from 'vitest';

class Holder {
  constructor(readonly service?: object) {}
}

let version = 0;
const perVersion = customLifestyle('per version', (create) => {
  const instances = new Map();
  return () => instances.get(version) ?? instances.set(version, create()).get(version);
});
const tenant = scopeLevel('tenant');
const tenants = scopePool(new Container(), { level: tenant });
const prepare = (container) => container.use(ambientScopes(new AsyncLocalStorage()));

const lifestyle = (given, options) => lifestyleCases(given, { childOf, ...options });
const provider = (make, read = ({ service }) => service) => providerCases(make, { childOf, read });
const dependency = (make, read, options) => dependencyCases(make, { childOf, read, ...options });
const collection = (make, read) =>
  dependency(make, read, {
    register: (container, key, source, options) => append(container, key, source, { ...options, name: 'only' }),
  });

async function firstOf(stream) {
  for await (const element of stream) return element;
}

const steps = { begin: (service) => ({ service }), commit() {}, rollback() {} };

describe.each(
  Object.entries({
    transient: lifestyle(transient),
    singleton: lifestyle(singleton),
    scoped: lifestyle(scoped),
    'scoped, with ambient scopes': lifestyle(scoped, { prepare }),
    perResolve: lifestyle(perResolve),
    scopedOr: lifestyle(scopedOr(singleton)),
    hybrid: lifestyle(
      hybrid(() => version % 2 === 0, scoped, singleton),
      { advance: () => version++ },
    ),
    customLifestyle: lifestyle(perVersion, { advance: () => version++ }),
    scopeLevel: lifestyle(tenant),
    'a level within another': lifestyle(scopeLevel('session', { within: tenant })),
    'a level, from a scope inside it': lifestyle(tenant, {
      openScope: (container) => container.createScope({ level: tenant }).createScope(),
    }),

    useClass: provider((key) => useClass(Holder, [key])),
    useFactory: provider((key) => useFactory([key], (service) => ({ service }))),
    useAsyncFactory: provider((key) => useAsyncFactory([key], async (service) => ({ service }))),
    useExisting: provider(useExisting, (service) => service),
    useByConsumer: provider((key) => useByConsumer(() => useClass(Holder, [key]))),
    withArguments: provider((key) => withArguments(Holder, [key], {})),
    withInit: provider((key) => withInit(useClass(Holder, [key]), async () => {})),
    withProperties: provider((key) => withProperties(useClass(Holder, [optional(Map)]), { service: key })),
    providing: provider((key) => providing([Holder], useClass(Holder, [key]))),
    useInterceptor: provider(
      (key) => useInterceptor(key, { intercept: ({ proceed }) => proceed() }),
      (service) => service,
    ),
    useTransaction: provider((key) => useTransaction([key], steps)),
    'a provider that takes text': providerCases((key) => useFactory([key], (text) => JSON.parse(text)), {
      childOf,
      input: JSON.stringify,
      read: (copy) => copy,
    }),

    optional: dependency(optional, (service) => service),
    lazy: dependency(lazy, (get, scope) => get.in(scope)),
    'lazy, with ambient scopes': dependency(lazy, (get) => get(), { prepare }),
    lazyAsync: dependency(lazyAsync, (get, scope) => get.in(scope)),
    inNewScope: dependency(inNewScope, (inScope) => inScope((service) => service)),
    inPooledScope: dependency(
      (key) => inPooledScope(tenants, key),
      (forTenant) => forTenant('acme', (service) => service),
    ),
    fields: dependency(
      (key) => fields({ service: key }),
      ({ service }) => service,
    ),
    factoryOf: dependency(
      (key) => factoryOf(Holder, [key]),
      (make, scope) => make.in(scope, {}).service,
    ),
    asyncFactoryOf: dependency(
      (key) => asyncFactoryOf(Holder, [key]),
      async (make, scope) => (await make.in(scope, {})).service,
    ),
    all: collection(all, firstOf),
    arrayOf: collection(arrayOf, ([first]) => first),
    byName: collection(byName, (named) => named.getAsync('only')),
    entriesOf: collection(entriesOf, ([first]) => first.get()),
  }),
)('%s', (_, cases) => {
  for (const { name, run } of cases) test(name, () => expect(run()).resolves.toBeUndefined());
});

test('each case has a name of its own, and exists for both back ends', () => {
  const names = lifestyle(scoped).map(({ name }) => name);
  expect(new Set(names).size).toBe(names.length);
  expect(names.slice(0, 2).map((name) => name.split('(')[1])).toEqual(['closures)', 'generated code)']);
});

test('a missing or misspelt option is refused at once', () => {
  expect(failure('invalid-registration', () => lifestyleCases(scoped, {})).message).toContain('childOf');
  expect(failure('invalid-registration', () => dependencyCases(lazy, { childOf })).message).toContain('read');
  expect(failure('invalid-registration', () => lifestyle(scoped, { advanse() {} })).message).toContain('advance');
});
