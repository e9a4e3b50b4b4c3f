import { once } from 'node:events';
import { createServer } from 'node:http';
import { Application, manage, startApplication } from '@mortise/application';
import { all, append, appendFrom, arrayOf } from '@mortise/collections';
import { family, lazy, singleton, token, useAsyncFactory, useExisting, useFactory, useValue } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { scoped, scopeLevel, scopePool } from '@mortise/lifestyles';
import { childOf, defineModule, install } from '@mortise/modules';
import { createContainer, failure, gate, needs, onlyFault, rejection, tick } from '@mortise/test-helpers';
import { afterEach, describe, expect, test, vi } from 'vitest';

const [A, B, C, Between, Server] = ['A', 'B', 'C', 'Between', 'Server'].map(token);
const never = () => gate().promise;
const fails = (text) => () => Promise.reject(new Error(text));
const messagesOf = ({ errors }) => errors.map(({ message }) => message);

/** A container whose managed services note when their hooks have finished. */
function wire() {
  const [events, reported] = [[], []];
  const container = createContainer({ onError: (error) => reported.push(error) });
  const noting = (event, hook) => async (service, signal) => void (await hook?.(service, signal), events.push(event));
  const add = (key, dependencies = [], hooks = {}) => {
    container.register(key, needs(...dependencies), { lifestyle: singleton });
    const [start, stop] = [noting(`+${key.name}`, hooks.start), noting(`-${key.name}`, hooks.stop)];
    manage(container, key, { ...hooks, start, stop });
  };
  return { container, events, reported, add };
}

/** Lets a deadline pass without waiting for it. */
function pass(milliseconds) {
  return vi.advanceTimersByTimeAsync(milliseconds);
}
afterEach(() => void vi.useRealTimers());

describe('order', () => {
  test('follows what a service can reach, with ingress last, and is reversed to stop', async () => {
    const { container, events, add } = wire();
    add(Server, [], { ingress: true, stop: () => tick() });
    add(A, [Between], { stop: () => tick() });
    add(B, [lazy(C)], { start: () => tick() });
    add(C, [], { start: () => tick() });
    container.register(Between, needs(B), { lifestyle: singleton, dispose: () => events.push('disposed') });
    const application = await startApplication(container);
    expect(application.stop()).toBe(application[Symbol.asyncDispose]());
    await application.stop();
    expect(events.join(' ')).toBe('+C +B +A +Server -Server -A disposed -B -C');
  });

  test('of a long chain is found without comparing each service with every other', async () => {
    const { container, events, add } = wire();
    const keys = Array.from({ length: 10_000 }, (_, index) => token(String(index)));
    keys.forEach((key, index) => add(key, index + 1 < keys.length ? [lazy(keys[index + 1])] : []));
    add(Server, [], { ingress: true });
    await (await startApplication(container)).stop();
    const names = [...keys.map(({ name }) => name).reverse(), 'Server'];
    expect(events).toEqual([...names.map((name) => `+${name}`), ...names.reverse().map((name) => `-${name}`)]);
  });

  test('puts a whole lazy cycle after what any of it reaches, and before what reaches any of it', async () => {
    const { container, events, add } = wire();
    add(Server, [A]);
    add(A, [lazy(B)]);
    add(B, [A, C], { start: () => tick() });
    add(C, [], { start: () => tick() });
    await (await startApplication(container)).stop();
    expect(events.join(' ')).toBe('+C +A +B +Server -Server -B -A -C');
  });

  test('is no obstacle to reporting a cycle of direct dependencies', async () => {
    const { container, add } = wire();
    add(A, [B]);
    add(B, [A]);
    const { findings } = await rejection('verification-failed', startApplication(container));
    expect(findings).toMatchObject([{ code: 'cycle' }]);
  });

  test('lets independent services overlap', async () => {
    const { container, events, add } = wire();
    const [starting, stopping] = [gate(), gate()];
    add(A, [], { start: () => starting.promise, stop: () => stopping.open() });
    add(B, [], { start: () => starting.open(), stop: () => stopping.promise });
    await (await startApplication(container)).stop();
    expect(events).toHaveLength(4);
  });

  test('goes by the direct dependency in a lazy cycle, and looks through aliases', async () => {
    const { container, events, add } = wire();
    add(A, [Between]);
    container.register(B, needs(lazy(A)), { lifestyle: singleton });
    container.register(Between, useExisting(B)).register(C, useExisting(B));
    manage(container, C, { start: (c) => tick().then(() => events.push(c === container.get(B))) });
    await startApplication(container);
    expect(events).toEqual([true, '+A']);
  });

  test('lets open scopes and pools finish after ingress and before the rest', async () => {
    const { container, events, add } = wire();
    const [level, work] = [scopeLevel('tenant'), gate()];
    add(Server, [], { ingress: true });
    add(A);
    container.register(B, needs(A), { lifestyle: level, dispose: () => events.push('tenant') });
    const application = await startApplication(container);
    const request = scopePool(container, { level }).use('a', (scope) => work.promise.then(() => scope.get(B)));
    const stopped = application.stop();
    await tick();
    failure('disposed', () => container.createScope());
    work.open();
    await Promise.all([request, stopped]);
    expect(events.slice(2)).toEqual(['-Server', 'tenant', '-A']);
  });
});

