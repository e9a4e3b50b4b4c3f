import { singleton, token, useFactory, useValue } from '@mortise/core';
import { createRegistration, defineDependency, defineLifestyle, defineProvider, hostOf } from '@mortise/core/extend';
import { createContainer, failure, onlyFault } from '@mortise/test-helpers';
import { expect, test, vi } from 'vitest';

const [A, B] = ['A', 'B'].map(token);
const supplier = (name) => ({
  name,
  supply: vi.fn(({ service }) => createRegistration('supply', service, useValue(name))),
});

test('a supplier is asked once for an unregistered key, and two answers are ambiguous', () => {
  const first = supplier('first');
  const container = createContainer()
    .use(first)
    .use(first)
    .register(
      B,
      useFactory([A, A], (a) => a),
    );
  expect([container.get(B), container.get(A), first.supply.mock.calls.length]).toEqual(['first', 'first', 1]);
  onlyFault('ambiguous-registration', container.clone().use(supplier('second')));
  failure('duplicate-registration', () => container.clone().use(supplier('first')));
});

test('observers see creation and disposal, with state for each clone', async () => {
  const watcher = {
    name: 'watcher',
    setup: () => [],
    created: (node, _it, _scope, seen) => seen.push(`+${node.name}`),
    disposed: (node, _it, seen) => seen.push(`-${node.name}`),
  };
  const container = createContainer()
    .use(watcher)
    .register(
      A,
      useFactory([B], () => 1),
    )
    .register(
      B,
      useFactory([], () => 2),
      { lifestyle: singleton, dispose() {} },
    );
  const clone = container.clone();
  [A, A].forEach((key) => container.get(key));
  await container.dispose();
  expect([container, clone].map((each) => hostOf(each).stateOf(watcher))).toEqual([['+B', '+A', '+A', '-B'], []]);
});

test('a check yields findings, under the severities and suppressions in force', () => {
  const check = {
    name: 'check',
    check: (graph) => graph.nodes.map((node) => ({ code: 'odd', severity: 'warning', summary: 'Odd.', node })),
  };
  const container = createContainer()
    .use(check)
    .register(A, useValue(1))
    .register(B, useValue(2), { suppress: { odd: 'known' } });
  container.verify();
  expect(hostOf(container).inspect().findings).toEqual([
    { code: 'odd', severity: 'warning', message: 'Odd.\n  Path: A (value)', path: ['A'] },
  ]);
  onlyFault('odd', container.clone().use({ name: 'strict', failOnWarnings: true }));
  onlyFault('odd', container.clone().use({ name: 'raise', severity: () => 'error' }));
});

test('a change that fails halfway leaves the container as it was', () => {
  const container = createContainer().register(A, useValue(1));
  const extension = { name: 'half', setup: () => ({}) };
  const change = (_state, host) => host.container.register(B, useValue(2)).register(A, useValue(3));
  failure('duplicate-registration', () => hostOf(container).configure('half', extension, change));
  expect([container.has(B), hostOf(container).stateOf(extension), container.get(A)]).toEqual([false, undefined, 1]);
});

test('a required dependency is verified with the container, or at once if that is locked', () => {
  const [open, locked] = [createContainer(), createContainer()];
  hostOf(open).require(A);
  onlyFault('not-registered', open);
  locked.verify();
  failure('not-registered', () => hostOf(locked).require(A));
  locked.verify();
});

test('incomplete definitions are refused', () => {
  failure('invalid-registration', () => defineDependency({ name: 'x' }));
  failure('invalid-registration', () => defineProvider({ kind: 'x' }));
  failure('invalid-registration', () => defineLifestyle({ name: 'x' }));
  failure('invalid-registration', () => hostOf({}));
  failure('invalid-registration', () => createContainer().get(defineDependency({ name: 'x', plan: () => 1 })));
});

test('a context can tell whether a singleton exists, without making it', () => {
  const container = createContainer().register(Map, { lifestyle: singleton }).register(Set);
  const host = hostOf(container);
  const peek = (key) => host.context().peek(host.nodeOf(key));
  expect([peek(Map), peek(Map)]).toEqual([undefined, undefined]);
  const [map] = [container.get(Map), container.get(Set)];
  expect([peek(Map).value === map, peek(Set)]).toEqual([true, undefined]);
});

test('a helper that uses a context without asking for one is told how to', () => {
  const careless = defineDependency({
    name: 'careless',
    plan: (planner) => planner.node({ kind: 'careless', label: 'careless', create: (_args, context) => context.scope }),
  });
  const container = createContainer().register(
    A,
    useFactory([careless], (scope) => scope),
  );
  const error = failure('construction-failed', () => container.get(A));
  expect([error.path, error.cause instanceof TypeError]).toEqual([['A'], true]);
  expect(error.message).toContain('only if its node has deferred, reaches or contextual');
});

test('a copy of a node has its lists', () => {
  const node = hostOf(createContainer().register(A, useValue(1))).nodeOf(A);
  expect({ ...node }).toMatchObject({ dependencies: [], deferred: [], decisions: [] });
});

test('the path of a fault ends with the dependency that reported it', () => {
  const problem = { code: 'not-configured', summary: 'HOST is not configured.', fix: 'Configure it.' };
  const host = defineDependency({ name: 'configured(HOST)', plan: (planner) => planner.fault(problem) });
  const container = createContainer().register(A, useFactory([host], String));
  expect(failure('verification-failed', () => container.verify()).message).toContain(' → configured(HOST)');
});
