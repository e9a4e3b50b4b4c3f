import { getEventListeners } from 'node:events';
import { abortScope, failScope, statusOf } from '@mortise/core/extend';
import { createContainer } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

test('a scope keeps its first failure, whatever was thrown, and fails no other scope', () => {
  const outer = createContainer().createScope();
  const scope = outer.createScope();
  const status = statusOf(scope);
  expect(status.failed).toBe(false);
  failScope(scope, undefined);
  failScope(scope, 'second');
  expect([status.failed, status.error, status.signal.aborted]).toEqual([true, undefined, false]);
  expect([statusOf(outer).failed, statusOf(scope.createScope()).failed]).toEqual([false, false]);
});

test('a signal follows the scopes round it, whether it is read before or after', () => {
  const top = createContainer().createScope();
  const outer = top.createScope();
  const early = statusOf(outer.createScope().createScope()).signal;
  abortScope(outer, 'gone');
  abortScope(outer, 'again');
  const late = [outer, outer.createScope()].map((scope) => statusOf(scope).signal);
  expect([early, ...late].map(({ reason }) => reason)).toEqual(['gone', 'gone', 'gone']);
  expect([statusOf(top).signal.aborted, statusOf(outer).failed]).toEqual([false, false]);
});

test('a scope that has ended no longer follows, even if one of its callbacks failed', async () => {
  const outer = createContainer().createScope();
  const [failing, ended] = [outer.createScope(), outer.createScope()];
  failing.onEnd(() => Promise.reject(new Error('no')));
  const signals = [statusOf(failing).signal];
  await expect(failing.dispose()).rejects.toMatchObject({ code: 'disposal-failed' });
  ended.disposeSync();
  signals.push(statusOf(ended).signal);
  expect(getEventListeners(statusOf(outer).signal, 'abort')).toEqual([]);
  abortScope(outer);
  expect(signals.map(({ aborted }) => aborted)).toEqual([false, false]);
});