describe('what can be managed', () => {
  test.each([all, arrayOf])('each element of a collection, through %o', async (view) => {
    class Mailer {
      static inject = [A];
    }
    const { container, events, add } = wire();
    add(A, [], { start: () => tick() });
    append(container, B, Mailer, { lifestyle: singleton });
    for (const name of ['x', 'y']) append(container, B, useValue(name));
    manage(container, view(B), { start: (worker) => events.push(worker) });
    const { services } = await (await startApplication(container)).health();
    expect([events, Object.keys(services)]).toEqual([
      ['x', 'y', '+A', expect.any(Mailer)],
      ['A', 'Mailer', 'B', 'B #2'],
    ]);
  });

  test("a family's member as it is decorated, and a module's private service", async () => {
    const [container, Queue, started] = [createContainer(), family('Queue'), []];
    const hooks = { start: (service) => started.push(service) };
    container.register(Queue, (key) => useValue(key.name));
    decorate(container, Queue, (key) => needs(Queue.of(key)), { lifestyle: singleton });
    manage(container, Queue.of(A), hooks);
    for (const name of ['one', 'two']) {
      install(
        container,
        defineModule(name, {}, (inside) => manage(inside.register(B, useValue(name)), B, hooks)),
      );
    }
    await startApplication(container);
    expect(started).toEqual([['A'], 'one', 'two']);
  });

  test('a clone has an application of its own, and a child leaves alone what it borrows', async () => {
    const { container, events, add } = wire();
    add(A);
    add(B, [C]);
    container.register(C, useValue(1));
    await (await startApplication(container.clone())).stop();
    expect(events.splice(0).sort()).toEqual(['+A', '+B', '-A', '-B']);
    await (await startApplication(childOf(container).register(C, useValue(2), { replace: true }))).stop();
    expect(events).toEqual(['+B', '-B']);
  });

  test.each([
    ['a transient', (container) => container.register(A, needs()) && A],
    [
      'an alias of something scoped',
      (c) => c.register(B, needs(), { lifestyle: scoped }).register(A, useExisting(B)) && A,
    ],
    ['a transient decorator', (c) => (decorate(c.register(A, useValue(1)), A, needs(A)), A)],
    ['a transient element', (container) => (append(container, A, needs()), all(A))],
    ['a sequence', (container) => (appendFrom(container, A, useValue([1])), all(A))],
    ['a lazy function', (container) => container.register(A, useValue(1)) && lazy(A)],
  ])('but not %s', (_name, register) => {
    const container = createContainer();
    manage(container, register(container), { start() {} });
    expect(onlyFault('not-singleton', container).message).toContain('lifestyle: singleton');
  });

  test('but not a key that is missing, nor a service that needs ingress to be running', () => {
    const empty = createContainer();
    manage(empty, A, { start() {} });
    onlyFault('not-registered', empty);
    const { container, add } = wire();
    add(Server, [], { ingress: true });
    add(A, [lazy(Server)]);
    add(B, [Server], { ingress: true });
    add(C, [Server]);
    expect(onlyFault('needs-ingress', container).message).toMatch(/^C depends on Server/);
  });
});

