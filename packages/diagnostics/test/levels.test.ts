import { AsyncLocalStorage } from 'node:async_hooks';
import { factoryOf } from '@mortise/arguments';
import { appendFrom, arrayOf, extend, registerCollection } from '@mortise/collections';
import { ambientScopes, customLifestyle } from '@mortise/lifestyles';
import { lazy, singleton, token, useFactory } from '@mortise/core';
import { diagnose, diagnostics, trialRun, visualize } from '@mortise/diagnostics';
import { current, inNewScope, scoped, scopedOr, scopeLevel, scopeStatus, useScopeValue } from '@mortise/lifestyles';
import { createContainer, failure, needs } from '@mortise/test-helpers';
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

  test.each([lazy(Log), lazy(scopeStatus)])('accepts $name', (dependency) => {
    expect(findings(dependency)).toEqual([]);
  });
});

describe('needs-ambient-scopes', () => {
  const [User, TenantId] = ['User', 'TenantId'].map(token);
  const holding = (dependency, lifestyle, options?) =>
    createContainer()
      .register(Pool, needs(dependency), { lifestyle, ...options })
      .register(Cart, needs(), { lifestyle: scoped })
      .register(Job, needs(User))
      .register(Log, needs(), { lifestyle: session })
      .register(TenantId, useScopeValue({ level: tenant }))
      .register(User, useScopeValue());

  test.each([
    [tenant, lazy(User)],
    [tenant, current(User)],
    [tenant, lazy(Job)],
    [tenant, lazy(Log)],
    [singleton, lazy(User)],
    [singleton, current(User)],
    [singleton, current(TenantId)],
    [singleton, lazy(Cart)],
  ])('tells of $0.name with $1.name, which still verifies', (lifestyle, dependency) => {
    const container = holding(dependency, lifestyle);
    const ambient = container.clone().use(ambientScopes(new AsyncLocalStorage()));
    const suppressed = holding(dependency, lifestyle, { suppress: { 'needs-ambient-scopes': 'it uses .in' } });
    container.use(diagnostics()).verify();
    expect(diagnose(container)).toMatchObject([{ code: 'needs-ambient-scopes', severity: 'info', path: ['Pool'] }]);
    expect([diagnose(ambient), diagnose(suppressed)]).toEqual([[], []]);
  });

  test.each([
    [scoped, lazy(User)],
    [tenant, current(TenantId)],
    [session, lazy(TenantId)],
    [singleton, inNewScope(Cart)],
  ])('accepts $0.name with $1.name', (lifestyle, dependency) => {
    expect(diagnose(holding(dependency, lifestyle))).toEqual([]);
  });

  test('the plain call says why it misses a value that was set', () => {
    const scope = holding(lazy(User), tenant).createScope({ level: tenant }).createScope().set(User, 'ann');
    const [user] = scope.get(Pool);
    expect(failure('scope-value-missing', user).message).toContain('only under ambientScopes');
    expect(user.in(scope)).toBe('ann');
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
