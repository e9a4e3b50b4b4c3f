import { AsyncLocalStorage } from 'node:async_hooks';
import { lazy, singleton, token, transient, useFactory } from '@mortise/core';
import { ambientScopes, perResolve, scoped, withScope } from '@mortise/lifestyles';
import { createContainer, failure, needs } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

const [A, B, C] = ['A', 'B', 'C'].map(token);

describe('the first direct resolve of a key acts like any later one', () => {
  test.each([transient, singleton])('a $name that asks for itself is a cycle, and runs once', (lifestyle) => {
    const container = createContainer();
    const make = vi.fn(() => container.get(A));
    container.register(A, useFactory([], make), { lifestyle });
    for (const runs of [1, 2, 3]) {
      expect(failure('cycle', () => container.get(A)).path).toEqual(['A', 'A']);
      expect(make).toHaveBeenCalledTimes(runs);
    }
  });

  test('so is one that comes back through another first resolve, or a lazy function', () => {
    const container = createContainer();
    const make = vi.fn(() => container.get(B));
    container.register(A, useFactory([], make)).register(
      B,
      useFactory([lazy(A)], (a) => a()),
    );
    expect(failure('cycle', () => container.get(A)).path).toEqual(['A', 'B', 'A']);
    expect(make).toHaveBeenCalledOnce();
  });

  test('a singleton that has failed is tried again, and kept even if it is undefined', () => {
    const make = vi.fn().mockImplementationOnce(() => expect.fail('not yet'));
    const container = createContainer().register(A, useFactory([], make), { lifestyle: singleton });
    failure('construction-failed', () => container.get(A));
    expect([container.get(A), container.get(A), make.mock.calls.length]).toEqual([undefined, undefined, 2]);
  });

  test('what lasts for the call ends with it', () => {
    const container = createContainer().register(C, needs(), { lifestyle: perResolve });
    container.register(A, needs(C, C)).register(B, needs(C));
    const [[first, second], [third]] = [container.get(A), container.get(B)];
    expect([first === second, first === third]).toEqual([true, false]);
  });

  test('it has the ambient scope, or that of the resolve round it', async () => {
    const container = createContainer().use(ambientScopes(new AsyncLocalStorage()));
    container.register(A, needs(), { lifestyle: scoped }).register(B, needs(), { lifestyle: scoped });
    container.register(
      C,
      useFactory([], () => container.get(B)),
    );
    await withScope(container, (scope) => expect(container.get(A)).toBe(scope.get(A)));
    const scope = container.createScope();
    expect(scope.get(C)).toBe(scope.get(B));
  });
});

test('a first resolve that has been through a scope meanwhile is still guarded, and free again afterwards', () => {
  const container = createContainer();
  const steps = [() => (container.createScope().get(A), container.get(A)), () => 'in a scope'];
  container.register(
    A,
    useFactory([], () => steps.shift()?.() ?? 'later'),
  );
  failure('cycle', () => container.get(A));
  expect(container.get(A)).toBe('later');
});
