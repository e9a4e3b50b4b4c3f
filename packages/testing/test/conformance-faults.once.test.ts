// Extensions with one mistake each, and the case that must find it.
import { singleton } from '@mortise/core';
import { defineDependency, defineLifestyle, defineProvider, hostOf, onDisposed } from '@mortise/core/extend';
import { childOf } from '@mortise/modules';
import { dependencyCases, lifestyleCases, providerCases } from '@mortise/testing/conformance';
import { expect, test } from 'vitest';

async function expectFound(cases, name, message) {
  const named = cases.filter((each) => each.name.startsWith(name));
  expect(named).toHaveLength(2);
  for (const { run } of named) await expect(run()).rejects.toThrow(message);
}

function remembered(map, key, make) {
  if (!map.has(key)) map.set(key, make());
  return map.get(key);
}

/** A lifestyle that lends each scope the place of the current version. It is right, unless a mistake is switched on. */
function versioned(mistakes = {}) {
  let version = 0;
  const states = new WeakMap();
  const release = (generation, container) => {
    const isInUse = generation.borrowers > 0 && !mistakes.disposesAtOnce;
    const isCurrent = generation.version === version && !mistakes.disposesTheCurrentOne;
    if (isInUse || isCurrent || mistakes.neverDisposes) return;
    generation.place.dispose().catch((error) => mistakes.swallows || hostOf(container).report(error));
  };
  const lifestyle = defineLifestyle({
    name: 'versioned',
    keep: 'scope',
    mayHold: ({ keep }) => mistakes.holdsAnything || keep === 'container',
    place(scope, places) {
      const state = remembered(states, mistakes.oneState ? states : places.container, () => ({ lent: new Map() }));
      if (!scope && mistakes.needsAScope) return undefined;
      if (!scope && !mistakes.ignoresFilling) return places.filling;
      if (state.lent.has(scope) && !mistakes.forgetsScopes) return state.lent.get(scope).place;
      if (state.current?.version !== version) {
        const previous = state.current;
        state.current = { version, place: places.open(), borrowers: 0 };
        if (previous && !mistakes.disposesOnlyAtAnEnd) release(previous, places.container);
      }
      const generation = state.current;
      if (!scope) return generation.place;
      const giveBack = () => void (generation.borrowers--, release(generation, places.container));
      generation.borrowers = mistakes.countsToOne ? 1 : generation.borrowers + 1;
      state.lent.set(scope, generation);
      if (mistakes.releasesEarly) scope.onEnd(giveBack);
      else onDisposed(scope, giveBack);
      return generation.place;
    },
  });
  return lifestyleCases(lifestyle, { childOf, advance: () => version++ });
}

test('without a mistake, that lifestyle passes', async () => {
  for (const { name, run } of versioned()) await expect(run(), name).resolves.toBeUndefined();
});

test.each([
  ['disposesAtOnce', 'an instance stays open', 'while a scope was using it'],
  ['ignoresFilling', 'an instance stays open', 'while a scope was using it'],
  ['ignoresFilling', 'an asynchronous instance stays open', 'while a scope was using it'],
  ['releasesEarly', 'an instance outlasts the disposers', 'before the disposers'],
  ['forgetsScopes', 'an instance is reused', 'several instances'],
  ['countsToOne', 'a scope that ends', 'while a scope was using it'],
  ['disposesTheCurrentOne', 'a scope that ends', 'has been disposed'],
  ['neverDisposes', 'it moves on', 'pile up'],
  ['disposesOnlyAtAnEnd', 'it moves on', 'pile up'],
  ['needsAScope', 'an instance stays open', 'return places.filling'],
  ['swallows', 'a disposer that fails', 'reached nobody'],
  ['holdsAnything', 'it holds a scoped service', 'lets it hold a scoped service'],
  ['oneState', 'a clone has', 'not a place of this container'],
  ['oneState', 'a child has', 'not a place of this container'],
])('a lifestyle that %s fails "%s"', (mistake, name, message) =>
  expectFound(versioned({ [mistake]: true }), name, message),
);

const lifestyleOf = (definition) => lifestyleCases(defineLifestyle({ name: 'faulty', ...definition }), { childOf });

