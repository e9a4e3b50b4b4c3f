import { MortiseError, token, useAsyncFactory, useFactory } from '@mortise/core';
import { createContainer, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';
import { once } from './services.ts';

const [Root, First, Second, Pool] = ['Root', 'First', 'Second', 'Pool'].map((name) => token(name));

function wire() {
  const reported = [];
  return { container: createContainer({ onError: (error) => reported.push(error) }), reported };
}

test('a constructor that throws after its asynchronous dependency has arrived rejects with the path', async () => {
  const container = createContainer()
    .register(Pool, useAsyncFactory([], tick))
    .register(
      First,
      useFactory([Pool], () => expect.fail('no table')),
    )
    .register(Root, needs(First));
  const error = await rejection('construction-failed', container.getAsync(Root));
  expect([error.path, error.cause.message]).toEqual([['Root', 'First'], 'no table']);
});

test('one failure that reaches a consumer by two ways is not reported as well', async () => {
  const { container, reported } = wire();
  container
    .register(
      Pool,
      useAsyncFactory([], () => Promise.reject('down')),
      once,
    )
    .register(First, needs(Pool))
    .register(Second, needs(Pool))
    .register(Root, needs(First, Second));
  await rejection('construction-failed', container.getAsync(Root));
  await tick();
  expect(reported).toEqual([]);
});

test.each([
  ['disposed', []],
  ['aborted', ['aborted']],
  ['no-table', ['no-table']],
])('a later failure with the code %s is reported as %j', async (code, codes) => {
  const [{ container, reported }, second] = [wire(), gate()];
  container
    .register(
      First,
      useAsyncFactory([], () => Promise.reject('down')),
    )
    .register(
      Second,
      useAsyncFactory([], () => second.promise),
    )
    .register(Root, needs(First, Second));
  await rejection('construction-failed', container.getAsync(Root));
  second.fail(new MortiseError(code, 'It failed.'));
  await tick();
  expect(reported.map((error) => error.code)).toEqual(codes);
});

describe('an instance that arrives after the start was aborted', () => {
  async function arrive(instanceIn, options?) {
    const [{ container, reported }, arrival, deadline] = [wire(), gate(), new AbortController()];
    container.register(
      First,
      useFactory([], () => ({ [Symbol.dispose]: vi.fn() })),
      once,
    );
    container.register(
      Pool,
      useAsyncFactory([], () => arrival.promise),
      { ...once, ...options },
    );
    const starting = container.start({ signal: deadline.signal });
    deadline.abort();
    await rejection('aborted', starting);
    const instance = instanceIn(container);
    arrival.open(instance);
    await tick();
    return { instance, reported };
  }

  test('has the failure of its disposer reported, with its name', async () => {
    const { reported } = await arrive(() => ({ [Symbol.asyncDispose]: () => Promise.reject('stuck') }));
    expect(reported).toMatchObject([
      { code: 'disposal-failed', cause: { errors: ['stuck'] }, message: expect.stringContaining('Pool: stuck') },
    ]);
  });

  test.each([
    ['it opted out', () => ({ [Symbol.dispose]: vi.fn() }), { dispose: false }],
    ['another service owns it', (container) => container.get(First), {}],
  ])('is left alone if %s', async (_, instanceIn, options) => {
    const { instance, reported } = await arrive(instanceIn, options);
    expect([instance[Symbol.dispose].mock.calls, reported]).toEqual([[], []]);
  });
});

test('a failed start names the other failures of that moment and what is pending, after its own hints', async () => {
  const failing = (error) => useAsyncFactory([], () => Promise.reject(error));
  const container = createContainer()
    .register(First, failing(new MortiseError('no-table', 'No table.', { hints: ['Migrate first.'] })), once)
    .register(Second, failing('no queue'), once)
    .register(
      Pool,
      useAsyncFactory([], () => gate().promise),
      once,
    )
    .register(Root, needs(Pool), once);
  const { message } = await rejection('no-table', container.start());
  expect(message).toMatch(/^No table\.\n.*\n.*Migrate first\.\n.*Second threw: no queue\n.*pending: Pool, Root\.$/);

  const alone = createContainer().register(First, failing('down'), once);
  expect((await rejection('construction-failed', alone.start())).message).not.toContain('Hint');
});

test('an aborted start neither names nor gives up a creation that somebody else began', async () => {
  const [arrival, deadline] = [gate(), new AbortController()];
  const container = createContainer()
    .register(
      First,
      useAsyncFactory([], () => arrival.promise),
    )
    .register(
      Pool,
      useAsyncFactory([], () => gate().promise),
      once,
    );
  const [others, starting] = [container.getAsync(First), container.start({ signal: deadline.signal })];
  deadline.abort();
  expect((await rejection('aborted', starting)).pending).toEqual(['Pool']);
  arrival.open('first');
  expect(await others).toBe('first');
});
