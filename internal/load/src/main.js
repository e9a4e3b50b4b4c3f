// Sends 50,000 requests over 100 connections, a tenth of them aborted, to each variant of an app on 127.0.0.1.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';

const [ROUNDS, CONNECTIONS, PER_CONNECTION] = [10, 100, 50];
setTimeout(() => assert.fail('The load test took more than five minutes.'), 300_000).unref();

/** Plain sockets, because Node's HTTP client would be slower than the server. */
async function client(port, name) {
  let socket;
  for (let count = 1; count <= PER_CONNECTION; count++) {
    const user = `${name}-${count}`;
    const request = `GET / HTTP/1.1\r\nhost: localhost\r\nx-user: ${user}\r\n\r\n`;
    socket ??= connect(port, '127.0.0.1').setEncoding('latin1');
    await new Promise((resolve) => socket.write(request, resolve));
    if (count % 10 === 0) {
      socket.destroy();
      socket = undefined;
    } else {
      const [reply] = await once(socket, 'data');
      assert.ok(reply.endsWith(`\r\n\r\n${user}`), reply);
    }
  }
}

async function start(name) {
  const child = fork(new URL('server.js', import.meta.url), [name], { execArgv: ['--expose-gc'] });
  const [port] = await once(child, 'message');
  return { name, child, port, rounds: [] };
}

async function round({ child, port }) {
  const begin = performance.now();
  await Promise.all(Array.from({ length: CONNECTIONS }, (_, index) => client(port, index)));
  const seconds = (performance.now() - begin) / 1000;
  await delay(100);
  child.send('counters');
  return { ...(await once(child, 'message'))[0], rate: (CONNECTIONS * PER_CONNECTION) / seconds };
}

const variants = await Promise.all(['by hand', 'explicit scopes', 'ambient scopes'].map(start));
for (let count = 0; count < ROUNDS; count++) for (const variant of variants) variant.rounds.push(await round(variant));

const medianRate = ({ rounds }) => rounds.map(({ rate }) => rate).sort((a, b) => a - b)[ROUNDS >> 1];
console.log(
  '| App | Requests a second | Against by hand | Scopes opened, disposed | Crossed | Heap after 15,000 and 50,000 (MB) |',
);
console.log('| --- | --- | --- | --- | --- | --- |');
for (const variant of variants) {
  const { opened, disposed, crossed, heap } = variant.rounds.at(-1);
  const warmHeap = variant.rounds[2].heap;
  const share = `${Math.round((100 * medianRate(variant)) / medianRate(variants[0]))}%`;
  const heaps = [warmHeap, heap].map((bytes) => (bytes / 1e6).toFixed(1)).join(', ');
  console.log(
    `| ${[variant.name, Math.round(medianRate(variant)), share, `${opened}, ${disposed}`, crossed, heaps].join(' | ')} |`,
  );
  variant.child.disconnect();
  assert.deepEqual({ disposed, crossed, flat: heap - warmHeap < 1e6 }, { disposed: opened, crossed: 0, flat: true });
}
