// Requests with a scope each, beside the same app wired by hand, and a shutdown with requests open.
// REQUESTS sets how many each variant gets.
import assert from 'node:assert/strict';
import { setTimeout as delay } from 'node:timers/promises';
import { heading, row, share, typical } from '../figures.js';
import { startServer, watch } from '../processes.js';
import { dial } from '../sockets.js';
import { converse, receive, send } from './client.js';

const SERVER = new URL('server.js', import.meta.url);
const REQUESTS = Number(process.env.REQUESTS ?? 50_000);
assert.ok(REQUESTS >= 1000 && REQUESTS % 1000 === 0, 'REQUESTS must be a multiple of 1000.');
const ROUNDS = 10;
/** Heaps are compared from this round on, when the code is warm. */
const WARM = 2;
const CONNECTIONS = Math.min(100, REQUESTS / ROUNDS / 20);
const VARIANTS = ['by hand', 'explicit scopes', 'ambient scopes'];

const eachConnection = (action) => Promise.all(Array.from({ length: CONNECTIONS }, (_, index) => action(index)));

async function round({ port, ask, rounds }) {
  const each = Math.ceil(REQUESTS / ROUNDS / CONNECTIONS);
  const begin = performance.now();
  await eachConnection((index) => converse(port, index, each));
  const seconds = (performance.now() - begin) / 1000;
  await delay(100);
  const { heap, busy } = await ask(rounds.length === WARM || rounds.length === ROUNDS - 1 ? 'collect' : 'counters');
  return { heap, rate: (each * CONNECTIONS) / seconds, cost: busy / (each * CONNECTIONS) };
}

/** Every connection has a request open, and a tenth of the clients leave. The others must get their answers. */
async function shutDown({ port, ask }) {
  const sockets = await eachConnection(() => dial(port));
  await eachConnection((index) => send(sockets[index], index, 'wait'));
  while ((await ask('counters')).waiting < CONNECTIONS) await delay(10);
  const answers = eachConnection((index) => (index % 10 ? receive(sockets[index], index) : sockets[index].destroy()));
  return (await Promise.all([ask('shut down'), answers]))[0];
}

const COLUMNS = [
  'App',
  'Wiring',
  'Requests a second',
  'Against by hand',
  'CPU a request (µs)',
  'Made, disposed',
  'Crossed',
  'Closed early',
  'Heap, warm and last (MB)',
];

export async function printScopes(names) {
  heading(COLUMNS);
  for (const name of names) await printApp(name);
}

async function printApp(name) {
  const stopWatching = watch(name);
  const servers = await Promise.all(VARIANTS.map((variant) => startServer(SERVER, name, variant)));
  for (let count = 0; count < ROUNDS; count++) for (const server of servers) server.rounds.push(await round(server));

  for (const server of servers) {
    const { variant, rounds } = server;
    const { made, disposed, twice, crossed, early, errors } = await shutDown(server);
    server.child.disconnect();
    const heaps = [rounds[WARM].heap, rounds.at(-1).heap];
    row(
      name,
      variant,
      typical(server, 'rate'),
      share(server, servers[0]),
      typical(server, 'cost'),
      `${made}, ${disposed}`,
      crossed,
      early,
      heaps.map((bytes) => (bytes / 1e6).toFixed(1)).join(', '),
    );
    if (variant === 'by hand') continue;
    assert.deepEqual(
      { disposed, twice, crossed, early, errors, flat: heaps[1] - heaps[0] < 1e6 },
      { disposed: made, twice: 0, crossed: 0, early: 0, errors: [], flat: true },
    );
  }
  stopWatching();
}
