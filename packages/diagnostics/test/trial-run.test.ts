import { argument, factoryOf } from '@mortise/arguments';
import { singleton, token, useAsyncFactory, useClass, useFactory } from '@mortise/core';
import { trialRun } from '@mortise/diagnostics';
import { scoped, useScopeValue } from '@mortise/lifestyles';
import { createContainer, needs } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

const [A, B, C] = ['A', 'B', 'C'].map(token);

describe('trialRun', () => {
  test('reports each failing constructor once, disposes what it made, and leaves the container open', async () => {
    const [cause, events] = [new Error('no disk'), []];
    const resource = (name) =>
      useFactory([], () => (events.push(name), { [Symbol.dispose]: () => events.splice(events.indexOf(name), 1) }));
    const container = createContainer()
      .register(A, needs(B))
      .register(
        B,
        useAsyncFactory([], () => Promise.reject(cause)),
      );
    container
      .register(C, resource('transient'))
      .register(Set, resource('scoped'), { lifestyle: scoped })
      .register(WeakMap, resource('singleton'), { lifestyle: singleton });
    const findings = await trialRun(container);
    expect(findings.map(({ code, path, cause }) => [code, path, cause])).toEqual([
      ['construction-failed', ['A', 'B'], cause],
    ]);
    expect(events).toEqual([]);
    expect(container.register(Map).get(Map).size).toBe(0);
  });

  test('leaves out what needs a scope value or a run-time argument, and reports wiring faults instead of running', async () => {
    const built = vi.fn();
    class Report {
      constructor() {
        built();
      }
    }
    const container = createContainer()
      .register(A, useScopeValue())
      .register(Report, useClass(Report, [A]));
    container.register(B, needs(factoryOf(Report, [argument('year')])));
    expect([await trialRun(container), built.mock.calls]).toEqual([[], []]);
    expect(await trialRun(container.register(Set, needs(C)))).toMatchObject([{ code: 'not-registered' }]);
  });
});
