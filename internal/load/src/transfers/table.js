// Transfers on PostgreSQL with a transaction for each request, beside the same transaction written by hand.
// TRANSFERS sets how many each variant gets.
import assert from 'node:assert/strict';
import { startPostgres } from '@mortise/test-helpers/postgres';
import { heading, row, share, typical } from '../figures.js';
import { startServer, watch } from '../processes.js';
import { audit } from './audit.js';
import { openBooks } from './books.js';
import { Client } from './client.js';

const SERVER = new URL('server.js', import.meta.url);
const TRANSFERS = Number(process.env.TRANSFERS ?? 10_000);
assert.ok(TRANSFERS >= 1000 && TRANSFERS % 1000 === 0, 'TRANSFERS must be a multiple of 1000.');
const ROUNDS = 20;
/** So many of them warm the code up. They are checked, but not timed. */
const WARM = 4;
const CONNECTIONS = 50;
const VARIANTS = ['by hand', 'useTransaction'];

const COLUMNS = [
  'App',
  'Transaction',
  'Requests a second',
  'Against by hand',
  'CPU a request (µs)',
  'Acknowledged',
  'Refused',
  'Left, of which committed',
  'Faults',
];

export async function printTransfers(names) {
  const postgres = await startPostgres();
  try {
    heading(COLUMNS);
    for (const name of names) await printApp(name, postgres.url);
  } finally {
    await postgres.stop();
  }
}

async function printApp(name, postgresUrl) {
  const stopWatching = watch(name);
  const servers = await Promise.all(VARIANTS.map((variant) => start(name, variant, postgresUrl)));
  for (let count = 0; count < ROUNDS; count++) {
    // Neither always follows the other, and so pays for what PostgreSQL is still tidying up.
    for (const server of count % 2 ? [...servers].reverse() : servers) {
      const figures = await round(name, server);
      if (count >= WARM) server.rounds.push(figures);
    }
  }

  for (const server of servers) {
    const { faults, leftBooked } = await audit(server);
    const { acknowledged, refused, left } = server.client;
    server.child.disconnect();
    await server.reader.end();
    row(
      name,
      server.variant,
      typical(server, 'rate'),
      share(server, servers[0]),
      typical(server, 'cost'),
      acknowledged.length,
      refused.length,
      `${left.length}, ${leftBooked}`,
      faults.length,
    );
    assert.ok(faults.length === 0, [`${name} with ${server.variant}:`, ...faults].join('\n'));
  }
  stopWatching();
}

async function start(name, variant, postgresUrl) {
  const { url, reader } = await openBooks(postgresUrl);
  const server = await startServer(SERVER, name, variant, url);
  return { ...server, reader, client: new Client(server.port, reader) };
}

async function round(name, { variant, client, ask }) {
  const size = TRANSFERS / ROUNDS;
  const total = client.sent + size;
  const begin = performance.now();
  await Promise.all(Array.from({ length: CONNECTIONS }, () => client.converse(total)));
  const seconds = (performance.now() - begin) / 1000;
  const { busy, connectionsOut } = await ask('counters');
  assert.equal(connectionsOut, 0, `${name} with ${variant} has not given ${connectionsOut} connections back.`);
  return { rate: size / seconds, cost: busy / size };
}
