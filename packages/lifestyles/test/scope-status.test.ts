import { getEventListeners } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { token, useAsyncFactory } from '@mortise/core';
import { scoped, scopeLevel, scopeStatus, withScope } from '@mortise/lifestyles';
import { createContainer, failure, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';

class Work {
  static inject = [scopeStatus];
  outcome = 'open';
  constructor(readonly status) {}
  [Symbol.dispose]() {
    this.outcome = this.status.failed ? 'rolled back' : 'committed';
  }
}
const wire = (options?) => createContainer(options).register(Work, { lifestyle: scoped });

describe.each([{}, { signal: new AbortController().signal }])('with the options %o', (options) => {
  test.each([new Error('no'), undefined, 0])('a disposer sees that the action threw %s', async (thrown) => {
    const raise = () => {
      throw thrown;
    };
    for (const end of [raise, () => tick().then(raise)]) {
      let work;
      await expect(withScope(wire(), (scope) => ((work = scope.get(Work)), end()), options)).rejects.toBe(thrown);
      expect([work.outcome, work.status.error]).toEqual(['rolled back', thrown]);
    }
  });

  test('work that an outer scope cuts short is rolled back, and its caller is told', async () => {
    const [outer, hold] = [wire().createScope(), gate()];
    let work;
    const running = withScope(outer, (scope) => ((work = scope.get(Work)), hold.promise), options);
    const finished = await withScope(outer, async (scope) => scope.get(Work), options);
    await outer.dispose();
    expect([finished.outcome, work.outcome, work.status.signal.aborted]).toEqual(['committed', 'rolled back', true]);
    hold.open();
    await rejection('disposed', running);
  });

  test.each([function* () {}, async function* () {}])('a returned generator is refused', async (generate) => {
    for (const wrap of [(value) => value, async (value) => value]) {
      let work;
      const running = withScope(wire(), (scope) => ((work = scope.get(Work)), wrap(generate())), options);
      expect((await rejection('outlives-scope', running)).message).toContain('await using');
      expect(work.outcome).toBe('rolled back');
    }
  });
});

test('each consumer gets the status of the scope that it is built in', async () => {
  const [tenant, Cache] = [scopeLevel('tenant'), token('Cache')];
  const container = wire().register(Cache, needs(scopeStatus), { lifestyle: tenant });
  const outer = container.createScope({ level: tenant });
  await expect(withScope(outer, (scope) => Promise.reject(scope.get(Cache)))).rejects.toMatchObject([
    { failed: false },
  ]);
  expect(outer.get(Cache)[0]).toBe(outer.get(scopeStatus));
  failure('no-scope', () => container.get(scopeStatus));
});

test('a job whose deadline passes releases what it holds, and names what was pending', async () => {
  const [Report, deadline, reported] = [token('Report'), new AbortController(), []];
  const uploaded = gate();
  class Upload {
    [Symbol.asyncDispose] = () => uploaded.promise;
  }
  const container = wire({ onError: (error) => reported.push(error) })
    .register(Upload, { lifestyle: scoped })
    .register(
      Report,
      useAsyncFactory([], () => gate().promise),
      { lifestyle: scoped },
    );
  let work, waiting;
  const job = withScope(
    container,
    (scope) => {
      work = scope.get(Work);
      scope.get(Upload);
      waiting = withScope(scope, (inner) => delay(60_000, 0, { signal: inner.get(scopeStatus).signal }));
      return Promise.all([scope.getAsync(Report), waiting]);
    },
    { signal: deadline.signal },
  );
  deadline.abort('too late');
  const { pending, cause } = await rejection('aborted', job);
  expect([pending, cause]).toEqual([['the action', 'Report'], 'too late']);
  await expect(waiting).rejects.toMatchObject({ cause: 'too late' });
  // The disposers still run one after another.
  expect([await tick(), work.outcome]).toEqual([undefined, 'open']);
  await tick(uploaded.open());
  expect([work.outcome, work.status.error, reported]).toEqual(['rolled back', 'too late', []]);
});

test("the caller's signal reaches a disposer, and keeps no listener", async () => {
  const [controller, closing] = [new AbortController(), gate()];
  let signal;
  const action = (scope) => {
    ({ signal } = scope.get(scopeStatus));
    scope.onEnd(() => (closing.open(), gate().promise));
  };
  const running = withScope(wire(), action, { signal: controller.signal });
  await closing.promise;
  controller.abort('now');
  await rejection('aborted', running);
  expect([signal.reason, getEventListeners(controller.signal, 'abort')]).toEqual(['now', []]);
});
