import { token, useFactory } from '@mortise/core';
import { scoped, scopeStatus, withScope } from '@mortise/lifestyles';
import { createContainer, gate, rejection } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';

const Transaction = token('Transaction');

function open() {
  const log = [];
  const container = createContainer().register(
    Transaction,
    useFactory([scopeStatus], (status) => status),
    { lifestyle: scoped, dispose: ({ failed }) => log.push(failed ? 'rollback' : 'commit') },
  );
  return { log, outer: container.createScope() };
}

describe.each([undefined, new AbortController().signal])('an action whose outer scope ends (%#)', (signal) => {
  test.each([() => 'done', async () => 'done'])(
    'by its own doing, before any await, is rolled back: %#',
    async (rest) => {
      const { log, outer } = open();
      const action = (scope) => (scope.get(Transaction), outer.disposeSync(), rest());
      await rejection('disposed', withScope(outer, action, { signal }));
      expect(log).toEqual(['rollback']);
    },
  );

  test('is rolled back although a callback of its scope throws', async () => {
    const [{ log, outer }, work] = [open(), gate()];
    const action = (scope) => (scope.onEnd(() => expect.fail('metrics')), scope.get(Transaction), work.promise);
    const acting = withScope(outer, action, { signal });
    await rejection('disposal-failed', outer.dispose());
    work.open();
    await rejection('disposed', acting);
    expect(log).toEqual(['rollback']);
  });

  test('fails even if nothing asked for the status', async () => {
    const [{ outer }, work] = [open(), gate()];
    const acting = withScope(outer, () => work.promise, { signal });
    await outer.dispose();
    work.open();
    await rejection('disposed', acting);
  });

  test('only when it has finished and is closing, succeeds', async () => {
    const [{ log, outer }, closing, reached] = [open(), gate(), gate()];
    const action = (scope) => (scope.get(Transaction), scope.onEnd(() => (reached.open(), closing.promise)), 'done');
    const acting = withScope(outer, action, { signal });
    await reached.promise;
    const disposal = outer.dispose();
    closing.open();
    expect([await acting, await disposal, log]).toEqual(['done', undefined, ['commit']]);
  });
});

test('work further in is rolled back if it stops on its signal, however long its turn takes to come', async () => {
  const [{ log, outer }, slow] = [open(), gate()];
  const stopped = ({ signal }) => new Promise((resolve) => signal.addEventListener('abort', resolve));
  const acting = withScope(outer, (request) => withScope(request, (scope) => stopped(scope.get(Transaction))));
  outer.createScope().onEnd(() => slow.promise);
  const disposal = outer.dispose();
  await rejection('disposed', acting);
  slow.open();
  await disposal;
  expect(log).toEqual(['rollback']);
});
