import { singleton, token, transient, useAsyncFactory, useFactory } from '@mortise/core';
import { createContainer, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { getEventListeners } from 'node:events';
import { expect, test, vi } from 'vitest';

const [Db, Queue, App] = ['Db', 'Queue', 'App'].map(token);
const failing = (message) => useAsyncFactory([], () => Promise.reject(new Error(message)));
const waitingFor = (promise) => useAsyncFactory([], () => promise);
const causes = (errors) => errors.map(({ cause }) => cause.message);

function singletons() {
  const reported = [];
  return [
    createContainer({ defaultLifestyle: singleton, onError: (error) => reported.push(error) }),
    reported,
  ] as const;
}

test('start rejects at the first failure, and names what is pending', async () => {
  const [container] = singletons();
  container.register(Db, failing('wrong password')).register(Queue, waitingFor(gate().promise));
  const error = await rejection('construction-failed', container.start());
  expect(error).toMatchObject({ path: ['Db'], pending: ['Queue'], cause: { message: 'wrong password' } });
  expect(error.message).toContain('Still pending: Queue');
});

test('its error carries every failure so far, once however many consumers each takes with it', async () => {
  const [container, reported] = singletons();
  container.register(App, needs(Db, Queue)).register(Db, failing('db is down'));
  const error = await rejection('construction-failed', container.register(Queue, failing('queue is down')).start());
  await tick();
  expect([causes(error.errors), error.pending, reported]).toEqual([['db is down', 'queue is down'], [], []]);
  expect(error.message).toMatch(/db is down[^]*queue is down/);
});

test.each([
  ['an asynchronous', failing('first')],
  ['a synchronous', useFactory([], () => expect.fail('first'))],
])('a failure after %s one joins the list, and is reported', async (_, provider) => {
  const [[container, reported], late] = [singletons(), gate()];
  const error = await rejection(
    'construction-failed',
    container.register(Queue, waitingFor(late.promise)).register(Db, provider).start(),
  );
  late.fail(new Error('second'));
  await container.dispose();
  await tick();
  expect([causes(error.errors), causes(reported)]).toEqual([['first', 'second'], ['second']]);
});

test('the failure of a dependency whose consumer has failed already is reported, once', async () => {
  const [[container, reported], late] = [singletons(), gate()];
  container.register(Db, failing('first')).register(Queue, waitingFor(late.promise));
  container.register(App, needs(Db, Queue, Queue), { lifestyle: transient });
  await rejection('construction-failed', container.getAsync(App));
  late.fail(new Error('second'));
  await tick();
  expect(causes(reported)).toEqual(['second']);
});

test('without onError, or if that throws, a late failure goes to the console', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  for (const onError of [undefined, () => expect.fail('no log')]) {
    const container = createContainer({ onError }).register(Db, failing('first')).register(Queue, failing('second'));
    await rejection('construction-failed', container.register(App, needs(Db, Queue)).getAsync(App));
    await tick();
  }
  expect(logged.mock.calls.map((args) => args.at(-1).cause.message)).toEqual(['second', 'second']);
  logged.mockRestore();
});

test('a signal ends the start, which can be tried again, and what arrives late is disposed once', async () => {
  const [[container], slow, dispose, controller] = [singletons(), gate(), vi.fn(), new AbortController()];
  const connect = vi.fn(async () => 'new').mockReturnValueOnce(slow.promise);
  container.register(App, needs(Db)).register(Db, useAsyncFactory([], connect), { dispose });
  const starting = container.start({ signal: controller.signal });
  controller.abort('deadline');
  const error = await rejection('aborted', starting);
  expect([error.cause, error.pending, error.message]).toEqual([
    'deadline',
    ['App', 'Db'],
    expect.stringContaining('App, Db'),
  ]);

  await container.start();
  slow.open('late');
  await tick();
  expect([container.get(App), dispose.mock.calls]).toEqual([['new'], [['late']]]);
  await container.dispose();
  expect(dispose.mock.calls).toEqual([['late'], ['new']]);
});

test('what an aborted start gave up does not hold up the disposal', async () => {
  const [container] = singletons();
  await rejection(
    'aborted',
    container.register(Db, waitingFor(gate().promise)).start({ signal: AbortSignal.timeout(1) }),
  );
  await container.dispose();
  expect(container.disposed).toBe(true);
});

test('a factory that was given up is reported if it fails, unless for the same reason', async () => {
  const [[container, reported], db, queue, controller] = [singletons(), gate(), gate(), new AbortController()];
  container.register(Db, waitingFor(db.promise)).register(Queue, waitingFor(queue.promise));
  const starting = container.start({ signal: controller.signal });
  controller.abort();
  await rejection('aborted', starting);
  db.fail(controller.signal.reason);
  queue.fail(new Error('refused'));
  await tick();
  expect(causes(reported)).toEqual(['refused']);
});

test('a signal that has fired creates nothing, and one that never fires keeps no listener', async () => {
  const [[container], make, { signal }] = [singletons(), vi.fn(async () => 1), new AbortController()];
  await rejection(
    'aborted',
    container.register(Db, useAsyncFactory([], make), { dispose: tick }).start({ signal: AbortSignal.abort() }),
  );
  expect(make).not.toHaveBeenCalled();
  await container.start({ signal });
  await container.createScope().dispose({ signal });
  await container.dispose({ signal });
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test('start never awaits an instance, however much it looks like a promise', async () => {
  const [[container], thenable] = [singletons(), { then: () => expect.fail('awaited') }];
  container.register(Db, waitingFor(tick())).register(
    App,
    useFactory([Db], () => thenable),
  );
  await container.start();
  expect(container.get(App)).toBe(thenable);
});

test.each([{ signal: 1 }, { timeout: 1 }, 42])('bad options are refused, and change nothing: %o', async (options) => {
  const container = createContainer();
  const scope = container.createScope();
  for (const call of [container.start(options), container.dispose(options), scope.dispose(options)]) {
    await rejection('invalid-registration', call);
  }
  await rejection('invalid-registration', scope.dispose({ drain: true }));
  expect([container.disposed, scope.disposed]).toEqual([false, false]);
});

test('a bound dispose can listen for a process signal', async () => {
  const container = createContainer();
  await container.dispose.bind(container)('SIGTERM');
  expect(container.disposed).toBe(true);
});
