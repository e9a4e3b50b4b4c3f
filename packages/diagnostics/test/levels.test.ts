import { AsyncLocalStorage } from 'node:async_hooks';
import { factoryOf } from '@mortise/arguments';
import { appendFrom, arrayOf, extend, registerCollection } from '@mortise/collections';
import { ambientScopes, customLifestyle } from '@mortise/lifestyles';
import { lazy, singleton, token, useFactory } from '@mortise/core';
import { diagnose, trialRun, visualize } from '@mortise/diagnostics';
import { current, scoped, scopedOr, scopeLevel, scopeStatus, useScopeValue } from '@mortise/lifestyles';
import { createContainer, needs } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';

const tenant = scopeLevel('tenant');
const session = scopeLevel('session', { within: tenant });
const [Cart, Pool, Job, Log] = ['Cart', 'Pool', 'Job', 'Log'].map(token);

test('pictures show each level, and what it is within', () => {
  const container = createContainer()
    .register(Cart, needs(Pool, Log), { lifestyle: session })
    .register(Pool, needs(), { lifestyle: tenant })
    .register(Log, needs(), { lifestyle: singleton });
  expect(visualize(container).split('\n')).toEqual([
    'Cart: factory [level session within tenant]',
    '├─ Pool: factory [level tenant]',
    '└─ Log: factory [singleton]',
  ]);
  for (const format of ['dot', 'mermaid', 'json', 'html'])
    expect(visualize(container, { format })).toContain('level session within tenant');
});

test('trialRun builds and disposes the services of every level', async () => {
  const events = [];
  const resource = (name) => useFactory([scopeStatus], () => ({ [Symbol.dispose]: () => events.push(name) }));
  const container = createContainer()
    .register(Cart, resource('cart'), { lifestyle: session })
    .register(Job, resource('job'), { lifestyle: scopedOr(scopeLevel('job')) })
    .register(
      Pool,
      useFactory([], () => JSON.parse('{')),
      { lifestyle: tenant },
    );
  expect(await trialRun(container)).toMatchObject([{ code: 'construction-failed', path: ['Pool'] }]);
  expect(events.sort()).toEqual(['cart', 'job']);
});

describe('scoped-in-level', () => {
  const [Helper, User] = ['Helper', 'User'].map(token);
  const findings = (dependency, options) =>
    diagnose(
      createContainer()
        .register(Pool, needs(dependency), { lifestyle: tenant, ...options })
        .register(Cart, needs(), { lifestyle: scoped })
        .register(Job, needs(Cart))
        .register(Helper, needs(lazy(Cart)))
        .register(Log, needs(), { lifestyle: tenant })
        .register(User, useScopeValue()),
    );

  test.each([lazy(Cart), lazy(Job), Helper])('warns of $name', (dependency) => {
    expect(findings(dependency)).toMatchObject([
      { code: 'scoped-in-level', severity: 'warning', path: ['Pool'], message: expect.stringContaining('the Cart of') },
    ]);
    expect(findings(dependency, { suppress: { 'scoped-in-level': 'it is called with .in' } })).toEqual([]);
  });

  test('warns of a run-time factory too, and of nothing under ambient scopes', () => {
    class Editor {
      static inject = [Cart];
    }
    const container = createContainer()
      .register(Pool, needs(factoryOf(Editor)), { lifestyle: tenant })
      .register(Cart, needs(), { lifestyle: scoped });
    const ambient = container.clone().use(ambientScopes(new AsyncLocalStorage()));
    expect([diagnose(container), diagnose(ambient)]).toMatchObject([[{ code: 'scoped-in-level' }], []]);
  });

  test.each([lazy(Log), lazy(User), current(User), lazy(scopeStatus)])('accepts $name', (dependency) => {
    expect(findings(dependency)).toEqual([]);
  });
});

describe('custom-in-level', () => {
  const perUser = customLifestyle('per-user', (create) => create);
  const accepted = { suppress: { 'custom-in-level': 'any will do' } };
  const codes = (dependency, holder?, held?) =>
    diagnose(
      createContainer()
        .register(Pool, needs(dependency), { lifestyle: tenant, ...holder })
        .register(Cart, needs(), { lifestyle: perUser, ...held })
        .register(Job, needs(Cart)),
    ).map(({ code }) => code);

  test('warns of a level that keeps the instance which a custom lifestyle gave its first caller', () => {
    expect([codes(Cart), codes(Job)]).toEqual([['custom-in-level'], ['custom-in-level']]);
  });

  test('looks at the elements that an array gets from appendFrom or a plug-in', () => {
    class Extra {
      static provides = [Cart];
    }
    const holding = () => createContainer().register(Pool, needs(arrayOf(Cart)), { lifestyle: tenant });
    const [computed, extended] = [holding(), holding()];
    appendFrom(computed, Cart, needs(), { lifestyle: perUser });
    registerCollection(extended, Cart, []);
    extend(extended, Cart, { Extra }, { lifestyle: perUser });
    for (const container of [computed, extended]) {
      expect(diagnose(container).map(({ code }) => code)).toEqual(['custom-in-level']);
    }
  });

  test('accepts a lazy function, and a suppression on either side', () => {
    expect([codes(lazy(Cart)), codes(Cart, accepted), codes(Cart, {}, accepted)]).toEqual([[], [], []]);
  });
});
