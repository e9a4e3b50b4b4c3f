import { MortiseError, token, useFactory } from '@mortise/core';
import { currentScope, scoped, withScope } from '@mortise/lifestyles';
import { createContainer, gate, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';

describe('the result of the action', () => {
  test.each([
    ['an iterator that is no generator', [1, 2].values()],
    ['a page with a next member', { next: '/page/2' }],
    ['an object whose then is no function', { then: 'later' }],
  ])('may be %s', async (_, result) => {
    expect(await withScope(createContainer(), () => result)).toBe(result);
  });

  test('may be a proxy that refuses unknown properties', async () => {
    const strict = new Proxy({}, { get: (_, name) => (name === 'then' ? undefined : expect.fail('unknown')) });
    expect((await withScope(createContainer(), () => strict)) === strict).toBe(true);
  });

  test('gives way to the failure of a synchronous disposer', async () => {
    const action = (scope) => void scope.own({ [Symbol.dispose]: () => expect.fail('no commit') });
    const { cause } = await rejection('disposal-failed', withScope(createContainer(), action));
    expect(cause.errors).toMatchObject([{ message: 'no commit' }]);
  });
});

test('the scope of a synchronous action has ended when the call returns', async () => {
  let used;
  const running = withScope(createContainer(), (scope) => void (used = scope));
  expect(used.disposed).toBe(true);
  await running;
});

test('an action that a factory begins does not see the scope of the factory', async () => {
  const Job = token('Job');
  const container = createContainer();
  const begin = () => withScope(container, () => currentScope(container));
  container.register(Job, useFactory([], begin), { lifestyle: scoped });
  expect(await container.createScope().get(Job)).toBeUndefined();
});

test('the message tells of both the action and the disposal when both fail', async () => {
  const action = (scope) => (scope.onEnd(() => Promise.reject('no rollback')), Promise.reject('no stock'));
  const { message } = await rejection('disposal-failed', withScope(createContainer(), action));
  expect(message).toMatch(/no stock[^]*no rollback/);
});

describe('with a signal', () => {
  test('an abort while a failed action is cleaned up keeps the error and the reason', async () => {
    const [deadline, closing] = [new AbortController(), gate()];
    const action = (scope) => (scope.onEnd(() => (closing.open(), gate().promise)), Promise.reject('no stock'));
    const running = withScope(createContainer(), action, { signal: deadline.signal });
    await closing.promise;
    deadline.abort('too late');
    expect(await rejection('aborted', running)).toMatchObject({ cause: 'too late', errors: ['no stock'] });
  });

  test('only the action is pending if it has disposed its scope itself', async () => {
    const deadline = new AbortController();
    const action = (scope) => (scope.disposeSync(), gate().promise);
    const running = withScope(createContainer(), action, { signal: deadline.signal });
    deadline.abort();
    expect(await rejection('aborted', running)).toMatchObject({ pending: ['the action'], errors: [] });
  });

  const reason = new Error('too late');
  test.each([
    ['the reason', reason, false],
    ['an error that the reason caused', new Error('cancelled', { cause: reason }), false],
    ['aborted', new MortiseError('aborted', 'Given up.'), false],
    ['disposed', new MortiseError('disposed', 'Closed.'), false],
    ['another code', new MortiseError('cycle', 'Round.'), true],
    ["somebody else's error with such a code", Object.assign(new Error('reset'), { code: 'aborted' }), true],
    ['an error with another cause', new Error('lost', { cause: 'the network' }), true],
    ['undefined', undefined, true],
  ])('an action that later fails with %s is reported only if that is news', async (_, thrown, isNews) => {
    const [deadline, action, reported] = [new AbortController(), gate(), []];
    const container = createContainer({ onError: (error) => reported.push(error) });
    const running = withScope(container, () => action.promise, { signal: deadline.signal });
    deadline.abort(reason);
    await rejection('aborted', running);
    action.fail(thrown);
    await tick();
    expect(reported).toEqual(isNews ? [thrown] : []);
  });
});