test('a lifestyle that goes by the scope, and does not say so', () =>
  expectFound(lifestyleOf({ place: (scope) => scope }), 'an instance is reused', "Say keep: 'scope'"));

test('a lifestyle that never moves on', () =>
  expectFound(lifestyleCases(singleton, { childOf, advance() {} }), 'it moves on', 'no new instance'));

test('a cache that all services share', async () => {
  const shared = new Map();
  const cases = lifestyleOf({ cache: (create) => () => remembered(shared, 'only', create) });
  await expectFound(cases, 'each service gets', 'Two services were given one instance');
});

test('a cache that keeps a failure', async () => {
  function cache(create) {
    let outcome;
    return () => {
      try {
        outcome ??= { instance: create() };
      } catch (error) {
        outcome = { error };
      }
      if (outcome.error) throw outcome.error;
      return outcome.instance;
    };
  }
  await expectFound(lifestyleOf({ cache }), 'a failure reaches', 'A failure was kept');
});

function helperOf(create, more) {
  const dependencyOn = (key) =>
    defineDependency({
      name: 'faulty',
      plan(planner) {
        const target = planner.plan(key);
        const definition = { kind: 'faulty', label: 'faulty', deferred: [target], followsScope: true, ...more };
        return planner.node({ ...definition, create: (_, context) => create(context, target) });
      },
    });
  return dependencyCases(dependencyOn, { childOf, read: (get) => get() });
}

const unboxed = (context, target) => context.getAsync(target).then(({ value }) => value);

test('a dependency that keeps what it has resolved', async () => {
  const cases = helperOf((context, target) => {
    let kept;
    return () => (kept ??= unboxed(context, target));
  });
  await expectFound(cases, 'a singleton gives each ambient scope', "another's scoped service");
  await expectFound(cases, 'a failure reaches', 'A failure was kept');
});

test("a dependency that keeps its last consumer's context", async () => {
  let last;
  const cases = helperOf((context, target) => ((last = context), () => unboxed(last, target)));
  await expectFound(cases, 'each scope gets', "another's scoped service");
});

test('a dependency that does not list its key', () =>
  expectFound(
    helperOf((context, target) => () => unboxed(context, target)),
    'decorators and isolate',
    'List the key in parts',
  ));

test('a dependency that needs a scope, and does not say so', () =>
  expectFound(
    helperOf((context, target) => () => unboxed(context, target), { followsScope: false }),
    'a singleton gives each scope',
    'Say followsScope: true',
  ));

test('a dependency that hands out the box of getAsync', () =>
  expectFound(
    helperOf((context, target) => () => context.getAsync(target)),
    'it gives the registered service',
    'context.getAsync gives { value }',
  ));

test('a dependency that swallows a failure', () =>
  expectFound(
    helperOf((context, target) => () => unboxed(context, target).catch(() => undefined)),
    'a failure reaches',
    'did not reach the caller',
  ));

test('a dependency that goes around the graph, to a container that it has kept', async () => {
  let kept;
  const hidden = (key) =>
    defineDependency({ name: 'faulty', plan: (planner) => planner.constant('faulty', () => kept.get(key)) });
  const cases = dependencyCases(hidden, { childOf, read: (get) => get(), prepare: (container) => (kept = container) });
  await expectFound(cases, 'verification knows', 'no way from the consumer');
  await expectFound(cases, 'a clone gets', "each other's service");
  await expectFound(cases, 'a child gets', "each other's service");
});

const providerOf = (define) =>
  providerCases((key) => defineProvider({ kind: 'faulty', ...define(key) }), { childOf, read: (service) => service });

test('a provider that keeps its first instance', async () => {
  const cases = providerOf((key) => {
    let first;
    return { dependencies: [key], create: (service) => (first ??= service) };
  });
  await expectFound(cases, 'each scope gets', "another's scoped service");
  await expectFound(cases, 'a clone gets', "each other's service");
});

test('a provider that claims a proxy of its dependency', () =>
  expectFound(
    providerOf((key) => ({ dependencies: [key], create: (service) => new Proxy(service, {}) })),
    'each scope gets',
    'owned: false',
  ));
