import { token, useAsyncFactory } from '@mortise/core';
import { completeScope, onComplete, statusOf } from '@mortise/core/extend';
import { scoped, scopeLevel, scopePool, scopeStatus, withScope } from '@mortise/lifestyles';
import { createContainer, failure, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';

const [Connection, Work, Outbox] = ['Connection', 'Work', 'Outbox'].map(token);
const boom = new Error('boom');

function explode(): never {
  throw boom;
}

/** `Work` ends on its connection, once `database` has resolved. */
function setUp(database?: Promise<void>) {
  const [log, reported] = [[], []];
  const container = createContainer({ defaultLifestyle: scoped, onError: (error) => reported.push(error) })
    .register(Connection, needs(), { dispose: () => void log.push('release') })
    .register(Work, needs(scopeStatus, Connection), {
      async dispose([status]) {
        await database;
        log.push(status.failed ? 'rollback' : 'commit');
      },
    })
    .register(Outbox, needs(Work), { dispose: () => Promise.reject(boom) });
  return { container, log, reported };
}

test('withScope completes its scope after the action and before the disposal, also if that has failed', async () => {
  const { container, log } = setUp();
  function listen(scope) {
    scope.get(Connection);
    onComplete(scope, ({ failed }) => tick().then(() => log.push(`failed: ${failed}`)));
  }
  await withScope(container, listen);
  await expect(withScope(container, (scope) => (listen(scope), explode()))).rejects.toBe(boom);
  expect(log).toEqual(['failed: false', 'release', 'failed: true', 'release']);
});

test('a completion that fails rejects the call, and the disposers see it', async () => {
  const { container, log } = setUp();
  await expect(withScope(container, (scope) => (scope.get(Work), onComplete(scope, explode)))).rejects.toBe(boom);
  expect(log).toEqual(['rollback', 'release']);
});

test.each([
  ['a disposer', (scope) => void scope.get(Outbox)],
  ['a callback', (scope) => void (scope.get(Work), scope.onEnd(explode))],
])('once %s has failed, the disposers that follow see the scope as failed', async (_what, act) => {
  const { container, log } = setUp();
  await rejection('disposal-failed', withScope(container, act));
  expect(log).toEqual(['rollback', 'release']);
});

test("an inner scope's failed disposer does not fail the outer scope", async () => {
  const outer = setUp().container.createScope();
  outer.createScope().get(Outbox);
  await rejection('disposal-failed', outer.dispose());
  expect(statusOf(outer).failed).toBe(false);
});

describe('a signal', () => {
  test.each([
    ['the action', () => gate().promise],
    ['the clean-up', () => Promise.reject(boom)],
  ])('during %s rejects at once, and the connection outlasts the rollback', async (_when, finish) => {
    const [database, controller] = [gate(), new AbortController()];
    const { container, log, reported } = setUp(database.promise);
    const running = withScope(container, (scope) => (scope.get(Work), finish()), { signal: controller.signal });
    await tick();
    controller.abort();
    expect((await rejection('aborted', running)).pending).toContain('Work');
    expect(log).toEqual([]);
    database.open();
    await container.dispose({ drain: true });
    expect([log, reported]).toEqual([['rollback', 'release'], []]);
  });

  test('leaves a later failure of the clean-up to onError', async () => {
    const [{ container, reported }, controller] = [setUp(), new AbortController()];
    const act = (scope) => (scope.get(Outbox), controller.abort(), gate().promise);
    await rejection('aborted', withScope(container, act, { signal: controller.signal }));
    await container.dispose({ drain: true });
    expect(reported).toMatchObject([{ code: 'disposal-failed' }]);
  });

  test('does not hide how a completion went', async () => {
    const controller = new AbortController();
    const act = (scope) => onComplete(scope, () => (controller.abort(), tick().then(explode)));
    await expect(withScope(setUp().container, act, { signal: controller.signal })).rejects.toBe(boom);
  });
});

describe('waitUntil', () => {
  test('keeps the scope open and usable, and a drain waiting, but not the completion', async () => {
    const [{ container, log }, slow, Mailer] = [setUp(), gate(), token('Mailer')];
    const connect = useAsyncFactory([Connection], async () => 'mailer');
    const scope = container.register(Mailer, connect).createScope();
    const status = scope.get(scopeStatus);
    const { waitUntil } = status;
    waitUntil(slow.promise.then(async () => log.push(await scope.getAsync(Mailer))));
    onComplete(scope, () => log.push('completed'));
    await completeScope(scope);
    void scope.dispose();
    const drained = container.dispose({ drain: true }).then(() => log.push('drained'));
    await tick();
    expect([log, status.extended]).toEqual([['completed'], true]);
    slow.open();
    await drained;
    expect([log, status.extended]).toEqual([['completed', 'mailer', 'release', 'drained'], false]);
  });

  test('may be called again by the work that it is waiting for', async () => {
    const { container, log } = setUp();
    await withScope(container, (scope) => {
      const [{ waitUntil }] = scope.get(Work);
      waitUntil(tick().then(() => waitUntil(tick().then(() => log.push('second')))));
    });
    expect(log).toEqual(['second', 'commit', 'release']);
  });

  test('a rejection goes to onError, and does not fail the scope', async () => {
    const { container, log, reported } = setUp();
    await withScope(container, (scope) => scope.get(Work)[0].waitUntil(Promise.reject(boom)));
    expect([log, reported]).toEqual([['commit', 'release'], [boom]]);
  });

  test('in an inner scope leaves the waiting to the outer one', async () => {
    const [{ container, log }, slow] = [setUp(), gate()];
    await withScope(container, async (outer) => {
      await withScope(outer, (inner) => inner.get(Work)[0].waitUntil(slow.promise.then(() => log.push('sent'))));
      log.push('answered');
      setTimeout(slow.open);
    });
    expect(log).toEqual(['answered', 'sent', 'commit', 'release']);
  });

  test('in a use of a pool makes that wait', async () => {
    const { container, log } = setUp();
    const pool = scopePool(container, { level: scopeLevel('tenant') });
    await pool.use('acme', (scope) => scope.get(Work)[0].waitUntil(tick().then(() => log.push('sent'))));
    expect(log).toEqual(['sent', 'commit', 'release']);
  });

  test('is named by a disposal that gives it up', async () => {
    const scope = setUp().container.createScope();
    scope.get(scopeStatus).waitUntil(gate().promise);
    const { pending } = await rejection('aborted', scope.dispose({ signal: AbortSignal.abort() }));
    expect([pending, scope.disposed]).toEqual([['work under waitUntil'], true]);
  });

  test('refuses what is no promise, and a scope that has ended', async () => {
    const scope = setUp().container.createScope();
    const { waitUntil } = scope.get(scopeStatus);
    failure('invalid-registration', () => waitUntil(async () => {}));
    await scope.dispose();
    failure('disposed', () => waitUntil(tick()));
  });
});
