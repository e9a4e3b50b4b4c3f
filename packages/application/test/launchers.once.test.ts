import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { launch, service } from './processes.ts';

const node = process.execPath;
const tsx = createRequire(import.meta.url).resolve('tsx/cli');
const primary = fileURLToPath(new URL('primary.js', import.meta.url));
const slowToStop = [service, 'closures', 'slow stop'];

const cwd = mkdtempSync(join(tmpdir(), 'mortise-launchers-'));
afterAll(() => rmSync(cwd, { recursive: true }));
// Without `exec`, a shell such as dash stays between npm and Node, and dies of the signal.
const start = `exec node ${slowToStop.map((word) => `"${word}"`).join(' ')}`;
writeFileSync(join(cwd, 'package.json'), JSON.stringify({ scripts: { start } }));

const LAUNCHERS = {
  node: [node, slowToStop],
  npm: ['npm', ['run', '--silent', '--no-update-notifier', `--cache=${cwd}`, 'start']],
  tsx: [node, [tsx, ...slowToStop]],
  'node --watch': [node, ['--no-warnings', '--watch', ...slowToStop]],
};

// tsx kills a child that takes over 60 ms to confirm a signal, as one may on a busy machine. Hence the retries.
test.each([
  ['node', 'SIGTERM', 'group'],
  ['npm', 'SIGTERM', 'launcher'],
  ['npm', 'SIGTERM', 'group'],
  ['npm', 'SIGINT', 'group'],
  ['tsx', 'SIGTERM', 'launcher'],
  ['tsx', 'SIGINT', 'group'],
  ['node --watch', 'SIGTERM', 'launcher'],
  ['node --watch', 'SIGINT', 'group'],
])('under %s, %s to the %s is a clean stop', { retry: 2 }, async (launcher, signal, target) => {
  const { child, said, signalGroup, ended } = launch(...LAUNCHERS[launcher], { cwd });
  await said(/running/);
  if (target === 'group') signalGroup(signal);
  else child.kill(signal);
  await said(/mailer stopping/);
  child.stdin.end();
  const { code, lines, stderr } = await ended;
  expect([code, stderr]).toEqual([0, '']);
  expect(lines).toContain('pool closed');
});

test.each(['SIGTERM', 'SIGHUP'])("a cluster's worker ends with 0 after %s", async (signal) => {
  const { child, said, signalAfter, ended } = launch(node, [primary, signal]);
  await signalAfter(/running/);
  await said(/mailer stopping/);
  child.stdin.end();
  const { code, lines, stderr } = await ended;
  expect([code, stderr, ...lines.slice(-2)]).toEqual([0, '', 'pool closed', 'worker ended with 0']);
});
