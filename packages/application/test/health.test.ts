import { once } from 'node:events';
import { createServer } from 'node:http';
import { Application, manage, startApplication } from '@mortise/application';
import { token, useValue } from '@mortise/core';
import { createContainer, gate, tick } from '@mortise/test-helpers';
import { expect, onTestFinished, test } from 'vitest';

function withServices(hooksByName) {
  const container = createContainer();
  for (const [name, hooks] of Object.entries(hooksByName)) {
    const key = token(name);
    manage(container.register(key, useValue(name)), key, hooks);
  }
  return container;
}

test('an endpoint says who is down, answers though a check hangs, and is not ready at either end', async () => {
  const [started, stopped, signals] = [gate(), gate(), []];
  let isBroken = false;
  const container = withServices({
    Database: { start: () => started.promise, stop: () => stopped.promise, health: () => !isBroken },
    Mail: { health: () => (isBroken && Promise.reject(new Error('no route'))) || undefined },
    Search: { health: (_, signal) => (isBroken ? (signals.push(signal), gate().promise) : 'green') },
    Cache: { stop() {} },
  });
  const application = container.get(Application);
  const server = createServer(async (_request, response) => {
    const health = await application.health();
    response.writeHead(health.ready ? 200 : 503).end(JSON.stringify(health));
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  async function ask() {
    const response = await fetch(`http://127.0.0.1:${server.address().port}`);
    return { code: response.status, ...(await response.json()) };
  }

  const starting = startApplication(container, { healthTimeout: 20 });
  expect(await ask()).toMatchObject({
    code: 503,
    status: 'starting',
    services: { Database: { status: 'starting' }, Mail: { status: 'up' } },
  });
  started.open();
  expect(await starting).toBe(application);
  expect(await ask()).toMatchObject({ code: 200, status: 'up' });

  isBroken = true;
  expect(await ask()).toEqual({
    code: 503,
    status: 'down',
    ready: false,
    services: {
      Database: { status: 'down', error: 'Its health check returned false.' },
      Mail: { status: 'down', error: 'no route' },
      Search: { status: 'down', error: 'The healthTimeout of 20 ms has passed.' },
      Cache: { status: 'up' },
    },
  });

  const stopping = application.stop();
  expect(await ask()).toMatchObject({ code: 503, status: 'stopping' });
  stopped.open();
  await stopping;
  expect(await ask()).toMatchObject({ code: 503, status: 'stopped' });
  expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
});

test('checks run concurrently, and whatever one throws is an answer', async () => {
  const meeting = gate();
  const throwing = () => {
    meeting.open();
    throw Object.create(null);
  };
  const container = withServices({ First: { health: () => meeting.promise }, ['__proto__']: { health: throwing } });
  const { services } = await (await startApplication(container, { healthTimeout: Infinity })).health();
  expect(Object.entries(services).map(([name, { status }]) => `${name} ${status}`)).toEqual([
    'First up',
    '__proto__ down',
  ]);
});

test('an answer that was under way when stopping began is not ready', async () => {
  const check = gate();
  const application = await startApplication(withServices({ Database: { health: () => check.promise } }));
  const asking = application.health();
  await application.stop();
  check.open();
  expect(await asking).toMatchObject({ ready: false, status: 'stopped' });
});

test('an application whose container was disposed under it is not ready, and asks no service', async () => {
  const container = withServices({ Database: { health: () => expect.fail('asked') } });
  const application = await startApplication(container);
  await container.dispose();
  expect(await application.health()).toEqual({
    status: 'stopped',
    ready: false,
    services: { Database: { status: 'stopped' } },
  });
});

test('a check that is still running is shared, and is begun again only once it has ended', async () => {
  const checks = [];
  const container = withServices({ Pool: { health: () => checks[checks.push(gate()) - 1].promise } });
  await using application = await startApplication(container, { healthTimeout: 20 });
  const answers = [...(await Promise.all([application.health(), application.health()])), await application.health()];
  expect([answers.map(({ status }) => status), checks.length]).toEqual([['down', 'down', 'down'], 1]);

  checks[0].fail(new Error('too late to matter'));
  await tick();
  const later = application.health();
  checks[1].open();
  expect((await later).status).toBe('up');
});

test('a service that is not critical is listed as down, and leaves the application ready', async () => {
  const container = withServices({ Pool: { health: () => true }, Search: { health: () => false, critical: false } });
  await using application = await startApplication(container);
  const services = { Pool: { status: 'up' }, Search: { status: 'down' } };
  expect(await application.health()).toMatchObject({ status: 'up', ready: true, services });
});
