// A process that serves one of the apps. It says on stdout how far it has come, and its slow work waits for a line on stdin.
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as delay } from 'node:timers/promises';
import { manage } from '@mortise/application';
import { runApplication } from '@mortise/application/node';
import { Container, singleton, token, useValue } from '@mortise/core';
import { scoped, scopeStatus } from '@mortise/lifestyles';
import { useTransaction } from '@mortise/transactions';
import { Pool } from 'pg';
import { APPS } from './apps.js';

const [name, connectionString, stopTimeout] = process.argv.slice(2);

const input = createInterface(process.stdin);
const told = (word) => new Promise((resolve) => input.on('line', (line) => line === word && resolve()));
const [mayAnswer, mayFollowUp] = [told('answer'), told('follow up')];

const INSERT = 'insert into entries values ($1)';

/** Counts in memory, and writes the count only when it is disposed. */
class Tally {
  static inject = [Pool];
  count = 0;
  constructor(pool) {
    this.pool = pool;
  }
  async [Symbol.asyncDispose]() {
    await this.pool.query(INSERT, [`flush of ${this.count}`]);
  }
}

/** Says how its scope has ended. */
class Witness {
  static inject = [scopeStatus];
  constructor(status) {
    this.status = status;
  }
  [Symbol.dispose]() {
    console.log(`${this.name} ${this.status.failed ? 'failed' : 'ended'}`);
  }
}

async function begin(pool) {
  const client = await pool.connect();
  await client.query('begin');
  return client;
}

const ending = (statement) => async (client) => {
  await client.query(statement);
  client.release();
};

const Tx = token('Tx');
const container = new Container()
  .register(Pool, useValue(new Pool({ connectionString })))
  .register(Tx, useTransaction([Pool], { begin, commit: ending('commit'), rollback: ending('rollback') }))
  .register(Tally, { lifestyle: singleton })
  .register(Witness, { lifestyle: scoped });
manage(container, Pool, { start: (pool) => pool.query('select 1'), stop: (pool) => pool.end() });

const routes = {
  watch(scope, name) {
    return Object.assign(scope.get(Witness), { name }).status;
  },

  async write(scope, url) {
    const { pathname, searchParams } = new URL(url, 'http://localhost');
    const [kind, id] = [pathname.slice(1), searchParams.get('id')];
    const status = kind === 'quick' ? undefined : routes.watch(scope, kind);
    await (await scope.getAsync(Tx)).query(INSERT, [id]);
    if (status) console.log(`${kind} begun`);
    if (kind === 'stuck') await new Promise(() => {});
    if (kind === 'slow') await mayAnswer.then(() => status.signal.throwIfAborted());
    if (kind === 'later') status.waitUntil(mayFollowUp.then(() => scope.get(Pool).query(INSERT, ['follow-up'])));
    scope.get(Tally).count++;
    return id;
  },

  async *events(scope) {
    const { signal } = routes.watch(scope, 'events');
    while (!signal.aborted) yield await delay(10, 'data: news\n\n');
  },

  socket(scope, socket) {
    const status = routes.watch(scope, 'socket');
    status.signal.addEventListener('abort', () => socket.close(1001, 'by the signal'));
    socket.send('welcome');
  },
};

const server = await APPS[name](container, routes);
await runApplication(container, { stopTimeout: Number(stopTimeout) });
console.log(`port ${server.address().port}`);
await once(server, 'close');
console.log('server closed');
