import { AsyncLocalStorage } from 'node:async_hooks';
import { singleton, token, useAsyncFactory, useClass, useFactory, useValue } from '@mortise/core';
import { createContainer, failure, needs, rejection, tick } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

const [A, B, C] = ['A', 'B', 'C'].map(token);

const tracer = (name, log) => ({
  name,
  around({ phase, node }, proceed) {
    log.push(`${name}${phase} ${node.name}`);
    proceed((failure) => log.push(`${name}end ${node.name}${failure ? ` ${failure.error.message}` : ''}`));
  },
});

test('around sees each creation and disposal begin and end, asynchronous ones too', async () => {
  const log = [];
  const container = createContainer({ defaultLifestyle: singleton }).use(tracer('.', log)).register(C, useValue(1));
  container.register(A, useClass(Array, [B, C]), { dispose() {} });
  container.register(
    B,
    useAsyncFactory([], () => tick().then(() => log.push('made'))),
    { dispose: () => tick().then(() => log.push('closed')) },
  );
  await container.start();
  await container.dispose();
  expect(log.join()).toBe('.create B,made,.end B,.create A,.end A,.dispose A,.end A,.dispose B,closed,.end B');
});

test('it hears of failures, and the first extension is outermost', async () => {
  const log = [];
  const container = createContainer().use(tracer('1', log)).use(tracer('2', log));
  container
    .register(
      A,
      useFactory([], () => expect.fail('sync')),
    )
    .register(
      B,
      useAsyncFactory([], async () => expect.fail('async')),
    );
  failure('construction-failed', () => container.get(A));
  await rejection('construction-failed', container.getAsync(B));
  expect(log.join()).toBe('1create A,2create A,2end A sync,1end A sync,1create B,2create B,2end B async,1end B async');
});

test('the work runs in its context, and a promise that is the service is not awaited', async () => {
  const [store, promise] = [new AsyncLocalStorage(), new Promise(() => {})];
  const container = createContainer().use({
    name: 'spans',
    around: ({ node }, proceed) => store.run(node.name, proceed),
  });
  container
    .register(
      A,
      useAsyncFactory([], () => tick().then(() => store.getStore())),
    )
    .register(
      B,
      useFactory([], () => promise),
    );
  const [a, b] = await container.register(C, needs(A, B)).getAsync(C);
  expect([a, b === promise]).toEqual(['A', true]);
});

test.each([
  ['forgets to proceed', () => {}, 0],
  ['proceeds twice', (_, proceed) => (proceed(), proceed()), 0],
  ['throws', () => expect.fail('hook'), 1],
  ['throws at the end', (_, proceed) => proceed(() => expect.fail('hook')), 1],
])('one that %s changes no outcome', async (_, around, errors) => {
  let [made, reported] = [0, 0];
  const container = createContainer({ onError: () => reported++ }).use({ name: 'faulty', around });
  expect([
    container
      .register(
        A,
        useFactory([], () => ++made),
      )
      .get(A),
    made,
    reported,
  ]).toEqual([1, 1, errors]);
});
