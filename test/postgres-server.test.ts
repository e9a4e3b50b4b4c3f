import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { startPostgres } from '@mortise/test-helpers/postgres';
import { Client } from 'pg';
import { expect, onTestFinished, test, vi } from 'vitest';

async function folderOf(url: string): Promise<string> {
  const client = new Client(url);
  await client.connect();
  const { rows } = await client.query('show data_directory');
  await client.end();
  return dirname(rows[0].data_directory);
}

test('the test server and its folder are gone after stop', async () => {
  const { url, stop } = await startPostgres();
  const folder = await folderOf(url);
  expect(existsSync(folder)).toBe(true);
  await stop();
  expect(existsSync(folder)).toBe(false);
  await expect(folderOf(url)).rejects.toMatchObject({ code: 'ECONNREFUSED' });
});

test('POSTGRES_BIN overrides the installed server, and a wrong one is named', async () => {
  vi.stubEnv('POSTGRES_BIN', 'no-such-folder');
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(startPostgres()).rejects.toThrow('POSTGRES_BIN names no-such-folder');
});

test('the server and its folder also go when the process that started them is killed', async () => {
  const script = `
    import { startPostgres } from '@mortise/test-helpers/postgres';
    console.log((await startPostgres()).url);
    process.stdin.resume();`;
  const owner = spawn(process.execPath, ['--input-type=module', '--eval', script]);
  onTestFinished(() => void owner.kill());
  const url = String(await once(owner.stdout, 'data')).trim();
  const folder = await folderOf(url);
  owner.kill('SIGKILL');
  await expect.poll(() => existsSync(folder), { timeout: 30_000 }).toBe(false);
  await expect(folderOf(url)).rejects.toMatchObject({ code: 'ECONNREFUSED' });
});
