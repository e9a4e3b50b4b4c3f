import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { token, useAsyncFactory } from '@mortise/core';
import { scopeOf, scopePerRequest } from '@mortise/integrations/express';
import { ContainerProvider, ScopeProvider, useService } from '@mortise/integrations/react';
import { scoped, useScopeValue } from '@mortise/lifestyles';
import { gate, tick } from '@mortise/test-helpers';
import express from 'express';
import type { ReactNode } from 'react';
import { renderToPipeableStream } from 'react-dom/server';
import { describe, expect, onTestFinished, test } from 'vitest';
import { explode, forms, savepoints, setUp, Tx, write } from '../../transactions/test/store.ts';

const Row = token<string>('Row');
const Written = token<string>('Written');
const Show = () => <p>{useService(Written)}</p>;

/** Writes `row` in a scope of its own, after `delay`, and then renders its children. */
function Part({ row, delay, children }: { row: string; delay?: Promise<void>; children?: ReactNode }) {
  const Rest = () => useService(Written) && children;
  return (
    <ScopeProvider fallback="loading" setup={(scope) => scope.set(Row, row) && delay}>
      <Show />
      <Rest />
    </ScopeProvider>
  );
}

describe.each([
  ['without savepoints', undefined],
  ['with savepoints', savepoints],
])('transactions below a ScopeProvider, %s', (_, options) => {
  async function serve(page: ReactNode, { handlerWrites = false, status = 200, pipeAt = 'onAllReady' } = {}) {
    const { container, store, reported } = setUp(forms.callback(options));
    const writeRow = useAsyncFactory([Tx, Row], (tx, row) => {
      tx.write(row);
      return `wrote ${row}`;
    });
    container.register(Row, useScopeValue()).register(Written, writeRow, { lifestyle: scoped });
    const renderErrors: unknown[] = [];
    const server = express()
      .use(scopePerRequest(container))
      .use(async (req, res) => {
        if (handlerWrites) await write(scopeOf(req), 'handler');
        const stream = renderToPipeableStream(
          <ContainerProvider container={container} scope={scopeOf(req)}>
            <main>{page}</main>
          </ContainerProvider>,
          { [pipeAt]: () => stream.pipe(res.status(status)), onError: (error) => void renderErrors.push(error) },
        );
      })
      .listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => void server.close().closeAllConnections());
    const visit = () => fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const end = () => container.dispose({ drain: true });
    return { store, reported, renderErrors, visit, end };
  }

  const parts = (
    <>
      <Part row="a">
        <ScopeProvider>
          <Part row="b" />
        </ScopeProvider>
      </Part>
      <Part row="c" />
    </>
  );

  test.each([
    [false, ['a', 'b', 'c'], 2],
    [true, ['a', 'b', 'c', 'handler'], 1],
  ])('commit before the first byte (the handler writes: %s)', async (handlerWrites, rows, transactions) => {
    const { store, reported, renderErrors, visit, end } = await serve(parts, { handlerWrites });
    store.on.commit = () => tick(20);
    const response = await visit();
    expect([response.status, [...store.rows].sort()]).toEqual([200, rows]);
    expect(await response.text()).toMatch(/wrote a.*wrote b.*wrote c/);
    await end();
    expect(store.log.filter((line) => line === 'begin')).toHaveLength(transactions);
    expect([reported, renderErrors]).toEqual([[], []]);
  });

  test.each([false, true])('roll back on an error status (the handler writes: %s)', async (handlerWrites) => {
    const { store, reported, visit, end } = await serve(parts, { handlerWrites, status: 404 });
    const response = await visit();
    expect([response.status, await response.text()]).toEqual([404, expect.stringContaining('wrote b')]);
    await end();
    expect([store.rows, store.log.at(-1), reported]).toEqual([[], 'rollback', []]);
  });

  test.each([false, true])('give a 500 if a commit fails (the handler writes: %s)', async (handlerWrites) => {
    const { store, reported, visit, end } = await serve(parts, { handlerWrites });
    store.on.commit = explode;
    const response = await visit();
    expect([response.status, await response.text()]).toEqual([500, expect.not.stringContaining('wrote')]);
    await end();
    expect([store.rows, reported]).toEqual([[], []]);
  });

  test.each([false, true])(
    'have ended for a part that streams later (the handler writes: %s)',
    async (handlerWrites) => {
      const later = gate();
      const page = (
        <ScopeProvider>
          <Part row="late" delay={later.promise} />
        </ScopeProvider>
      );
      const { store, reported, renderErrors, visit, end } = await serve(page, {
        handlerWrites,
        pipeAt: 'onShellReady',
      });
      const response = await visit();
      later.open();
      expect([response.status, await response.text()]).toEqual([200, expect.stringContaining('loading')]);
      await end();
      expect(store.log).toEqual(handlerWrites ? ['begin', 'write handler', 'commit'] : []);
      expect([renderErrors[0], reported]).toMatchObject([{ code: 'transaction-ended' }, []]);
    },
  );
});
