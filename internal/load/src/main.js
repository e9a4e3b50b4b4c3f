// Puts each adapter under load on 127.0.0.1, beside the same app wired by hand, and shuts it down with requests open.
// REQUESTS sets how many each variant gets, and words pick apps: REQUESTS=10000 npm run load -- koa hono
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { APPS } from './apps.js';
import { converse, dial, receive, send } from './client.js';

const REQUESTS = Number(process.env.REQUESTS ?? 50_000);
assert.ok(REQUESTS >= 1000 && REQUESTS % 1000 === 0, 'REQUESTS must be a multiple of 1000.');
const ROUNDS = 10;
/** Heaps are compared from this round on, when the code is warm. */
const WARM = 2;
const CONNECTIONS = Math.min(100, REQUESTS / ROUNDS / 20);
const VARIANTS = ['by hand', 'explicit scopes', 'ambient scopes'];

const words = process.argv.slice(2).map((word) => word.toLowerCase());
const names = Object.keys(APPS).filter(
  (name) => words.length === 0 || words.some((word) => name.toLowerCase().includes(word)),
);
assert.ok(names.length > 0, `Pick from: ${Object.keys(APPS).join('; ')}.`);

const eachConnection = (action) => Promise.all(Array.from({ length: CONNECTIONS }, (_, index) => action(index)));
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

async function start(name, variant) {
  const child = fork(new URL('server.js', import.meta.url), [name, variant], { execArgv: ['--expose-gc'] });
  child.on('exit', (code) => assert.equal(code, 0, `${name} with ${variant} crashed.`));
  const [port] = await once(child, 'message');
  const ask = async (command) => (child.send(command), (await once(child, 'message'))[0]);
  return { variant, child, port, ask, rounds: [] };
}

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

const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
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
row(...COLUMNS);
row(...COLUMNS.map(() => '---'));

for (const name of names) {
  const watchdog = setTimeout(() => assert.fail(`${name} took more than five minutes.`), 300_000);
  const servers = await Promise.all(VARIANTS.map((variant) => start(name, variant)));
  for (let count = 0; count < ROUNDS; count++) for (const server of servers) server.rounds.push(await round(server));

  for (const server of servers) {
    const { variant, rounds } = server;
    const { made, disposed, twice, crossed, early, errors } = await shutDown(server);
    server.child.disconnect();
    // Rounds that ran one after the other are compared, since the machine's speed drifts.
    const share = median(rounds.map(({ rate }, index) => rate / servers[0].rounds[index].rate));
    const heaps = [rounds[WARM].heap, rounds.at(-1).heap];
    row(
      name,
      variant,
      Math.round(median(rounds.map(({ rate }) => rate))),
      `${Math.round(100 * share)}%`,
      Math.round(median(rounds.map(({ cost }) => cost))),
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
  clearTimeout(watchdog);
}
