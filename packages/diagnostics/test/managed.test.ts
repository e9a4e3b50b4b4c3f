import { manage } from '@mortise/application';
import { singleton, token, useAsyncFactory, useFactory, useValue } from '@mortise/core';
import { formatProfile, profile } from '@mortise/diagnostics';
import { createContainer, needs } from '@mortise/test-helpers';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

const [Db, Repository, Cache, Server] = ['Db', 'Repository', 'Cache', 'Server'].map(token);
const singletons = () => createContainer({ defaultLifestyle: singleton });
const sleep = (time) => new Promise((wake) => setTimeout(wake, time));
const never = () => new Promise(() => {});
const times = (timings) => timings.map(({ name, own, total }) => `${name} ${own} ${total}`);
const plain = () => useFactory([], () => ({}));

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function outcomeOf(container, options?) {
  const outcome = profile(container, options).catch((error) => error);
  await vi.runAllTimersAsync();
  return outcome;
}

/** The cache cannot be made until the database has started. */
function application(log = []) {
  let connect;
  const connected = new Promise((resolve) => (connect = resolve));
  const warmUp = useAsyncFactory([Repository], () => connected.then(() => sleep(20)));
  const container = singletons().register(Db, plain()).register(Repository, needs(Db));
  container.register(Cache, warmUp).register(Server, needs(Repository));
  const hook = (text, time) => () => sleep(time).then(() => log.push(text));
  manage(container, Db, { start: () => hook('connect', 100)().then(connect), stop: hook('end', 7) });
  manage(container, Server, { ingress: true, start: hook('listen', 3), stop: hook('close', 2) });
  return container;
}

test('by default no start hook runs, nothing waits for one, and every format says so', async () => {
  const log = [];
  const result = await outcomeOf(application(log));
  expect(log).toEqual([]);
  expect(result.omissions).toEqual([
    { name: 'Db', part: 'start', option: 'hooks' },
    { name: 'Server', part: 'start', option: 'ingress' },
    { name: 'Cache', part: 'creation', option: 'hooks' },
  ]);
  for (const format of ['text', 'html', 'trace']) {
    expect(formatProfile(result, { format })).toMatch(/--hooks: the start hook of Db[^]*Cache[^]*--ingress: .*Server/);
  }
});

test('with hooks they are timed and lie on the critical path, and ingress stays closed', async () => {
  const log = [];
  const result = await outcomeOf(application(log), { hooks: true });
  expect(log).toEqual(['connect', 'end']);
  expect([times(result.startHooks), times(result.stopHooks)]).toEqual([['Db 100 100'], ['Db 7 7']]);
  expect([result.startDuration, times(result.creations)[0]]).toEqual([120, 'Cache 20 120']);
  expect(result.omissions).toEqual([{ name: 'Server', part: 'start', option: 'ingress' }]);
  expect(formatProfile(result)).toContain('Critical path, 120.0 ms: Cache → Db (start hook) → Db');
  for (const format of ['html', 'trace']) expect(formatProfile(result, { format })).toContain('Db (stop hook)');
});

test('with ingress everything starts and stops', async () => {
  const log = [];
  const result = await outcomeOf(application(log), { ingress: true });
  expect([log, result.omissions]).toEqual([['connect', 'listen', 'close', 'end'], []]);
});

test('ingress that its factory opens is not created unasked, nor is what holds it', async () => {
  const consume = vi.fn(() => ({}));
  const container = singletons().register(Server, useFactory([], consume)).register(Cache, needs(Server));
  manage(container, Server, { ingress: true, stop() {} });
  const { omissions } = await outcomeOf(container, { hooks: true });
  expect(omissions.map(({ name }) => name).sort()).toEqual(['Cache', 'Server']);
  expect(consume).not.toHaveBeenCalled();
});

test.each([false, true])(
  'with hooks %s, what a factory opened is stopped, and a shared value is not',
  async (hooks) => {
    const log = [];
    const container = singletons().register(Db, plain()).register(Cache, useValue({}));
    for (const key of [Db, Cache]) manage(container, key, { stop: () => log.push(key.name) });
    await outcomeOf(container, { hooks });
    expect(log).toEqual(['Db']);
  },
);

test.each([
  ['fails', { start: () => Promise.reject(new Error('no route')) }, { code: 'start-failed' }],
  ['is stuck', { start: never }, { code: 'aborted', pending: ['Repository'] }],
])('after a start hook that %s, what had started is stopped', async (_how, hooks, error) => {
  const [log, controller] = [[], new AbortController()];
  const container = application(log);
  manage(container, Repository, hooks);
  setTimeout(() => controller.abort(), 1000);
  expect(await outcomeOf(container, { hooks: true, signal: controller.signal })).toMatchObject(error);
  expect(log).toEqual(['connect', 'end']);
});

test('a stop hook that is stuck is named', async () => {
  const [container, controller] = [singletons().register(Db, plain()), new AbortController()];
  manage(container, Db, { stop: never });
  setTimeout(() => controller.abort(), 1000);
  expect(await outcomeOf(container, { signal: controller.signal })).toMatchObject({ code: 'aborted', pending: ['Db'] });
});

test('a signal that has fired already starts nothing', async () => {
  const log = [];
  const { code } = await outcomeOf(application(log), { hooks: true, signal: AbortSignal.abort() });
  expect([code, log]).toEqual(['aborted', []]);
});

test('a stop hook that could flush into a service which has not started is left out, and named', async () => {
  const log = [];
  const container = application(log);
  manage(container, Repository, { stop: () => log.push('flush') });
  expect(formatProfile(await outcomeOf(container))).toContain('without --hooks: the stop hook of Repository');
  expect(log).toEqual([]);
  await outcomeOf(container, { hooks: true });
  expect(log).toEqual(['connect', 'flush', 'end']);
});
