import { lazy, MortiseError, singleton, token, useAsyncFactory } from '@mortise/core';
import { beginStop, completeScope, hostOf, interruptScope, nestIn, onComplete, onStop } from '@mortise/core/extend';
import { reachableFrom, singletonsOf, statusOf, trackScopes, watchCompletion } from '@mortise/core/extend';
import { createContainer, failure, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

const [A, B, C] = ['A', 'B', 'C'].map(token);
const names = (nodes) => nodes.map(({ name }) => name).sort();

function nested() {
  const [outer, inner] = [createContainer(), createContainer()];
  nestIn(hostOf(inner), hostOf(outer));
  return { outer, inner };
}

describe('onStop', () => {
  test.each([
    ['beginStop', (container) => beginStop(hostOf(container))],
    ['dispose', (container) => container.dispose({ drain: true })],
  ])('hears of %s once, around it too, and at once if it comes late', async (_name, stop) => {
    const { outer, inner } = nested();
    const [early, removed, late] = [vi.fn(), vi.fn(), vi.fn()];
    onStop(hostOf(inner), early);
    onStop(hostOf(inner), removed)();
    expect(early).not.toHaveBeenCalled();
    await stop(outer);
    await stop(inner);
    onStop(hostOf(inner), late);
    expect([early, removed, late].map(({ mock }) => mock.calls.length)).toEqual([1, 0, 1]);
  });

  test('does not hear of an inner container, nor of a drain, and beginStop refuses nothing', async () => {
    const { outer, inner } = nested();
    const listener = vi.fn();
    onStop(hostOf(outer), listener);
    beginStop(hostOf(inner));
    await hostOf(outer).drain();
    expect([listener.mock.calls, inner.createScope().disposed]).toEqual([[], false]);
  });
});

test('trackScopes lists the top-level scopes, and waits for those that are open without refusing more', async () => {
  const { outer, inner } = nested();
  const scopes = trackScopes(hostOf(outer));
  const [idle, own, nestedOne] = [outer.createScope(), outer.createScope(), inner.createScope()];
  own.createScope();
  hostOf(outer).attach({ dispose: async () => {}, disposeSync() {}, drain: () => idle.disposeSync() });
  expect(scopes.list().map((scope) => [idle, own, nestedOne].indexOf(scope))).toEqual([0, 1, 2]);

  const finished = vi.fn();
  void scopes.finish().then(finished);
  const later = outer.createScope();
  await own.dispose();
  await tick();
  expect(finished).not.toHaveBeenCalled();
  await nestedOne.dispose();
  await tick();
  expect([finished.mock.calls.length, scopes.list().length, scopes.list()[0] === later]).toEqual([1, 1, true]);
});

describe('interruptScope', () => {
  const error = new MortiseError('aborted', 'No more time.');

  test('completes the scopes as failed, innermost first, and tells whoever completes them later', async () => {
    const outer = createContainer().createScope();
    const [inner, unheard] = [outer.createScope(), outer.createScope()];
    const heard = [];
    onComplete(outer, (status) => heard.push(['outer', status.error]));
    onComplete(inner, (status) => heard.push(['inner', status.error]));
    expect(interruptScope(outer, error).map((scope) => [outer, inner, unheard].indexOf(scope) > 0)).toEqual([
      true,
      true,
      false,
    ]);
    expect(heard).toEqual([
      ['inner', error],
      ['outer', error],
    ]);
    for (const scope of [outer, inner, unheard]) {
      expect([statusOf(scope).signal.reason, scope.disposed]).toEqual([error, false]);
      await expect(completeScope(scope)).rejects.toBe(error);
    }
  });

  test.each([
    ['has begun to complete', (scope) => (onComplete(scope, () => tick()), completeScope(scope))],
    ['its watcher completes', (scope) => watchCompletion(scope, () => completeScope(scope))],
  ])('only fires the signal of a scope that %s', async (_name, prepare) => {
    const scope = createContainer().createScope();
    prepare(scope);
    interruptScope(scope, error);
    await completeScope(scope);
    expect([statusOf(scope).failed, statusOf(scope).signal.aborted]).toEqual([false, true]);
  });
});

describe('singletonsOf', () => {
  function wire(options = {}) {
    const disposed = [];
    const container = createContainer({ defaultLifestyle: singleton });
    const add = (key, ...dependencies) =>
      container.register(key, needs(...dependencies), { dispose: () => disposed.push(key.name), ...options });
    add(A, B, lazy(C));
    add(B);
    add(C);
    const host = hostOf(container);
    return { container, disposed, singletons: singletonsOf(host), node: (key) => host.nodeOf(key) };
  }

  test('creates some, with what they depend on', async () => {
    const { singletons, node } = wire();
    expect(names(singletons.planned())).toEqual(['A', 'B', 'C']);
    expect(names(reachableFrom(node(A)).flatMap(reachableFrom))).toEqual(['C']);
    await singletons.create([node(A)]);
    expect(names(singletons.owned())).toEqual(['A', 'B']);
  });

  test('disposes some, consumers first, and hands them out no more', async () => {
    const { container, disposed, singletons, node } = wire();
    const [, , kept] = [A, A, B].map((key) => container.get(key));
    container.get(C);
    await singletons.dispose([node(C), node(A)]);
    expect(disposed).toEqual(['A', 'C']);
    failure('disposed', () => container.get(A));
    await rejection('disposed', container.createScope().getAsync(C));
    expect(container.get(B)).toBe(kept);
    await container.dispose();
    expect(disposed).toEqual(['A', 'C', 'B']);
  });

  test('gives up on a disposer when the signal fires', async () => {
    const { container, singletons, node } = wire({ dispose: () => gate().promise });
    container.get(C);
    const disposal = singletons.dispose([node(C)], { signal: AbortSignal.timeout(1) });
    expect((await rejection('aborted', disposal)).pending).toEqual(['C']);
  });

  test('waits for creations in flight, even those that fail', async () => {
    const made = gate();
    const slow = useAsyncFactory([], () => made.promise);
    const container = createContainer().register(A, slow, { lifestyle: singleton });
    const [failed, settled] = [container.getAsync(A).catch(() => {}), vi.fn()];
    void singletonsOf(hostOf(container)).settled().then(settled);
    await tick();
    expect(settled).not.toHaveBeenCalled();
    made.fail(new Error('no'));
    await Promise.all([failed, tick()]);
    expect(settled).toHaveBeenCalled();
  });
});