describe('a start that fails', () => {
  test('calls off the others, stops what had started, and leaves nothing open', async () => {
    const { container, events, add } = wire();
    const server = createServer();
    add(A, [], { start: () => once(server.listen(0, '127.0.0.1'), 'listening'), stop: () => server.close() });
    add(B, [A], { start: fails('no route') });
    add(C, [A], { start: (_, signal) => once(signal, 'abort').then(() => tick()) });
    add(Between, [A], { start: (_, signal) => once(new EventTarget(), 'never', { signal }) });
    add(Server, [], { ingress: true });
    const error = await rejection('start-failed', startApplication(container));
    expect([error.message, error.cause.message]).toEqual([expect.stringContaining('Starting B: no route'), 'no route']);
    expect([messagesOf(error), events.join(' ')]).toEqual([['no route'], '+A +C -C -A']);
    expect([server.listening, container.disposed]).toEqual([false, true]);
  });

  test('reports the failures of the clean-up with its own', async () => {
    const { container, add } = wire();
    add(A, [], { stop: fails('a') });
    add(B, [A], { start: fails('b') });
    add(C, [A], { start: fails('c') });
    expect(messagesOf(await rejection('start-failed', startApplication(container)))).toEqual(['b', 'c', 'a']);
  });

  test('in a factory stops what other factories opened, however late, and creates nothing more', async () => {
    const [container, stopped] = [createContainer(), []];
    const providers = [
      useValue('a'),
      useAsyncFactory([], () => tick(5).then(() => 'b')),
      useFactory([], () => JSON.parse('{')),
    ];
    [A, B, C].forEach((key, index) => container.register(key, providers[index], { lifestyle: singleton }));
    container.register(Between, needs(), { lifestyle: singleton });
    for (const key of [A, B, C, Between]) manage(container, key, { stop: (service) => stopped.push(service) });
    expect((await rejection('construction-failed', startApplication(container))).path).toEqual(['C']);
    expect([stopped, container.disposed]).toEqual([['a', 'b'], true]);
  });

  test('verification runs no hook', async () => {
    const { container, events, add } = wire();
    add(A, [B]);
    await rejection('verification-failed', startApplication(container));
    expect([events, container.disposed]).toEqual([[], true]);
  });

  test('by its deadline names who was pending, and stops that one if it ever arrives', async () => {
    vi.useFakeTimers();
    const { container, events, reported, add } = wire();
    const [slow, doomed] = [gate(), gate()];
    add(A);
    add(B, [A], { start: () => slow.promise });
    add(C, [A], { start: () => doomed.promise });
    const failing = rejection('aborted', startApplication(container));
    await pass(29_999);
    expect(events).toEqual(['+A']);
    await pass(1);
    const { pending, message } = await failing;
    expect([pending, message]).toEqual([['B', 'C'], expect.stringContaining('startTimeout of 30000 ms')]);
    slow.open();
    doomed.fail('late');
    await pass(0);
    expect([events.join(' '), vi.getTimerCount()]).toEqual(['+A -A +B -B', 0]);
    expect(reported).toMatchObject([{ code: 'stop-failed', cause: 'late' }]);
  });

  test('by its deadline names a factory that is stuck', async () => {
    const container = createContainer().register(A, useAsyncFactory([], never), { lifestyle: singleton });
    expect((await rejection('aborted', startApplication(container, { startTimeout: 1 }))).pending).toEqual(['A']);
    expect(container.disposed).toBe(true);
  });

  test('because of stop() waits for what had begun, and begins nothing more', async () => {
    const { container, events, add } = wire();
    let stopped;
    add(A, [Application], { start: ([application]) => ((stopped = application.stop()), tick()) });
    add(B, [A]);
    expect((await rejection('aborted', startApplication(container))).message).toContain('told to stop');
    await stopped;
    expect(events).toEqual(['+A', '-A']);
  });
});

