import { AsyncLocalStorage } from 'node:async_hooks';
import { manage, startApplication } from '@mortise/application';
import { singleton, token, useValue } from '@mortise/core';
import { visualize } from '@mortise/diagnostics';
import { ambientScopes, inPooledScope, scoped, scopeLevel, scopePool } from '@mortise/lifestyles';
import { scopeStatus, useScopeValue, withScope } from '@mortise/lifestyles';
import { childOf } from '@mortise/modules';
import { createContainer, failure, gate, needs, onlyFault, rejection, tick } from '@mortise/test-helpers';
import { isolate } from '@mortise/testing';
import { describe, expect, test, vi } from 'vitest';

const [Broker, TenantId, User] = ['Broker', 'TenantId', 'User'].map(token);
const tenant = scopeLevel('tenant');

class Database {
  isClosed = false;
  constructor(readonly id) {}
  [Symbol.dispose]() {
    this.isClosed = true;
  }
}

class Relay {
  constructor(
    readonly database,
    readonly broker,
  ) {}
  run() {
    return `${this.database.id} to ${this.broker}`;
  }
}

class Job {
  constructor(readonly forTenant) {}
  run(id) {
    return this.forTenant(id, (relay) => relay.run());
  }
}

function setUp(options?) {
  const root = createContainer();
  const setup = vi.fn((scope, id) => scope.set(TenantId, id));
  const pool = scopePool(root, { level: tenant, setup, ...options });
  root
    .register(Broker, useValue('real'))
    .register(User, useScopeValue())
    .register(TenantId, useScopeValue({ level: tenant }))
    .register(Database, [TenantId], { lifestyle: tenant })
    .register(Relay, [Database, Broker], { lifestyle: scoped })
    .register(Job, [inPooledScope(pool, Relay)], { lifestyle: singleton });
  return { root, pool, setup };
}

const databaseIn = (pool, id = 'acme') => pool.use(id, (scope) => scope.get(Database));

describe('pool.in', () => {
  test('gives one pool for each container, whichever is asked', () => {
    const { root, pool } = setUp();
    const [clone, child] = [root.clone(), childOf(root)];
    expect(pool.in(root)).toBe(pool);
    expect(pool.in(clone)).not.toBe(pool);
    expect(pool.in(child).in(clone)).toBe(pool.in(clone));
    expect(pool.in(clone).in(root)).toBe(pool);
  });

  test('has the same options and its own scopes, and ends with its container alone', async () => {
    const { root, pool } = setUp({ max: 1 });
    const clone = root.clone();
    const [real, first] = [await databaseIn(pool), await databaseIn(pool.in(clone))];
    const second = await databaseIn(pool.in(clone), 'globex');
    expect([real, first, second].map(({ isClosed }) => isClosed)).toEqual([false, true, false]);
    await clone.dispose();
    expect([real.isClosed, second.isClosed]).toEqual([false, true]);
    await rejection('disposed', databaseIn(pool.in(clone)));
  });

  test('refuses what is no container, and one that is disposed', async () => {
    const { root, pool } = setUp();
    failure('invalid-registration', () => pool.in(root.createScope()));
    const clone = root.clone();
    await clone.dispose();
    failure('disposed', () => pool.in(clone));
  });
});

describe('inPooledScope', () => {
  test("resolves in a new scope inside the key's, which it shares with pool.use", async () => {
    const { root, pool } = setUp();
    const { forTenant } = root.get(Job);
    const [first, second] = [await forTenant('acme', (relay) => relay), await forTenant('acme', (relay) => relay)];
    expect(first).not.toBe(second);
    expect(first.database).toBe(await databaseIn(pool));
    expect(await root.get(Job).run('globex')).toBe('globex to real');
  });

  test.each([
    ['clone', (root) => root.clone()],
    ['child', childOf],
  ])('works in the %s that built its holder', async (_, derive) => {
    const { root } = setUp();
    const other = derive(root).register(Broker, useValue('fake'), { replace: true });
    const results = [await root.get(Job).run('acme'), await other.get(Job).run('acme')];
    expect(results).toEqual(['acme to real', 'acme to fake']);
    await other.dispose({ drain: true });
  });

  test("takes a setup, and sees nothing of the caller's scope", async () => {
    const { root } = setUp();
    const { forTenant } = root.use(ambientScopes(new AsyncLocalStorage())).get(Job);
    const hasUser = (options?) => forTenant('acme', (_, scope) => scope.has(User), options);
    const setup = (scope) => tick().then(() => scope.set(User, 'bob'));
    const seen = await withScope(
      root,
      (scope) => scope.set(User, 'ann') && Promise.all([hasUser(), hasUser({ setup })]),
    );
    expect(seen).toEqual([false, true]);
  });

  test('fails its scope when the signal fires', async () => {
    const [controller, begun] = [new AbortController(), gate()];
    let status;
    const hang = (_, scope) => {
      status = scope.get(scopeStatus);
      begun.open();
      return new Promise(() => {});
    };
    const work = setUp().root.get(Job).forTenant('acme', hang, { signal: controller.signal });
    await begun.promise;
    controller.abort();
    await rejection('aborted', work);
    expect(status.failed).toBe(true);
  });

  test("lets a clone's managed job finish its round during a stop, and then closes the tenants", async () => {
    const clone = setUp().root.clone();
    const databases = [];
    const stop = async ({ forTenant }) => {
      for (const id of ['acme', 'globex']) databases.push(await forTenant(id, ({ database }) => database));
    };
    manage(clone, Job, { ingress: true, stop });
    await (await startApplication(clone)).stop();
    expect(databases.map(({ isClosed }) => isClosed)).toEqual([true, true]);
  });

  test('is verified and drawn', () => {
    const { root, pool } = setUp();
    const faulty = root.clone().register(Map, needs(inPooledScope(pool, Set)));
    expect(onlyFault('not-registered', faulty).path).toEqual(['Map', 'Set']);
    expect(visualize(root, { root: Job })).toMatch(/inPooledScope\(Relay\)\n.*Relay \[scoped\]/);
  });

  test('is imitated in a unit test, and leaves the pool alone', async () => {
    const { root, pool, setup } = setUp();
    await using isolated = isolate(root, Job, { mock: vi.fn });
    isolated.stubOf(Relay).run.mockReturnValue('stubbed');
    expect(await isolated.unit.run('acme')).toBe('stubbed');
    await isolated.unit.forTenant('globex', () => {}, { setup: (scope) => scope.set(User, 'ann') });
    expect(isolated.stubOf(inPooledScope(pool, Relay)).mock.calls.map(([id]) => id)).toEqual(['acme', 'globex']);
    expect(setup).not.toHaveBeenCalled();
  });

  test('is real in a unit test that keeps its service', async () => {
    await using isolated = isolate(setUp().root, Job, { mock: vi.fn, keep: [Relay] });
    expect(await isolated.unit.run('acme')).toBe('acme to real');
  });
});
