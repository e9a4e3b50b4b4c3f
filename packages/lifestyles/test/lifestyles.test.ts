import { AsyncLocalStorage } from 'node:async_hooks';
import { lazy, singleton, token, transient, useAsyncFactory, useClass, useFactory, useValue } from '@mortise/core';
import { ambientScopes, currentScope, customLifestyle, enterScope, hybrid, perResolve } from '@mortise/lifestyles';
import { scoped, scopedOr, useScopeValue, withScope } from '@mortise/lifestyles';
import { clsHookedStore } from '@mortise/lifestyles/cls-hooked';
import { createContainer, failure, onlyFault, rejection, tick, needs } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

class Work {
  disposals = 0;
  [Symbol.dispose]() {
    this.disposals++;
  }
}
const [Holder, User] = [token('Holder'), token('User')];
const withWork = (lifestyle) => createContainer().register(Work, { lifestyle });

test('the default lifestyle can be picked from the implementation, and a stated one wins', () => {
  const container = createContainer({ defaultLifestyle: (type) => (type === Work ? singleton : transient) });
  container
    .register(Holder, useClass(Work, []))
    .register(Work, { lifestyle: transient })
    .register(User, needs(Work, Work));
  expect(container.get(Holder)).toBe(container.get(Holder));
  expect(new Set(container.get(User)).size).toBe(2);
});

describe('scoped', () => {
  test('is one instance for each scope, and never degrades outside one', () => {
    const container = withWork(scoped).register(Holder, needs(Work));
    const [a, b] = [container.createScope(), container.createScope()];
    expect(a.get(Holder)[0]).toBe(a.get(Work));
    expect(a.get(Work)).not.toBe(b.get(Work));
    expect(failure('no-scope', () => container.get(Holder)).path).toEqual(['Holder', 'Work']);
  });

  test('a factory that calls the container gets the same scope, unless it makes a singleton', () => {
    const container = withWork(scoped).register(
      Holder,
      useFactory([], () => container.get(Work)),
    );
    const scope = container
      .register(
        User,
        useFactory([], () => container.get(Work)),
        { lifestyle: singleton },
      )
      .createScope();
    expect(scope.get(Holder)).toBe(scope.get(Work));
    failure('no-scope', () => scope.get(User));
  });

  test('lazy stays with its scope, and can be given another of the same container', () => {
    const container = withWork(scoped);
    const [a, b] = [container.createScope(), container.createScope()];
    const later = a.get(lazy(Work));
    expect([later() === a.get(Work), later.in(b) === b.get(Work)]).toEqual([true, true]);
    expect(failure('invalid-registration', () => later.in(container.clone().createScope())).message).toContain(
      'another container',
    );
  });
});

test('per-resolve is shared within one call, also across awaits', async () => {
  const container = withWork(perResolve).register(
    User,
    useAsyncFactory([Work], async (work) => (await tick(), work)),
  );
  container.register(Holder, needs(Work, Work));
  const Both = token('Both');
  container.register(Both, needs(User, Holder));
  const [a, b] = await Promise.all([container.getAsync(Both), container.getAsync(Both)]);
  expect([new Set(a.flat()).size, new Set([...a, ...b].flat()).size]).toEqual([1, 2]);
  expect(new Set([...container.get(Holder), ...container.get(Holder)]).size).toBe(2);
});

describe('hybrid', () => {
  test('asks at every resolve, and each branch keeps its own instance', async () => {
    let inJob = true;
    const scope = withWork(hybrid(() => inJob, scoped, singleton)).createScope();
    const [own, shared, again] = [true, false, true].map((each) => ((inJob = each), scope.get(Work)));
    await scope.dispose();
    expect([own === again, own === shared, own.disposals, shared.disposals]).toEqual([true, false, 1, 0]);
  });

  test('identical branches share', () => {
    let flip = false;
    const container = withWork(hybrid(() => (flip = !flip), singleton, singleton));
    expect(container.get(Work)).toBe(container.get(Work));
  });

  test('scopedOr uses the scope when there is one', () => {
    const container = withWork(scopedOr(singleton)).register(Holder, needs(Work), { lifestyle: scopedOr(singleton) });
    const scope = container.createScope();
    expect([scope.get(Holder)[0] === scope.get(Work), container.get(Holder)[0] === container.get(Work)]).toEqual([
      true,
      true,
    ]);
    expect(scope.get(Work)).not.toBe(container.get(Work));
  });

  test('counts as its longest branch when consuming and its shortest when consumed', () => {
    onlyFault('lifestyle-mismatch', withWork(scoped).register(Holder, needs(Work), { lifestyle: scopedOr(singleton) }));
    onlyFault(
      'lifestyle-mismatch',
      withWork(scopedOr(singleton)).register(Holder, needs(Work), { lifestyle: singleton }),
    );
  });
});