describe('stopping', () => {
  test('runs every step, and reports all failures together', async () => {
    const { container, events, add } = wire();
    add(Server, [], { ingress: true, stop: fails('server') });
    add(A, [B], { stop: fails('a') });
    add(B);
    container.register(C, needs(), { lifestyle: singleton, dispose: fails('c') });
    const error = await rejection('stop-failed', (await startApplication(container)).stop());
    expect(messagesOf(error)).toEqual(['server', 'a', expect.stringContaining('C: c')]);
    expect([events.at(-1), container.disposed]).toEqual(['-B', true]);
  });

  test('at its deadline names what is stuck, and still runs the later steps', async () => {
    vi.useFakeTimers();
    const { container, events, add } = wire();
    let heard;
    add(A, [B], { stop: (_, signal) => ((heard = signal), never()) });
    add(B, [], { stop: fails('b') });
    container.register(C, needs(), { lifestyle: singleton, dispose: () => events.push('disposed') });
    const failing = rejection('aborted', (await startApplication(container)).stop());
    await pass(9_999);
    expect([heard.aborted, container.disposed]).toEqual([false, false]);
    await pass(1);
    const error = await failing;
    expect([error.pending, messagesOf(error), events.at(-1), heard.aborted]).toEqual([['A'], ['b'], 'disposed', true]);
  });

  test('at its deadline names open scopes and disposers', async () => {
    const { container, events, add } = wire();
    add(A);
    container.register(B, needs(), { lifestyle: singleton, dispose: never });
    const application = await startApplication(container, { stopTimeout: 1 });
    container.createScope();
    expect([(await rejection('aborted', application.stop())).pending, events]).toEqual([
      ['1 open scope', 'B'],
      ['+A', '-A'],
    ]);
  });
});

describe('bad input', () => {
  test('to manage changes nothing', async () => {
    const { container, events, add } = wire();
    add(A);
    failure('duplicate-registration', () => manage(container, A, { start: expect.fail }));
    for (const hooks of [undefined, {}, { ingress: true }, { start: 'connect' }, { stop() {}, ingress: 1 }])
      failure('invalid-registration', () => manage(container, B, hooks));
    await startApplication(container);
    failure('locked', () => manage(container, B, { start() {} }));
    expect(events).toEqual(['+A']);
  });

  test('to startApplication changes nothing, and neither does a second start', async () => {
    const container = createContainer();
    for (const stopTimeout of [0, -1, NaN, '5', 2 ** 31])
      await rejection('invalid-registration', startApplication(container, { stopTimeout }));
    const application = await startApplication(container.register(Map), { stopTimeout: Infinity });
    await rejection('invalid-registration', startApplication(container));
    expect(await application.health()).toEqual({ status: 'up', ready: true, services: {} });
  });

  test('a disposed container does not start, and one that manages nothing has no Application to inject', async () => {
    const container = createContainer().register(A, needs(Application));
    expect(onlyFault('not-registered', container).message).toContain('manage(');
    await container.dispose();
    await rejection('disposed', startApplication(container));
  });
});

test("a tenant's disposer that fails while the scopes drain fails the stop", async () => {
  const { container, events, reported, add } = wire();
  const tenant = scopeLevel('tenant');
  add(A);
  container.register(B, needs(), { lifestyle: tenant, dispose: fails('cannot close') });
  const tenants = scopePool(container, { level: tenant });
  const application = await startApplication(container);
  await tenants.use('idle', (scope) => scope.get(B));
  const leave = gate();
  const busy = tenants.use('busy', (scope) => (scope.get(B), leave.promise));
  const stopping = rejection('stop-failed', application.stop());
  await tick();
  leave.open();
  await busy;
  expect((await stopping).message).toMatch(/tenant "idle".*cannot close.*tenant "busy".*cannot close/s);
  expect([events, reported]).toEqual([['+A', '-A'], []]);
});
