import { getEventListeners } from 'node:events';
import { lazyAsync, token, transient, useAsyncFactory, useFactory } from '@mortise/core';
import { defineLifestyle, hostOf } from '@mortise/core/extend';
import { createContainer, failure, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

const scoped = defineLifestyle({ name: 'scoped', keep: 'scope' });
const perResolve = defineLifestyle({ name: 'per-resolve', keep: 'resolve' });
const [Holder, Late, Quick, Slow] = ['Holder', 'Late', 'Quick', 'Slow'].map((name) => token(name));
const closing = (close) => ({ [Symbol.dispose]: close });
const stuck = () => ({ [Symbol.asyncDispose]: () => gate().promise });
const throwing = (thrown) => () => {
  throw thrown;
};
const wire = (options?) => createContainer({ defaultLifestyle: scoped, ...options });

describe('a disposer', () => {
  test.each([transient, perResolve])('may make a new $name instance of what has been closed', (lifestyle) => {
    const closed = [];
    let made = 0;
    const container = wire().register(
      Late,
      useFactory([], () => ++made),
      { lifestyle, dispose: (each) => closed.push(each) },
    );
    const scope = container.createScope();
    scope.own(closing(() => scope.get(Late)));
    scope.get(Late);
    scope.disposeSync();
    expect(closed).toEqual([1, 2]);
  });

  test('that begins a creation without awaiting it has that waited for and disposed', async () => {
    const close = vi.fn();
    const scope = wire()
      .register(
        Late,
        useAsyncFactory([], async () => (await tick(), closing(close))),
      )
      .createScope();
    scope.own(closing(() => void scope.getAsync(Late)));
    await scope.dispose();
    expect(close).toHaveBeenCalledOnce();
  });

  test('that always hands over another is stopped', () => {
    const scope = wire().createScope();
    const again = () => void scope.own(closing(again));
    again();
    const { message, cause } = failure('disposal-failed', () => scope.disposeSync());
    expect(cause.errors.map(({ code }) => code)).toEqual(['disposed', 'limit-exceeded']);
    expect(message).toContain('100 rounds');
  });

  test('is told which service is closed already', () => {
    const scope = wire()
      .register(
        Late,
        useFactory([], () => closing(() => {})),
      )
      .register(Holder, needs(Late))
      .createScope();
    scope.own(closing(() => scope.get(Holder)));
    scope.get(Late);
    const [error] = failure('disposal-failed', () => scope.disposeSync()).cause.errors;
    expect(error).toMatchObject({ code: 'disposed', path: ['Holder', 'Late'] });
    expect(error.message).toMatch(/^Late [^]*Fix: .*lazy/);
  });
});

test('a factory that was running may use the lazy function of an older service, until it has finished', async () => {
  const resume = gate();
  const scope = wire()
    .register(
      Late,
      useAsyncFactory([], async () => 'late'),
      { lifestyle: transient },
    )
    .register(Holder, needs(lazyAsync(Late)))
    .register(
      Quick,
      useAsyncFactory([], async () => 'quick'),
    )
    .register(
      Slow,
      useAsyncFactory([Holder], async ([getLate]) => (await resume.promise, getLate())),
    )
    .createScope();
  scope.get(Holder);
  const creations = Promise.all([scope.getAsync(Quick), scope.getAsync(Slow)]);
  const disposal = scope.dispose();
  await tick();
  expect((await rejection('disposed', scope.getAsync(Late))).message).toMatch(/scope is being disposed/);
  resume.open();
  expect(await creations).toEqual(['quick', 'late']);
  await disposal;
});

test('disposeSync fails once for a creation in flight, however much else there is to dispose', () => {
  for (const others of [0, 2]) {
    const scope = wire()
      .register(
        Slow,
        useAsyncFactory([], () => gate().promise),
      )
      .createScope();
    for (let count = 0; count < others; count++) scope.own(closing(() => {}));
    void scope.getAsync(Slow);
    const { cause, message } = failure('disposal-failed', () => scope.disposeSync());
    expect([cause.errors.length, message]).toEqual([1, expect.stringContaining('asynchronous creation')]);
  }
});

describe('a second call of dispose', () => {
  test('leaves the failure to the first', async () => {
    const scope = wire().createScope();
    scope.own({ [Symbol.asyncDispose]: () => Promise.reject('stuck') });
    const outcomes = await Promise.allSettled([scope.dispose(), scope.dispose()]);
    expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
  });

  test('whose signal fires later changes neither the reason nor what was pending', async () => {
    const [first, second] = [new AbortController(), new AbortController()];
    const scope = wire()
      .register(
        Slow,
        useAsyncFactory([], () => gate().promise),
      )
      .createScope();
    const creation = rejection('aborted', scope.getAsync(Slow));
    const disposals = [first, second].map(({ signal }) => rejection('aborted', scope.dispose({ signal })));
    first.abort('first');
    second.abort('second');
    expect(await Promise.all(disposals)).toMatchObject(Array(2).fill({ cause: 'first', pending: ['Slow'] }));
    expect((await creation).message).toMatch(/^Disposal /);
  });
});

describe('inner scopes', () => {
  test('that are open are ended by disposeSync without a failure', () => {
    const outer = wire().createScope();
    const inner = outer.createScope();
    outer.disposeSync();
    expect(inner.disposed).toBe(true);
  });

  test('that fail do not stop the callbacks, but a callback that fails does', () => {
    const [outer, skipped] = [wire().createScope(), vi.fn()];
    outer.createScope().onEnd(throwing('inner'));
    outer.onEnd(throwing('outer'));
    outer.onEnd(skipped);
    const { cause, message } = failure('disposal-failed', () => outer.disposeSync());
    expect([cause.errors, skipped.mock.calls]).toMatchObject([[{ code: 'disposal-failed' }, 'outer'], []]);
    expect(message).toMatch(/inner scope[^]*callback: outer/);
  });

  test('add their failures and what is pending to an abort', async () => {
    const outer = wire().createScope();
    const inner = outer.createScope();
    inner.own(stuck());
    inner.own(closing(throwing('no flush')));
    const error = await rejection('aborted', outer.dispose({ signal: AbortSignal.abort() }));
    expect([error.errors, error.pending.length]).toEqual([['no flush'], 1]);
  });
});

describe('attachments', () => {
  const attachment = (dispose) => ({ dispose: async () => dispose(), disposeSync: dispose });

  test.each(['b', 'ba', 'ab', 'bc', 'cb', 'dd', 'bb'])(
    'end newest first, except %s, which were detached',
    (detached) => {
      const [container, ended] = [wire(), []];
      const detach = Object.fromEntries(
        [...'abcd'].map((name) => [name, hostOf(container).attach(attachment(() => void ended.push(name)))]),
      );
      for (const name of detached) detach[name]();
      container.disposeSync();
      expect(ended).toEqual([...'dcba'].filter((name) => !detached.includes(name)));
    },
  );

  test.each([new Error('no flush'), undefined])(
    'that fail with %s during an abort are among its errors',
    async (thrown) => {
      const container = wire();
      hostOf(container).attach(attachment(throwing(thrown)));
      expect((await rejection('aborted', container.dispose({ signal: AbortSignal.abort() }))).errors).toEqual([thrown]);
    },
  );

  test('need no drain', async () => {
    const [container, end] = [wire(), vi.fn()];
    hostOf(container).attach(attachment(end));
    await hostOf(container).drain();
    expect(end).not.toHaveBeenCalled();
  });
});

test('draining gives up at a signal that has fired, counts the open scopes, and keeps no listener', async () => {
  const [container, { signal }] = [wire(), new AbortController()];
  const scopes = [container.createScope(), container.createScope()];
  const error = await rejection('aborted', hostOf(container).drain({ signal: AbortSignal.abort() }));
  expect([error.pending, error.message]).toEqual([['2 open scopes'], expect.stringContaining('Draining')]);
  const draining = hostOf(container).drain({ signal });
  for (const scope of scopes) scope.disposeSync();
  await draining;
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});
