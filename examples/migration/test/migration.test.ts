import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../src/server.ts';

test.each(['before', 'halfway', 'after'])('the shop works %s', async (stage) => {
  const { openShop } = await import(`../src/${stage}/wiring.ts`);
  const server = serve(await openShop()).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  async function ask(method, path) {
    const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, { method });
    return [response.status, await response.json()];
  }

  expect(await ask('POST', '/orders/tea/card')).toEqual([200, { product: 'tea', total: '102 EUR' }]);
  expect(await ask('POST', '/orders/tea/bank')).toEqual([200, { product: 'tea', total: '101 EUR' }]);
  for (const path of ['/orders/tea/cash', '/orders/cake/card']) expect(await ask('POST', path)).toEqual([404, null]);
  const lines = ['prices loaded', 'receipt for 102 EUR', 'one tea less', 'receipt for 101 EUR', 'one tea less'];
  expect(await ask('GET', '/journal')).toEqual([200, lines]);
});

/** Every line of code in a file of wiring or keys, and in a file of services each that is there for a container. */
function wiringLines(...files) {
  return files.flatMap((file) => {
    const lines = readFileSync(new URL(`../src/${file}.ts`, import.meta.url), 'utf8').split('\n');
    return lines.filter((line) => (file.endsWith('services') ? /@|TYPES|inversify/ : /^\s*[^\s/]/).test(line));
  }).length;
}

test('the last stage has the fewest wiring lines, as the manual says', () => {
  const before = wiringLines('before/wiring', 'before/types', 'before/services');
  const halfway = wiringLines('halfway/wiring', 'before/types', 'before/services');
  const after = wiringLines('after/wiring', 'after/services');
  expect(after).toBeLessThan(Math.min(before, halfway));
  const manual = readFileSync(new URL('../../../docs/migrating.md', import.meta.url), 'utf8');
  expect(manual).toContain(`from ${before} wiring lines to ${after}`);
});
