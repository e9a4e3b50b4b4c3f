// One variant of one app on 127.0.0.1. It tells its parent its port, and then its counters after each command.
import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { Container, singleton } from '@mortise/core';
import { ambientScopes, scoped, useScopeValue } from '@mortise/lifestyles';
import { answerByHand, APPS } from './apps.js';
import { counts, Database, finishWaiting, respond, User, Work } from './work.js';

const [name, variant] = process.argv.slice(2);
const errors = [];

const container =
  variant === 'by hand'
    ? undefined
    : new Container({ onError: (error) => errors.push(error.message) })
        .register(User, useScopeValue())
        .register(Database, { lifestyle: singleton })
        .register(Work, { lifestyle: scoped });
const currentWork = variant === 'ambient scopes' ? () => container.get(Work) : undefined;
if (currentWork) container.use(ambientScopes(new AsyncLocalStorage()));
const answer = container ? (work, user, kind) => respond(work, user, kind, currentWork) : answerByHand;
const { server, close } = await APPS[name](container, answer);

async function shutDown() {
  setTimeout(finishWaiting, 50);
  if (close) return close();
  await once(server.close(), 'close');
  // A scope that has leaked makes this fail.
  await container?.dispose({ drain: true, signal: AbortSignal.timeout(10_000) });
}

/** What a finalizer holds is freed only by the collection after it has run. */
async function collect() {
  for (let count = 0; count < 3; count++) await delay(20).then(globalThis.gc);
}

let busySince = process.cpuUsage();
process.on('disconnect', () => process.exit());
process.on('message', async (command) => {
  const { user, system } = process.cpuUsage(busySince);
  if (command === 'shut down') await shutDown();
  // Not in every round, because a full collection also throws optimised code away.
  if (command === 'collect') await collect();
  process.send({ ...counts, errors, heap: process.memoryUsage().heapUsed, busy: user + system });
  busySince = process.cpuUsage();
});
process.send(server.address().port);
