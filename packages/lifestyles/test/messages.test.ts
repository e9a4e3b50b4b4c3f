import { AsyncLocalStorage } from 'node:async_hooks';
import { singleton, token, useValue } from '@mortise/core';
import { ambientScopes, current, customLifestyle, enterScope, hybrid, scoped, scopedOr } from '@mortise/lifestyles';
import { scopeLevel, scopePool, scopeStatus, useScopeValue, withScope } from '@mortise/lifestyles';
import { clsHookedStore } from '@mortise/lifestyles/cls-hooked';
import { createContainer, failure, gate, needs, onlyFault, rejection } from '@mortise/test-helpers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

const tenant = scopeLevel('tenant');
const session = scopeLevel('session', { within: tenant });
const User = token('User');
const work = () => {};
const pool = (options?) => scopePool(createContainer(), { level: tenant, ...options });
const attempt = async (call) => call();

describe('a wrong argument is named, with its function', () => {
  test.each([
    [/^ambientScopes: the store .*AsyncLocalStorage/, () => ambientScopes({ run() {} })],
    [/^ambientScopes: the store/, () => ambientScopes({ getStore() {} })],
    [/^clsHookedStore: the namespace/, () => clsHookedStore('')],
    [/^hybrid: choose/, () => hybrid(true, scoped, singleton)],
    [/^hybrid: whenTrue/, () => hybrid(work, 'scoped', singleton)],
    [/^hybrid: whenFalse/, () => hybrid(work, scoped)],
    [/^scopedOr: the fallback/, () => scopedOr('singleton')],
    [/^customLifestyle: the name/, () => customLifestyle('', work)],
    [/^customLifestyle: the cache/, () => customLifestyle('timed', new Map())],
    [/^scopeLevel: the name/, () => scopeLevel(' ')],
    [/^enterScope: the action/, () => enterScope(createContainer().createScope())],
    [/^withScope: the container/, () => withScope({}, work)],
    [/^withScope: the scope/, () => withScope({ onEnd() {} }, work)],
    [/^withScope: the action/, () => withScope(createContainer(), 'work')],
    [/^scopePool: the options/, () => scopePool(createContainer())],
    [/^scopePool: the option "level"/, () => scopePool(createContainer(), {})],
    [/^scopePool: the option "max" .*whole number/, () => pool({ max: 0 })],
    [/^scopePool: the option "idle" .*milliseconds/, () => pool({ idle: '1s' })],
    [/^pool.use: the key .*null/, () => pool().use(undefined, work)],
    [/^pool.use: the action/, () => pool().use('a')],
    [/^pool.evict: the key/, () => pool().evict()],
    [/^pool.dispose: the option "signal"/, () => pool().dispose({ signal: 100 })],
  ])('%s', async (message, call) => {
    expect((await rejection('invalid-registration', attempt(call))).message).toMatch(message);
  });
});

describe('a message says what is wrong and how to mend it', () => {
  const withUser = (provider) => createContainer().register(User, provider);

  async function cutShort() {
    const [outer, hold] = [createContainer().createScope(), gate()];
    const running = withScope(outer, (scope) => (scope.get(scopeStatus), hold.promise));
    await outer.dispose();
    hold.open();
    return running;
  }

  async function useAfterDisposal() {
    const tenants = pool();
    await tenants.dispose();
    return tenants.use('a', work);
  }

  test.each([
    ['invalid-registration', /"tenant"[^]*Fix: .*name/, () => scopeLevel('tenant', { within: session })],
    ['invalid-registration', /session .* tenant[^]*Fix: .*pool\.use/, () => pool({ level: session })],
    ['invalid-registration', /current\(User\)[^]*Fix: .*useScopeValue/, () => withUser(useValue(1)).get(current(User))],
    ['no-scope', /session .* tenant[^]*Fix: .*tenant/, () => createContainer().createScope({ level: session })],
    ['no-scope', /^enterScope[^]*Fix: .*ambientScopes/, () => enterScope(createContainer().createScope(), work)],
    [
      'scope-value-missing',
      /scope value[^]*Fix: .*scope\.set/,
      () => withUser(useScopeValue()).createScope().get(User),
    ],
    ['outlives-scope', /generator[^]*Fix: /, () => withScope(createContainer(), function* () {})],
    ['disposed', /action[^]*Fix: .*inner scopes/, cutShort],
    ['disposed', /tenant[^]*Fix: .*pool/, useAfterDisposal],
  ])('%s: %s', async (code, message, call) => {
    expect((await rejection(code, attempt(call))).message).toMatch(message);
  });

  test('for cls-hooked on a runtime where it does not work', () => {
    onTestFinished(() => void vi.unstubAllGlobals());
    vi.stubGlobal('Deno', {});
    const { message } = failure('invalid-registration', () => clsHookedStore());
    expect(message).toMatch(new RegExp(`Deno[^]*Fix: .*${AsyncLocalStorage.name}`));
  });
});

describe('a message of an abort', () => {
  test.each([
    ['what is pending', () => gate().promise, /^withScope .*too late\n.*the action, .*scope\.own.*\n.*Fix: \w/],
    ['which disposers failed', () => expect.fail('no rollback'), /^withScope .*too late\n.*the action.\n.*no rollback/],
  ])('gives the reason and %s', async (_what, dispose, expected) => {
    const deadline = new AbortController();
    const action = (scope) => {
      scope.own({ [Symbol.dispose]: dispose });
      return gate().promise;
    };
    const running = withScope(createContainer(), action, { signal: deadline.signal });
    deadline.abort(new Error('too late'));
    const { message } = await rejection('aborted', running);
    expect(message).toMatch(expected);
  });

  test('says so when nothing is pending', async () => {
    const error = await rejection('aborted', pool().use('a', work, { signal: AbortSignal.abort('never mind') }));
    expect(error.message).toMatch(/^pool\.use .*never mind\n.*nothing/);
    expect(error).toMatchObject({ pending: [], errors: [], cause: 'never mind' });
  });
});

test('a pool names a scope whose key is an object without printing that', async () => {
  const [tenants, key] = [pool(), { password: 'secret', toString: () => 'secret' }];
  await tenants.use(key, (scope) => scope.parent.onEnd(() => expect.fail('stuck')));
  expect((await rejection('disposal-failed', tenants.evict(key))).message).toContain('tenant (an object)');
});

test('a singleton is offered a suppression for a transient only if that reaches nothing scoped', () => {
  const messageWith = (lifestyle) => {
    const container = createContainer()
      .register(Map, needs(Set), { lifestyle: singleton })
      .register(Set, needs(User))
      .register(User, needs(), { lifestyle });
    return onlyFault('lifestyle-mismatch', container).message;
  };
  expect(messageWith(singleton)).toContain('suppress');
  expect(messageWith(scoped)).not.toContain('suppress');
});
