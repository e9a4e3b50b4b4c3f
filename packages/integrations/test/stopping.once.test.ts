import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { startPostgres } from '@mortise/test-helpers/postgres';
import { Client } from 'pg';
import { afterAll, beforeAll, describe, test } from 'vitest';
import { keepBusy, openEvents, openSocket, post } from './stopping/traffic.ts';

/** Each with whether it closes a server of its own, and gives a WebSocket the scope of its request. */
const ADAPTERS = [
  ['Express', false],
  ['Koa', false],
  ['Hono', false],
  ['Fetch', false],
  ['Fastify', true],
  ['NestJS on Express', true],
  ['NestJS on Fastify', true],
];

let postgres;
let schemas = 0;
beforeAll(async () => void (postgres = await startPostgres()));
afterAll(() => postgres?.stop());

async function createTable(onTestFinished) {
  const schema = `run_${schemas++}`;
  const url = `${postgres.url}?options=${encodeURIComponent(`-c search_path=${schema}`)}`;
  const client = new Client({ connectionString: url });
  await client.connect();
  onTestFinished(() => client.end());
  await client.query(`create schema ${schema}; create table entries (id text primary key)`);
  return { url, entries: async () => (await client.query('select id from entries')).rows.map(({ id }) => id).sort() };
}

function start(args, onTestFinished) {
  const child = spawn(process.execPath, [fileURLToPath(new URL('stopping/service.js', import.meta.url)), ...args]);
  onTestFinished(() => void child.kill('SIGKILL'));
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (text) => (stdout += text));
  child.stderr.on('data', (text) => (stderr += text));
  const ended = once(child, 'close').then(([code]) => ({ code, lines: stdout.trim().split('\n'), stderr }));
  async function said(pattern) {
    while (!pattern.test(stdout)) {
      const hasEnded = await Promise.race([once(child.stdout, 'data').then(() => false), ended]);
      if (hasEnded && !pattern.test(stdout)) throw new Error(`It ended without ${pattern}.\n${stdout}\n${stderr}`);
    }
    return pattern.exec(stdout);
  }
  return { child, said, ended };
}

/** Sends SIGTERM to a process under every kind of traffic, and gives all that was seen. */
async function stopUnderTraffic(adapter, { stopTimeout, hasStuckRequest }, { onTestFinished, annotate }) {
  const { url, entries } = await createTable(onTestFinished);
  const { child, said, ended } = start([adapter, url, String(stopTimeout)], onTestFinished);
  const [, port] = await said(/port (\d+)/);
  const [events, socket, later] = await Promise.all([
    openEvents(port),
    openSocket(port),
    post(port, '/later?id=later'),
  ]);
  const slow = post(port, '/slow?id=slow');
  const stuck = hasStuckRequest ? post(port, '/stuck?id=stuck') : undefined;
  await said(/slow begun/);
  if (stuck) await said(/stuck begun/);
  const { busy, answers } = keepBusy(port, 6);
  await busy;

  const signalled = performance.now();
  child.kill('SIGTERM');
  // The slow request goes on only once the stop has been seen to begin, and the follow-up only after that.
  await events.ended;
  child.stdin.write('answer\n');
  await (stuck ? slow : said(/server closed/));
  child.stdin.end('follow up\n');
  const exit = await ended;
  const took = Math.round(performance.now() - signalled);

  const all = [later, await slow, ...(await answers)];
  await annotate(`${all.length} requests, and ${took} ms from SIGTERM to the exit`);
  return {
    ...exit,
    took,
    unanswered: all.filter(({ status }) => !(status < 300)),
    expected: [...all.map(({ body }) => body), 'follow-up', `flush of ${all.length}`].sort(),
    entries: await entries(),
    events: await events.ended,
    socket: await socket.closed,
    stuck: await stuck,
  };
}

describe.each(ADAPTERS)('SIGTERM under traffic, on %s', (adapter, isFramework) => {
  const orderly = { unanswered: [], events: 'complete', socket: isFramework ? '1001 by the signal' : '1001' };
  const endings = ['events ended', 'socket ended', 'slow ended', 'later ended'];
  if (isFramework) endings.push('framework closed');

  test('loses no request and no write, flushes, and exits with 0 ahead of the deadline', async (context) => {
    const { expect } = context;
    const seen = await stopUnderTraffic(adapter, { stopTimeout: 60_000 }, context);
    expect(seen).toMatchObject({ ...orderly, code: 0, stderr: '', entries: seen.expected });
    expect(seen.lines).toEqual(expect.arrayContaining(endings));
    expect(seen.took).toBeLessThan(30_000);
  });

  test('rolls back a request that never ends, still flushes, names it and exits with 1', async (context) => {
    const { expect } = context;
    const seen = await stopUnderTraffic(adapter, { stopTimeout: 4000, hasStuckRequest: true }, context);
    expect(seen).toMatchObject({ ...orderly, code: 1, entries: seen.expected, stuck: { error: 'ECONNRESET' } });
    expect(seen.lines).toEqual(expect.arrayContaining([...endings, 'stuck failed']));
    expect(seen.stderr).toMatch(/\[aborted\][^]*Pending: .*POST \/stuck/);
  });
});
