import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

async function run(workload) {
  const script = fileURLToPath(new URL('workloads.js', import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--expose-gc',
    '--max-old-space-size=512',
    script,
    workload,
  ]);
  return JSON.parse(stdout);
}

test('a million scopes leave the heap flat', async () => {
  expect(await run('scopes')).toBeLessThan(500_000);
});

test('a million inner scopes under one long-lived scope leave the heap flat', async () => {
  expect(await run('innerScopes')).toBeLessThan(500_000);
});

test('twenty thousand tenants that pass through a pool leave the heap flat', async () => {
  expect(await run('tenants')).toBeLessThan(500_000);
});

test('ten thousand rounds of adding and removing a plug-in leave the heap flat', async () => {
  expect(await run('plugIns')).toBeLessThan(500_000);
});

test('the limits hold in 512 MB', async () => {
  expect(await run('limits')).toEqual(['object', 'object', 'limit-exceeded', 'limit-exceeded']);
});
