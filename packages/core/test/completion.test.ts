import { MortiseError, token, useAsyncFactory } from '@mortise/core';
import { completeScope, failScope, giveUpCreations, onComplete, pendingIn } from '@mortise/core/extend';
import { completesWithParent, completeWithParent, disposeScope, statusOf, watchCompletion } from '@mortise/core/extend';
import { scoped } from '@mortise/lifestyles';
import { createContainer, failure, gate, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

const Connection = token('Connection');
const [first, second] = [new Error('first'), new Error('second')];

describe('completeScope', () => {
  test('gives undefined if nobody listens, and takes no listener afterwards', () => {
    const [container, listener] = [createContainer(), vi.fn()];
    const scope = container.createScope();
    expect(completeScope(scope)).toBeUndefined();
    expect(onComplete(scope, listener)).toBe(false);
    expect(completeScope(scope)).toBeUndefined();
    expect(listener).not.toHaveBeenCalled();
    expect(onComplete(container.createScope(), listener)).toBe(true);
  });

  test('awaits each listener in turn, those added meanwhile too, and only once', async () => {
    const [scope, log] = [createContainer().createScope(), []];
    onComplete(scope, async () => {
      await tick();
      log.push(onComplete(scope, () => log.push('added')));
    });
    onComplete(scope, (status) => log.push(status === statusOf(scope)));
    const completion = completeScope(scope);
    expect(completeScope(scope)).toBe(completion);
    await completion;
    expect(completeScope(scope)).toBe(completion);
    expect([log, scope.disposed, onComplete(scope, () => {})]).toEqual([[true, true, 'added'], false, false]);
  });

  test('a listener that throws fails the scope for the next, and further errors go to onError', async () => {
    const [reported, seen] = [[], []];
    const scope = createContainer({ onError: (error) => reported.push(error) }).createScope();
    onComplete(scope, () => Promise.reject(first));
    onComplete(scope, ({ failed, error }) => {
      seen.push(failed, error);
      throw second;
    });
    await expect(completeScope(scope)).rejects.toBe(first);
    expect([seen, reported]).toEqual([[true, first], [second]]);
  });

  test('tells the listeners of a failed scope, and those of no other scope', async () => {
    const [outer, heard] = [createContainer().createScope(), []];
    const middle = outer.createScope();
    for (const scope of [outer, middle, middle.createScope()]) onComplete(scope, ({ error }) => heard.push(error));
    failScope(middle, first);
    await completeScope(middle);
    await outer.dispose();
    expect(heard).toEqual([first]);
  });

  test('keeps the scope usable until it is over, although a disposal is waiting', async () => {
    const [slow, log] = [gate(), []];
    const connect = useAsyncFactory([], async () => ({ [Symbol.dispose]: () => log.push('closed') }));
    const scope = createContainer().register(Connection, connect, { lifestyle: scoped }).createScope();
    onComplete(scope, async () => {
      await slow.promise;
      await scope.getAsync(Connection);
      log.push('committed');
    });
    const ending = Promise.all([completeScope(scope), scope.dispose()]);
    expect(pendingIn(scope)).toEqual(['the completion']);
    slow.open();
    await ending;
    expect(log).toEqual(['committed', 'closed']);
  });
});

describe('watchCompletion', () => {
  test('calls the watcher once, at the first listener, or at once if there is one', () => {
    const [scope, early, late] = [createContainer().createScope(), vi.fn(), vi.fn()];
    watchCompletion(scope, early);
    expect(early).not.toHaveBeenCalled();
    onComplete(scope, () => {});
    onComplete(scope, () => {});
    watchCompletion(scope, late);
    expect([early.mock.calls, late.mock.calls]).toEqual([[[]], [[]]]);
  });

  test('a watcher that completes the scope turns the listener away', () => {
    const [scope, listener] = [createContainer().createScope(), vi.fn()];
    watchCompletion(scope, () => void completeScope(scope));
    expect(onComplete(scope, listener)).toBe(false);
    expect(listener).not.toHaveBeenCalled();
  });
});

test('pendingIn names creations, promises and running disposers, also of inner scopes', async () => {
  const slow = gate();
  const connect = useAsyncFactory([], () => slow.promise);
  const scope = createContainer().register(Connection, connect, { lifestyle: scoped }).createScope();
  expect(pendingIn(scope)).toEqual([]);
  const closing = scope.createScope();
  closing.own({ [Symbol.asyncDispose]: () => slow.promise });
  const work = [closing.dispose(), scope.createScope().getAsync(Connection)];
  statusOf(scope).waitUntil(slow.promise);
  expect(pendingIn(scope).sort()).toEqual(['An instance given to scope.own', 'Connection', 'work under waitUntil']);
  slow.open();
  await Promise.all([...work, tick()]);
  expect(pendingIn(scope)).toEqual([]);
});

describe('giveUpCreations', () => {
  const error = new MortiseError('aborted', 'Too slow.', { fix: 'Wait longer.' });

  test('fails those of the scope and of inner ones, and disposes what still arrives', async () => {
    const [slow, close] = [gate(), vi.fn()];
    const connect = useAsyncFactory([], () => slow.promise.then(() => ({ [Symbol.dispose]: close })));
    const container = createContainer().register(Connection, connect, { lifestyle: scoped });
    const scope = container.createScope();
    const refused = [scope, scope.createScope()].map((each) => rejection('aborted', each.getAsync(Connection)));
    const other = container.createScope().getAsync(Connection);
    giveUpCreations(scope, error);
    await Promise.all([...refused, scope.dispose()]);
    slow.open();
    await Promise.all([other, tick()]);
    expect(close).toHaveBeenCalledTimes(2);
  });

  test('leaves the work under waitUntil', () => {
    const scope = createContainer().createScope();
    statusOf(scope).waitUntil(gate().promise);
    giveUpCreations(scope, error);
    expect(pendingIn(scope)).toEqual(['work under waitUntil']);
  });
});

describe('disposeScope', () => {
  test('gives undefined if the scope has ended well at once', () => {
    const [scope, callback] = [createContainer().createScope(), vi.fn()];
    scope.onEnd(callback);
    expect(disposeScope(scope)).toBeUndefined();
    expect(callback).toHaveBeenCalledOnce();
    expect(scope.disposed).toBe(true);
  });

  test('gives a promise if the end takes time', async () => {
    const scope = createContainer().createScope();
    scope.onEnd(tick);
    const disposal = disposeScope(scope);
    expect(scope.disposed).toBe(false);
    await disposal;
    expect(scope.disposed).toBe(true);
  });

  test('gives a promise that rejects if the end has failed at once', async () => {
    const scope = createContainer().createScope();
    scope.onEnd(() => {
      throw first;
    });
    await expect(disposeScope(scope)).rejects.toMatchObject({ code: 'disposal-failed' });
  });
});

test('wrong arguments are refused', () => {
  const container = createContainer();
  const scope = container.createScope();
  failure('invalid-registration', () => completeScope(container));
  failure('invalid-registration', () => disposeScope(container));
  failure('invalid-registration', () => pendingIn(undefined));
  failure('invalid-registration', () => onComplete(scope, undefined));
  failure('invalid-registration', () => watchCompletion(scope, undefined));
  failure('invalid-registration', () => giveUpCreations(scope, first));
});

describe('completeWithParent', () => {
  function start() {
    const reported: unknown[] = [];
    const parent = createContainer({ onError: (error) => void reported.push(error) }).createScope();
    const scope = parent.createScope();
    completeWithParent(scope);
    return { parent, scope, reported };
  }

  test('completes inner scopes first, at any depth', async () => {
    const [{ parent, scope }, log] = [start(), []];
    const inner = scope.createScope();
    expect([scope, inner].map(completesWithParent)).toEqual([true, false]);
    completeWithParent(inner);
    for (const [name, each] of Object.entries({ parent, scope, inner })) {
      onComplete(each, () => tick().then(() => log.push(name)));
    }
    await completeScope(parent);
    expect(log).toEqual(['inner', 'scope', 'parent']);
  });

  test('gives the parent nothing to wait for while nobody listens, and takes no listener afterwards', () => {
    const { parent, scope } = start();
    expect(completeScope(parent)).toBeUndefined();
    expect(onComplete(scope, () => {})).toBe(false);
  });

  test('takes no listener while the parent is completing', async () => {
    const [{ parent, scope }, taken] = [start(), []];
    onComplete(parent, () => taken.push(onComplete(scope, () => {})));
    await completeScope(parent);
    expect(taken).toEqual([false]);
  });

  test('fails the scope with the error of the parent', async () => {
    const [{ parent, scope }, seen] = [start(), []];
    onComplete(scope, ({ error }) => seen.push(error));
    failScope(parent, first);
    await completeScope(parent);
    expect(seen).toEqual([first]);
  });

  test('fails the parent if a listener of the scope throws, and reports only what is new', async () => {
    const { parent, scope, reported } = start();
    onComplete(parent, ({ error }) => Promise.reject(new Error('not kept', { cause: error })));
    onComplete(parent, () => Promise.reject(second));
    onComplete(scope, () => Promise.reject(first));
    await expect(completeScope(parent)).rejects.toBe(first);
    expect([statusOf(parent).error, reported]).toEqual([first, [second]]);
  });

  test('leaves out a scope that has been disposed', async () => {
    const [{ parent, scope }, listener] = [start(), vi.fn()];
    onComplete(scope, listener);
    await scope.dispose();
    await completeScope(parent);
    expect(listener).not.toHaveBeenCalled();
  });

  test('refuses a scope without a parent', () => {
    expect(() => completeWithParent(start().parent)).toThrow(expect.objectContaining({ code: 'invalid-registration' }));
  });
});
