import { token, useFactory } from '@mortise/core';
import { scoped } from '@mortise/lifestyles';
import { createContainer, tick } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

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
