import { singleton, token, useFactory } from '@mortise/core';
import { defineLifestyle, hostOf, onInterrupt } from '@mortise/core/extend';
import { scoped, scopeLevel, withScope } from '@mortise/lifestyles';
import { createContainer, failure, gate, needs, tick } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

const Part = token('Part');

/** Three scopes inside each other. The innermost takes a while to close, and the outermost fails to. */
function nested() {
  const [log, reported] = [[], []];
  const container = createContainer({ onError: (error) => reported.push(error.code) });
  container.register(
    Part,
    useFactory([], () => ({})),
    { lifestyle: scoped, dispose: (part) => part.close() },
  );
  const outer = container.createScope();
  const inner = outer.createScope().createScope();
  outer.get(Part).close = () => (log.push('outer'), expect.fail('stuck'));
  inner.get(Part).close = () => tick().then(() => log.push('inner'));
  return { log, reported, outer, inner };
}

test.each([
  ['forgets', (outer) => void outer.dispose()],
  ['awaits', (outer) => outer.dispose()],
])('a scope still ends after an inner one whose callback disposes it and %s that', async (_, end) => {
  const { log, reported, outer, inner } = nested();
  inner.onEnd(() => end(outer));
  await inner.dispose();
  await outer.dispose();
  await tick();
  expect([log, reported, outer.disposed]).toEqual([['inner', 'outer'], ['disposal-failed'], true]);
});

test('called from outside while the inner one is ending, it waits and hears of the failure', async () => {
  const { log, reported, outer, inner } = nested();
  void inner.dispose();
  await expect(outer.dispose()).rejects.toMatchObject({ code: 'disposal-failed' });
  expect([log, reported]).toEqual([['inner', 'outer'], []]);
});

test('a disposer of an inner scope does not wait for the outer one that is waiting for it', async () => {
  const { log, outer, inner } = nested();
  inner.get(Part).close = () => outer.dispose().then(() => log.push('inner'));
  inner.onEnd(tick);
  await expect(outer.dispose()).rejects.toMatchObject({ code: 'disposal-failed' });
  expect(log).toEqual(['inner', 'outer']);
});

test('a container that the disposer of a place disposes ends after that place', async () => {
  const [log, Slow] = [[], token('Slow')];
  let place;
  const lifestyle = defineLifestyle({ name: 'placed', place: (_, places) => (place ??= places.open()) });
  const container = createContainer().register(Part, needs(), {
    lifestyle: singleton,
    dispose: () => log.push('part'),
  });
  const dispose = () => tick().then(() => container.dispose().then(() => tick().then(() => log.push('slow'))));
  container.register(Slow, needs(Part), { lifestyle, dispose }).get(Slow);
  await place.dispose();
  await container.dispose();
  expect(log).toEqual(['slow', 'part']);
});

describe('an inner scope that opens while the outer one is ending', () => {
  const [Slow, User, level] = [token('Slow'), token('User'), scopeLevel('connection')];

  function ending() {
    const [log, slow] = [[], gate()];
    const container = createContainer({ defaultLifestyle: level });
    container.register(Part, needs(), { dispose: () => log.push('part') });
    container.register(Slow, needs(Part), { dispose: () => slow.promise });
    container.register(User, needs(Part), { lifestyle: scoped, dispose: () => tick().then(() => log.push('user')) });
    return { log, slow, outer: container.createScope({ level }) };
  }

  test('ends before what is left of that', async () => {
    const { log, slow, outer } = ending();
    outer.get(Slow);
    const disposal = outer.dispose();
    outer.createScope().get(User);
    slow.open();
    await disposal;
    expect(log).toEqual(['user', 'part']);
  });

  test('is refused while the outer one waits for another latecomer, so that traffic cannot keep it open', async () => {
    const { outer, slow } = ending();
    outer.createScope().get(User);
    const disposal = outer.dispose();
    const reached = gate();
    outer.createScope().onEnd(() => (reached.open(), slow.promise));
    await reached.promise;
    await tick();
    failure('disposed', () => outer.createScope());
    slow.open();
    await disposal;
  });

  test('stays open for a later disposer to wait for, if a disposer opened it', async () => {
    const { log, outer, slow } = ending();
    let flushing;
    outer.get(Part);
    outer.own({ [Symbol.asyncDispose]: () => flushing });
    outer.get(Slow);
    outer.own({
      [Symbol.dispose]: () => void (flushing = withScope(outer, () => tick(5).then(() => log.push('flushed')))),
    });
    const disposal = outer.dispose();
    slow.open();
    await disposal;
    expect(log).toEqual(['flushed', 'part']);
  });

  test('cannot make it go on for ever by opening ever more', () => {
    const { outer } = ending();
    const again = () => outer.createScope().onEnd(again);
    outer.get(Part);
    outer.own({ [Symbol.dispose]: again });
    failure('disposal-failed', () => outer.disposeSync());
  });
});

test('every listener hears of an interruption once, innermost first, and one that throws is reported', async () => {
  const { log, reported, outer, inner } = nested();
  outer.get(Part).close = () => {};
  onInterrupt(inner.parent, () => log.push('middle'));
  onInterrupt(inner, () => log.push('first'));
  onInterrupt(inner, () => (log.push('second'), expect.fail('listener')));
  await outer.dispose();
  expect([log, reported.length]).toEqual([['first', 'second', 'middle', 'inner'], 1]);
});

test('an attachment may have fields of any name', async () => {
  const container = createContainer();
  const attachment = { disposal: tick(), dispose: vi.fn(async () => {}), disposeSync() {} };
  hostOf(container).attach(attachment);
  await container.dispose();
  expect(attachment.dispose).toHaveBeenCalledOnce();
});
