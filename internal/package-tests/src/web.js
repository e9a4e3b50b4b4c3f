// Runs /fetch and /hono on the own servers of Bun, Deno and workerd, on 127.0.0.1.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { project, tarball } from './projects.js';
import { env, tool, write } from './workbench.js';

const IMPORT = "import { createFetch } from './web.js';";

function application(hono, files) {
  const folder = project(...['core', 'lifestyles', 'integrations'].map(tarball), `hono@${hono}`);
  write(folder, files);
  return folder;
}

/** Starts a server that prints `{ "port": ... }` when it listens, and tries both entries on it. */
async function tryServer(cwd, command, ...args) {
  const server = spawn(command, args, { cwd, env, stdio: ['ignore', 'pipe', 'inherit'], timeout: 60_000 });
  try {
    const stopped = once(server, 'exit').then(() => assert.fail(`${command} stopped.`));
    const [line] = await Promise.race([once(server.stdout, 'data'), stopped]);
    for (const entry of ['fetch', 'hono']) await tryEntry(`http://127.0.0.1:${JSON.parse(line).port}`, entry);
  } finally {
    server.kill('SIGKILL');
  }
}

async function tryEntry(origin, entry) {
  const url = (kind) => `${origin}/${entry}/${kind}`;
  async function ended(kind, ...allowed) {
    let log = [];
    for (let tries = 0; tries < 250 && log.length === 0; tries++)
      log = await delay(20).then(async () => (await fetch(`${origin}/log`)).json());
    assert.ok(log.length === 1 && allowed.includes(log[0]), `${url(kind)} ended as [${log}].`);
  }

  const text = await fetch(url('text'));
  assert.deepEqual([text.status, text.headers.get('x-kind'), await text.text()], [201, 'tea', 'text']);
  assert.match(text.headers.get('content-type') ?? 'none', /^text\/plain/);
  await ended('text', 'done');

  assert.equal(await (await fetch(url('stream'))).text(), 'true true ');
  await ended('stream', 'done');

  assert.equal((await fetch(url('error'))).status, 500);
  await ended('error', 'failed');

  const endless = get(url('endless'));
  await once(
    (await once(endless, 'response'))[0].on('error', () => {}),
    'data',
  );
  endless.destroy();
  await ended('endless', 'left');

  const headers = {
    connection: 'upgrade',
    upgrade: 'websocket',
    'sec-websocket-version': 13,
    'sec-websocket-key': btoa('sixteen letters.'),
  };
  const [{ statusCode }, socket] = await once(get(url('socket'), { headers }), 'upgrade', {
    signal: AbortSignal.timeout(5000),
  });
  assert.equal(statusCode, 101);
  // Some runtimes abort the request that they have upgraded.
  await ended('socket', 'done', 'left');
  socket.destroy();
}

export async function webOnBun() {
  const main = `${IMPORT} const fetch = createFetch((request) => void server.upgrade(request));
    const server = Bun.serve({ hostname: '127.0.0.1', port: 0, fetch, websocket: { message() {} } });
    console.log(JSON.stringify({ port: server.port }));`;
  for (const hono of [4, 5]) await tryServer(application(hono, { 'main.js': main }), tool('.bin/bun'), 'main.js');
}

export async function webOnDeno() {
  const main = `${IMPORT} const onListen = ({ port }) => console.log(JSON.stringify({ port }));
    Deno.serve({ hostname: '127.0.0.1', port: 0, onListen }, createFetch((request) => Deno.upgradeWebSocket(request).response));`;
  const flags = ['--allow-read', '--allow-env', '--allow-net=127.0.0.1'];
  await tryServer(application(4, { 'main.js': main }), tool('deno/deno'), 'run', ...flags, 'main.js');
}

export async function webOnWorkerd() {
  const folder = application(4, {
    'main.js': `${IMPORT} export default { fetch: createFetch(() => {
      const [webSocket, server] = Object.values(new WebSocketPair());
      return server.accept(), new Response(null, { status: 101, webSocket });
    }) };`,
    'worker.capnp': `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [(name = "app", worker = (modules = [(name = "worker.js", esModule = embed "worker.js")],
          compatibilityDate = "2025-06-01", compatibilityFlags = ["enable_request_signal"]))],
        sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "app")]);`,
  });
  // With no platform, an import of Node's would fail the bundle.
  buildSync({
    entryPoints: [join(folder, 'main.js')],
    outfile: join(folder, 'worker.js'),
    bundle: true,
    platform: 'neutral',
  });
  await tryServer(folder, tool('workerd/bin/workerd'), 'serve', 'worker.capnp', '--control-fd=1');
}
