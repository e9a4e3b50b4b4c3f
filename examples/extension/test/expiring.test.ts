import { Container, token, useAsyncFactory } from '@mortise/core';
import { diagnose, diagnostics } from '@mortise/diagnostics';
import { expect, test } from 'vitest';
import { expiring, expiringDisposables } from '../src/index.ts';

test('an instance is reused until it expires, an asynchronous one too', async () => {
  let [time, fetches] = [0, 0];
  const [Rates, lifestyle] = [token('Rates'), expiring(100, () => time)];
  const container = new Container().register(Map, { lifestyle }).register(
    Rates,
    useAsyncFactory([], async () => ++fetches),
    { lifestyle },
  );
  const seen = [];
  for (time of [0, 99, 100]) seen.push([container.get(Map), await container.getAsync(Rates)]);
  expect(seen.map(([map, rates]) => [map === seen[0][0], rates])).toEqual([
    [true, 1],
    [true, 1],
    [false, 2],
  ]);
});

test('the analyser warns of a disposable that expires', () => {
  class Connection {
    [Symbol.dispose]() {}
  }
  const container = new Container({ defaultLifestyle: expiring(100) }).use(
    diagnostics({ analysers: [expiringDisposables] }),
  );
  expect(diagnose(container.register(Map).register(Connection))).toMatchObject([
    { code: 'expiring-disposable', path: ['Connection'] },
  ]);
});
