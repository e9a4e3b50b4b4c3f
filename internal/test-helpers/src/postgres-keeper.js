// The process that owns one server of `startPostgres`. It removes the server when the channel to its parent closes,
// which also happens when the parent is killed.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findPostgres, isRoot, postgresAccount } from './programs.js';

const SETTINGS = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  max_connections: 200,
  fsync: 'off',
  full_page_writes: 'off',
};

const account = postgresAccount();
/** Root's own temporary folder may be closed to the server's account. */
const folder = mkdtempSync(join(isRoot ? '/tmp' : tmpdir(), 'mortise-postgres-'));

let running;
let isStopping = false;

function handFolderOver() {
  for (const name of ['.', 'password']) chownSync(join(folder, name), account.uid, account.gid);
}

/** Resolves when the program has ended well, or has printed `readyText`. */
function run(program, args, readyText) {
  if (isStopping) throw new Error('It was stopped first.');
  const child = spawn(program, args, {
    ...account,
    cwd: folder,
    env: { ...process.env, LC_ALL: 'C' },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  running = { child, closed: new Promise((resolve) => child.once('close', resolve)) };

  return new Promise((resolve, reject) => {
    let log = '';
    child.stderr.on('data', function collect(text) {
      log += text;
      if (readyText === undefined || !log.includes(readyText)) return;
      child.stderr.off('data', collect).resume();
      resolve();
    });
    child.once('error', reject);
    child.once('close', (code) => (code === 0 ? resolve() : reject(new Error(`${program} has failed:\n${log}`))));
  });
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Resolves to the port. Another process may take a free one first, so it tries a few. */
async function listen(postgres) {
  const settings = Object.entries(SETTINGS).map(([name, value]) => `--${name}=${value}`);
  for (let attempt = 1; ; attempt++) {
    const port = await freePort();
    try {
      await run(postgres, ['-D', 'data', `--port=${port}`, ...settings], 'ready to accept connections');
      return port;
    } catch (error) {
      if (attempt === 3 || !error.message.includes('could not bind')) throw error;
    }
  }
}

async function start() {
  const password = randomUUID();
  const programs = findPostgres();
  writeFileSync(join(folder, 'password'), password);
  if (isRoot) handFolderOver();
  const login = ['--username=postgres', '--auth=password', '--pwfile=password'];
  await run(join(programs, 'initdb'), ['--pgdata=data', '--encoding=UTF8', '--no-locale', '--no-sync', ...login]);
  const port = await listen(join(programs, 'postgres'));
  return `postgres://postgres:${password}@127.0.0.1:${port}/postgres`;
}

async function stop() {
  if (isStopping) return;
  isStopping = true;
  // The immediate shutdown, which waits for no client and writes nothing.
  running?.child.kill('SIGQUIT');
  await running?.closed;
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  process.exit();
}

function tell(message) {
  process.send(message, (error) => error && stop());
}

for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP']) process.on(event, stop);
// The parent may have gone while this module was loading.
if (!process.connected) await stop();

try {
  tell({ url: await start() });
} catch (error) {
  tell({ error: error.message });
}
