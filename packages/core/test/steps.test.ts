import { hostOf, rehearsalOf, runStep } from '@mortise/core/extend';
import { createContainer } from '@mortise/test-helpers';
import { expect, test, vi } from 'vitest';

const step = { action: 'warm', subject: 'cache' };

test('a step runs inside each watcher, the first outermost, and they hear how it ended', async () => {
  const [log, error] = [[], new Error('cold')];
  const watcher = (name) => ({
    name,
    aroundStep({ action }, proceed) {
      log.push(`${name} ${action}`);
      proceed((failure) => log.push(`${name} ${failure.error.message}`));
    },
  });
  const host = hostOf(createContainer().use(watcher('a')).use(watcher('b')));
  await expect(runStep(host, step, () => Promise.reject(error))).rejects.toBe(error);
  expect(log).toEqual(['a warm', 'b warm', 'b cold', 'a cold']);
});

test('a watcher that throws is reported, and the step still runs once', async () => {
  const [onError, work] = [vi.fn(), vi.fn(() => 7)];
  const container = createContainer({ onError }).use({ name: 'broken', aroundStep: () => JSON.parse('{') });
  expect(await runStep(hostOf(container), step, work)).toBe(7);
  expect([onError.mock.calls.length, work.mock.calls.length]).toEqual([1, 1]);
});

test("a rehearsal is an extension's, or else the container's own start and disposal", async () => {
  const own = { start: async () => [], stop: async () => {} };
  expect(rehearsalOf(hostOf(createContainer().use({ name: 'starter', rehearse: () => own })))).toBe(own);

  const container = createContainer();
  const rehearsal = rehearsalOf(hostOf(container));
  expect(await rehearsal.start()).toEqual([]);
  await rehearsal.stop();
  expect(container.disposed).toBe(true);
});
