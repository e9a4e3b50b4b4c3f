import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../src/server.ts';

async function expectWorkingShop(wiring) {
  const { openShop } = await import(wiring);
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
}

const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));

test.each(['before', 'halfway', 'after'])('the shop works %s', async (stage) => {
  await expectWorkingShop(pathOf(`../src/${stage}/wiring.ts`));
});

test('the two commands move the first stage, with no edit by hand', async () => {
  const cwd = pathOf('../../../.generated/migration');
  rmSync(cwd, { recursive: true, force: true });
  for (const name of ['before', 'contracts.ts'])
    cpSync(pathOf(`../src/${name}`), `${cwd}/src/${name}`, { recursive: true });
  writeFileSync(`${cwd}/tsconfig.json`, JSON.stringify({ extends: pathOf('../tsconfig.json'), include: ['src'] }));
  const node = (...args) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });
  const mortise = pathOf('../../../packages/diagnostics/dist/cli.js');

  expect(node(mortise, 'migrate', '--from', 'inversify')).toContain('Moved 9 of 9 bindings.');
  expect(node(mortise, 'wire', '--adopt')).toContain('Replaced 2 lists with wired.');
  expect(node(createRequire(import.meta.url).resolve('typescript/bin/tsc'), '--experimentalDecorators', 'false')).toBe(
    '',
  );
  for (const file of ['services', 'types', 'wiring']) {
    expect(readFileSync(`${cwd}/src/before/${file}.ts`, 'utf8')).not.toMatch(/from 'inversify'|\bany\b/);
  }
  await expectWorkingShop(`${cwd}/src/before/wiring.ts`);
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
  const manual = readFileSync(new URL('../../../docs/guides/migrating.md', import.meta.url), 'utf8');
  expect(manual).toContain(`from ${before} wiring lines to ${after}`);
});