describe('custom', () => {
  const twice = customLifestyle('twice', (create) => {
    let [uses, instance] = [0, undefined];
    return () => (uses++ % 2 ? instance : (instance = create()));
  });

  test('caches as it likes, with initializers and sharing between services', () => {
    const action = vi.fn();
    const container = withWork(twice).register(Holder, Work, { lifestyle: twice }).initialize(Work, action);
    const [a, b, c] = [Work, Holder, Work].map((key) => container.get(key));
    expect([a === b, b === c, action.mock.calls.length]).toEqual([true, false, 2]);
  });

  test('does not cache a rejection', async () => {
    const make = vi.fn(async () => 1).mockRejectedValueOnce(new Error('down'));
    const container = createContainer().register(User, useAsyncFactory([], make), { lifestyle: twice });
    await rejection('construction-failed', container.getAsync(User));
    expect(await container.getAsync(User)).toBe(1);
  });

  test('and hybrid may change their answer for an asynchronous service', async () => {
    let [made, flip] = [0, false];
    const counter = () => useAsyncFactory([], async () => ++made);
    const container = createContainer().register(User, counter(), { lifestyle: twice });
    container.register(Holder, counter(), { lifestyle: hybrid(() => (flip = !flip), singleton, transient) });
    const seen = [];
    for (const key of [User, User, User, Holder, Holder, Holder]) seen.push(await container.getAsync(key));
    expect(seen).toEqual([1, 1, 2, 3, 4, 3]);
  });

  test('may not hold something scoped', () => {
    onlyFault('lifestyle-mismatch', withWork(scoped).register(Holder, needs(Work), { lifestyle: twice }));
  });
});

describe('scope values', () => {
  const container = () => createContainer().register(User, useScopeValue()).register(Holder, needs(User));

  test.each([[new Work()], [undefined], [null], [0]])(
    'are injected as given, once, and not disposed: %#',
    async (given) => {
      const scope = container().createScope().set(User, given);
      expect(scope.get(Holder)[0]).toBe(given);
      failure('duplicate-registration', () => scope.set(User, 1));
      await scope.dispose();
      expect(given?.disposals ?? 0).toBe(0);
    },
  );

  test('must be set, and registered as such', () => {
    const scope = container().register(Work, useValue(1)).createScope();
    expect(failure('scope-value-missing', () => scope.get(Holder)).path).toEqual(['Holder', 'User']);
    expect(failure('scope-value-missing', () => scope.get(User)).message).toContain('User');
    failure('invalid-registration', () => scope.set(Work, 1));
    failure('not-registered', () => scope.set(token('Other'), 1));
  });
});

test('withScope disposes after a failure, and loses neither error', async () => {
  const [container, boom] = [withWork(scoped), new Error('boom')];
  let work;
  await expect(withScope(container, (scope) => ((work = scope.get(Work)), Promise.reject(boom)))).rejects.toBe(boom);
  expect(work.disposals).toBe(1);
  const both = withScope(container, (scope) => (scope.onEnd(() => Promise.reject('late')), Promise.reject(boom)));
  expect((await rejection('disposal-failed', both)).cause.errors).toEqual([boom, 'late']);
});

test('bad calls are refused', async () => {
  for (const call of [hybrid, scopedOr, customLifestyle, ambientScopes, enterScope, currentScope, clsHookedStore]) {
    expect(failure('invalid-registration', () => call(1)).message).toContain(call.name);
  }
  await rejection('invalid-registration', withScope(createContainer()));
  failure('no-scope', () => enterScope(createContainer().createScope(), () => {}));
});

test('a scope value that a registration shadows cannot be set', () => {
  const Name = token('Name');
  const container = createContainer().register(Name, useScopeValue(), { fallback: true }).register(Name, needs());
  failure('invalid-registration', () => container.createScope().set(Name, 'ignored'));
});

test('the advice for a captive dependency fits whether or not there are ambient scopes', () => {
  const captive = () => withWork(scoped).register(token('Holder'), needs(Work), { lifestyle: singleton });
  expect(onlyFault('lifestyle-mismatch', captive()).message).toContain('.in(scope)');
  expect(onlyFault('lifestyle-mismatch', captive().use(ambientScopes(new AsyncLocalStorage()))).message).toContain(
    'inside a scope',
  );
});
