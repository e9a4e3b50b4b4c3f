import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const cwd = fileURLToPath(new URL('..', import.meta.url));

function npm(script, env = {}) {
  return promisify(execFile)('npm', ['run', '--silent', script], {
    cwd,
    env: { ...process.env, NO_COLOR: '1', ...env },
  });
}

test('the example serves its own requests, shows a mistake and shuts down in order', async () => {
  const { stdout } = await npm('start', { ORDERS_MAX_QUANTITY: '7' });
  expect(stdout).toContain('300 orders at once');
  expect(stdout.match(/plug-in \w+ loaded/g).sort()).toEqual(['plug-in acme loaded', 'plug-in globex loaded']);
  expect(stdout).toContain('health: {"status":"up"');
  expect(stdout).toMatch(/is committed: 201[^]*rolled back: 400/);
  expect(stdout.match(/tea in stock.*/g)).toEqual([
    'tea in stock: 500, orders: 0, mails: 0',
    'tea in stock: 498, orders: 1, mails: 1',
    'tea in stock: 498, orders: 1, mails: 1',
    'tea in stock: 198, orders: 301, mails: 301',
  ]);
  expect(stdout).toContain('a guest orders: 403');
  expect(stdout).toContain('400 {"error":"the quantity must be from 1 to 7"}');
  expect(stdout.match(/product list read/g)).toHaveLength(1);
  expect(stdout).toMatch(/\[lifestyle-mismatch\][^]*\[not-registered\]/);
  expect(stdout).toMatch(/stopped\s*$/);
});

test('bad settings stop it before it listens, and are all named', async () => {
  const { stderr, stdout } = await npm('start', { ORDERS_PORT: 'eighty', ORDERS_MAX_QUANTITY: '-1' }).catch(
    (error) => error,
  );
  expect(stderr).toMatch(/ORDERS_PORT[^]*ORDERS_MAX_QUANTITY[^]*invalid-settings/);
  expect(stdout).not.toContain('listening');
});
