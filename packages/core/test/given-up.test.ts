import { lazyAsync, singleton, token, useAsyncFactory, useFactory } from '@mortise/core';
import { scoped, scopeLevel, useScopeValue, withScope } from '@mortise/lifestyles';
import { createContainer, failure, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

const [App, Connection, Socket, Work] = ['App', 'Connection', 'Socket', 'Work'].map(token);

test('an aborted start names and gives up what a factory began after an await', async () => {
  const [container, controller] = [createContainer(), new AbortController()];
  container.register(
    Socket,
    useAsyncFactory([], () => gate().promise),
  );
  container.register(
    App,
    useAsyncFactory([lazyAsync(Socket)], async (socket) => (await tick(), socket())),
    { lifestyle: singleton },
  );
  const starting = rejection('aborted', container.start({ signal: controller.signal }));
  await tick(5);
  controller.abort();
  expect((await starting).pending).toEqual(['App', 'Socket']);
  await container.dispose();
  expect(container.disposed).toBe(true);
});

test('an aborted start leaves alone what somebody else asked for meanwhile', async () => {
  const [container, controller, slow] = [createContainer(), new AbortController(), gate()];
  container.register(
    App,
    useAsyncFactory([], () => gate().promise),
    { lifestyle: singleton },
  );
  container.register(
    Work,
    useAsyncFactory([], () => slow.promise),
  );
  const starting = rejection('aborted', container.start({ signal: controller.signal }));
  const other = container.getAsync(Work);
  controller.abort();
  await starting;
  slow.open('done');
  expect(await other).toBe('done');
});

describe.each(['a signal', 'disposeSync'])('a factory that %s gave up, and that passes on', (how) => {
  async function passOnLate(register, open) {
    const [close, slow] = [vi.fn(), gate()];
    const connect = () => ({ [Symbol.dispose]: close });
    const container = register(createContainer(), useFactory([], connect));
    container.register(
      Work,
      useAsyncFactory([Connection], (connection) => slow.promise.then(() => connection)),
      { lifestyle: scoped },
    );
    const scope = open(container, connect);
    const getting = rejection(how === 'a signal' ? 'aborted' : 'disposed', scope.getAsync(Work));
    if (how === 'a signal') await rejection('aborted', scope.dispose({ signal: AbortSignal.abort() }));
    else failure('disposal-failed', () => scope.disposeSync());
    await scope.parent?.dispose();
    slow.open();
    await getting;
    await tick();
    return close.mock.calls.length;
  }

  test.each([{ lifestyle: scoped }, { dispose: true }])(
    'an instance of its scope, disposes it no second time: %#',
    async (options) => {
      const register = (container, provider) => container.register(Connection, provider, options);
      expect(await passOnLate(register, (container) => container.createScope())).toBe(1);
    },
  );

  test('an instance of an outer scope that has ended since, disposes it no second time', async () => {
    const level = scopeLevel('tenant');
    const register = (container, provider) => container.register(Connection, provider, { lifestyle: level });
    expect(await passOnLate(register, (container) => container.createScope({ level }).createScope())).toBe(1);
  });

  test('a scope value, leaves it alone', async () => {
    const register = (container) => container.register(Connection, useScopeValue());
    expect(await passOnLate(register, (container, connect) => container.createScope().set(Connection, connect()))).toBe(
      0,
    );
  });
});

test('disposeSync hands nobody a service whose dependency it has closed', async () => {
  const [container, slow] = [createContainer({ defaultLifestyle: singleton }), gate()];
  container.register(
    Work,
    useAsyncFactory([], () => slow.promise),
  );
  const getting = container.getAsync(Work);
  failure('disposal-failed', () => container.disposeSync());
  slow.open({});
  await rejection('disposed', getting);
});

test('nor one that was waiting for a singleton while its scope ended', async () => {
  const [container, slow, make] = [createContainer(), gate(), vi.fn()];
  container.register(
    Socket,
    useAsyncFactory([], () => slow.promise),
    { lifestyle: singleton },
  );
  const scope = container.register(Work, useFactory([Socket], make)).createScope();
  const getting = scope.getAsync(Work);
  failure('disposal-failed', () => scope.disposeSync());
  slow.open({});
  await rejection('disposed', getting);
  expect(make).not.toHaveBeenCalled();
});

test.each(['start', 'getAsync'])(
  "a factory's own deadline is reported after %s has failed for another reason",
  async (verb) => {
    const [reported, controller] = [[], new AbortController()];
    const container = createContainer({ defaultLifestyle: singleton, onError: ({ code }) => reported.push(code) });
    const connect = () => withScope(container, () => gate().promise, { signal: controller.signal });
    container.register(Socket, useAsyncFactory([], connect)).register(App, needs(Socket, Work));
    container.register(
      Work,
      useAsyncFactory([], async () => expect.fail('first')),
    );
    await rejection('construction-failed', verb === 'start' ? container.start() : container.getAsync(App));
    controller.abort();
    await tick();
    expect(reported).toEqual(['aborted']);
  },
);

test('a singleton that a refused call has begun reports its failure', async () => {
  const [reported, slow] = [[], gate()];
  const container = createContainer({ onError: ({ cause }) => reported.push(cause.message) });
  container.register(
    Socket,
    useAsyncFactory([], async () => expect.fail('refused')),
    { lifestyle: singleton },
  );
  container.register(App, needs(Socket)).register(
    Work,
    useAsyncFactory([], () => slow.promise),
  );
  const scope = container.createScope();
  const ending = Promise.all([scope.getAsync(Work), scope.dispose()]);
  await rejection('disposed', scope.getAsync(App));
  slow.open();
  await Promise.all([ending, tick()]);
  expect(reported).toEqual(['refused']);
});
