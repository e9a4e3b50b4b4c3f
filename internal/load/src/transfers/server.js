// One variant of one app on 127.0.0.1. It tells its parent its port, and then its counters whenever it is asked.
import { setTimeout as delay } from 'node:timers/promises';
import { Container, useValue } from '@mortise/core';
import { useTransaction } from '@mortise/transactions';
import { Pool } from 'pg';
import { APPS } from './apps.js';
import { Bank, bankByHand, Tx } from './bank.js';
import { begin, commit, createPool, rollback } from './recipe.js';

const [name, variant, connectionString] = process.argv.slice(2);
const pool = createPool({ connectionString });
const errors = [];

const container =
  variant === 'by hand'
    ? undefined
    : new Container({ onError: (error) => errors.push(error.message) })
        .register(Pool, useValue(pool))
        .register(Tx, useTransaction([Pool], { begin, commit, rollback }))
        .register(Bank);
const { server } = await APPS[name](container, container ? undefined : bankByHand(pool));

const connectionsOut = () => pool.totalCount - pool.idleCount + pool.waitingCount;

/** Waits for the requests whose clients have left, for five seconds at most. */
async function settle() {
  const deadline = performance.now() + 5000;
  do await delay(20);
  while (connectionsOut() > 0 && performance.now() < deadline);
}

let busySince = process.cpuUsage();
process.on('disconnect', () => process.exit());
process.on('message', async () => {
  await settle();
  const { user, system } = process.cpuUsage(busySince);
  process.send({ errors, connectionsOut: connectionsOut(), busy: user + system });
  busySince = process.cpuUsage();
});
process.send(server.address().port);
