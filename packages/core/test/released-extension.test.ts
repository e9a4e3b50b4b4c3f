// What extensions written against the released `@mortise/core/extend` rely on.
import {
  lazy,
  singleton,
  token,
  transient,
  useAsyncFactory,
  useClass,
  useExisting,
  useFactory,
  useValue,
} from '@mortise/core';
import {
  createRegistration,
  defineDependency,
  defineLifestyle,
  hostOf,
  hostOfScope,
  mayKeep,
  sameLifestyle,
} from '@mortise/core/extend';
import { createContainer, failure, faultsOf, gate, needs, onlyFault, rejection } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

const [A, B, C, D] = ['A', 'B', 'C', 'D'].map(token);
const KEEPS = ['never', 'resolve', 'scope', 'container'];
const kept = (keep, name = `own-${keep}`) => defineLifestyle({ name, keep });
const inScope = kept('scope');
const either = (choose, ...branches) => defineLifestyle({ name: 'either', branches, choose });
const planned = (plan) => defineDependency({ name: 'planned', plan });
const names = (nodes) => nodes.map(({ name }) => name);

/** Yields `{ id: 1 }`, `{ id: 2 }`, ... */
function numbered(use = useFactory) {
  let id = 0;
  return use([], use === useFactory ? () => ({ id: ++id }) : async () => ({ id: ++id }));
}

/** Keeps one instance for each value of `slot()`. */
function cachedBy(slot = () => 0) {
  const cache = (create) => {
    const slots = new Map();
    return () => slots.get(slot()) ?? slots.set(slot(), create()).get(slot());
  };
  return defineLifestyle({ name: 'cached', cache });
}

/** An ambient scope for synchronous calls. */
const stacked = {
  name: 'stacked',
  setup: () => [],
  ambient: (_host, stack) => ({
    current: () => stack.at(-1),
    run(scope, action) {
      stack.push(scope);
      try {
        return action();
      } finally {
        stack.pop();
      }
    },
  }),
};

describe('a lifestyle with keep', () => {
  describe.each([
    ['get', useFactory],
    ['getAsync', useAsyncFactory],
  ])('under %s', (verb, use) => {
    test.each([
      ['never', [1, 2, 3, 4, 5, 6]],
      ['resolve', [1, 1, 2, 2, 3, 3]],
      ['scope', [1, 1, 1, 1, 2, 2]],
      ['container', [1, 1, 1, 1, 1, 1]],
    ])('%s shares by its keep, whatever its name', async (keep, expected) => {
      const container = createContainer()
        .register(A, numbered(use), { lifestyle: kept(keep) })
        .register(B, needs(A, A));
      const [first, second] = [container.createScope(), container.createScope()];
      const made = [await first[verb](B), await first[verb](B), await second[verb](B)];
      expect(made.flat().map(({ id }) => id)).toEqual(expected);
    });
  });

  test('the name of a built-in lifestyle means nothing', () => {
    const container = createContainer().register(A, numbered(), { lifestyle: kept('never', 'singleton') });
    expect([container.get(A).id, container.get(A).id]).toEqual([1, 2]);
  });

  test('the scope or the container that keeps an instance disposes it', async () => {
    const log = [];
    const container = createContainer()
      .register(A, numbered(), { lifestyle: kept('container'), dispose: () => log.push('A') })
      .register(B, needs(A), { lifestyle: inScope, dispose: () => log.push('B') });
    const scope = container.createScope();
    scope.get(B);
    await scope.dispose();
    expect(log).toEqual(['B']);
    await container.dispose();
    expect(log).toEqual(['B', 'A']);
  });

  test('scope needs a scope', () => {
    failure('no-scope', () => createContainer().register(A, numbered(), { lifestyle: inScope }).get(A));
  });

  test.each(['never', 'resolve', 'scope'])('container may not hold %s', (keep) => {
    const container = createContainer()
      .register(A, numbered(), { lifestyle: kept(keep) })
      .register(B, needs(A), { lifestyle: kept('container') });
    expect(onlyFault('lifestyle-mismatch', container).message).toContain(`own-${keep}`);
  });
});

describe('a lifestyle with cache', () => {
  test('is set up once for each component, and sees the real instances of a synchronous one', () => {
    const cache = vi.fn((create) => {
      let instance;
      return () => (instance === undefined || instance.stale ? (instance = create()) : instance);
    });
    const lifestyle = defineLifestyle({ name: 'fresh', cache });
    const container = createContainer()
      .register(A, numbered(), { lifestyle })
      .register(B, numbered(), { lifestyle })
      .register(C, needs(A, B));
    const [a, b] = container.get(C);
    expect(a).not.toBe(b);
    expect(container.createScope().get(A)).toBe(a);
    a.stale = true;
    expect(container.get(C)).toEqual([{ id: 2 }, { id: 1 }]);
    expect(cache).toHaveBeenCalledTimes(2);
  });

  test('shares an asynchronous creation between the callers of one slot', async () => {
    let [slot, count] = ['x', 0];
    const ready = gate();
    const make = async () => (await ready.promise, { id: ++count });
    const container = createContainer().register(A, useAsyncFactory([], make), { lifestyle: cachedBy(() => slot) });
    const both = Promise.all([container.getAsync(A), container.getAsync(A)]);
    ready.open();
    const [first, second] = await both;
    expect(second).toBe(first);
    slot = 'y';
    expect(await container.getAsync(A)).toEqual({ id: 2 });
    slot = 'x';
    expect(await container.getAsync(A)).toBe(first);
  });

  test('tries a failed asynchronous creation again', async () => {
    const make = vi.fn().mockRejectedValueOnce(new Error('down')).mockResolvedValue('up');
    const container = createContainer().register(A, useAsyncFactory([], make), { lifestyle: cachedBy() });
    await expect(container.getAsync(A)).rejects.toThrow('down');
    expect([await container.getAsync(A), await container.getAsync(A), make.mock.calls.length]).toEqual(['up', 'up', 2]);
  });

  test('is disposed by the container, and only with the dispose option', async () => {
    const [own, given] = [vi.fn(), vi.fn()];
    const container = createContainer()
      .register(
        A,
        useFactory([], () => ({ [Symbol.dispose]: own })),
        { lifestyle: cachedBy() },
      )
      .register(B, needs(), { lifestyle: cachedBy(), dispose: given });
    const scope = container.createScope();
    scope.get(A);
    scope.get(B);
    await scope.dispose();
    expect(given).not.toHaveBeenCalled();
    await container.dispose();
    expect([own.mock.calls.length, given.mock.calls.length]).toEqual([0, 1]);
  });

  test('holds like a singleton, and is held like a transient', () => {
    const holding = (outer, inner) =>
      createContainer().register(A, needs(B), { lifestyle: outer }).register(B, needs(), { lifestyle: inner });
    onlyFault('lifestyle-mismatch', holding(cachedBy(), inScope));
    onlyFault('lifestyle-mismatch', holding(singleton, cachedBy()));
    expect(holding(cachedBy(), singleton).get(A)).toEqual([[]]);
  });
});

describe('a lifestyle with branches', () => {
  test.each(['scope', 'container'])('two nested branches that keep in the %s have their own instances', (keep) => {
    const [left, right] = [kept(keep, 'left'), kept(keep, 'right')];
    let side;
    const inner = either(() => side, left, right);
    const lifestyle = either(() => (side ? inner : transient), inner, transient);
    const scope = createContainer().register(A, numbered(), { lifestyle }).register(B, needs(A)).createScope();
    const ids = [left, right, undefined, left, undefined, right].map((each) => ((side = each), scope.get(B)[0].id));
    expect(ids).toEqual([1, 2, 3, 1, 4, 2]);
  });

  test('branches of one name and keep share, and one with a cache keeps its own, asynchronously too', async () => {
    const branches = [kept('container'), kept('container'), cachedBy()];
    let index;
    const lifestyle = either(() => branches[index], ...branches);
    const container = createContainer().register(A, numbered(useAsyncFactory), { lifestyle });
    const ids = [];
    for (index of [0, 1, 2, 0, 2]) ids.push((await container.getAsync(A)).id);
    expect(ids).toEqual([1, 1, 2, 1, 2]);
  });

  test('choose is given the scope of each resolve', () => {
    const choose = vi.fn((scope) => (scope ? inScope : singleton));
    const container = createContainer().register(A, numbered(), { lifestyle: either(choose, inScope, singleton) });
    const scope = container.createScope();
    expect([container, scope, container, scope].map((each) => each.get(A).id)).toEqual([1, 2, 1, 2]);
    expect(choose.mock.calls.map(([given]) => given && given === scope)).toEqual([undefined, true, undefined, true]);
  });

  test('choose must return a branch', () => {
    const container = createContainer().register(A, numbered(), { lifestyle: either(() => singleton, transient) });
    failure('invalid-registration', () => container.get(A));
  });
});

describe('reading a lifestyle', () => {
  const custom = cachedBy();
  const inner = either(() => custom, custom, inScope);
  const outer = either(() => inner, inner, singleton);

  test('name, keep and branches', () => {
    const plain = [transient, singleton, custom, ...KEEPS.map((keep) => kept(keep))];
    expect(plain.map(({ name, keep, branches }) => [name, keep, branches])).toEqual([
      ['transient', 'never', []],
      ['singleton', 'container', []],
      ['cached', 'custom', []],
      ...KEEPS.map((keep) => [`own-${keep}`, keep, []]),
    ]);
    expect([outer.name, outer.keep, outer.branches]).toEqual(['either', 'branch', [inner, singleton]]);
    expect(outer.branches[0]).toBe(inner);
  });

  test('mayKeep looks through every branch', () => {
    const placesOf = (lifestyle) => [...KEEPS, 'custom', 'branch'].filter((place) => mayKeep(lifestyle, place));
    expect(KEEPS.map((keep) => placesOf(kept(keep)))).toEqual(KEEPS.map((keep) => [keep]));
    expect([undefined, custom, outer].map(placesOf)).toEqual([
      [],
      ['custom'],
      ['scope', 'container', 'custom', 'branch'],
    ]);
    expect([mayKeep(inScope, 'never', 'scope'), mayKeep(inScope, 'never', 'resolve')]).toEqual([true, false]);
  });

  test.each([
    ['one name and keep', inScope, kept('scope'), true],
    ['a copy of singleton', singleton, kept('container', 'singleton'), true],
    ['two names', inScope, kept('scope', 'other'), false],
    ['two keeps', kept('scope', 'one'), kept('resolve', 'one'), false],
    ['one cache', custom, custom, true],
    ['two caches', custom, cachedBy(), false],
    ['two with branches', inner, outer, false],
    ['none twice', undefined, undefined, true],
    ['one and none', transient, undefined, false],
  ])('sameLifestyle of %s', (_case, a, b, same) => {
    expect([sameLifestyle(a, b), sameLifestyle(b, a)]).toEqual([same, same]);
  });
});

describe('hooks', () => {
  const state = { of: 'the extension' };
  const extended = (hooks) => createContainer().use({ name: 'hooks', setup: () => state, ...hooks });

  test('setup may register, and runs again for a clone', () => {
    const setup = (host) => (host.container.register(A, useValue('a')), { host });
    const container = extended({ setup });
    const clone = container.clone();
    for (const each of [container, clone]) expect(hostOf(each).stateOf({ name: 'hooks' }).host).toBe(hostOf(each));
    expect(clone.get(A)).toBe('a');
  });

  test('wrap is called once for each service, and its node is used instead', () => {
    const wrap = vi.fn((node, planner) =>
      node.service === A
        ? planner.node({ kind: 'loud', label: 'loud', dependencies: [node], create: ([a]) => `${a}!` })
        : node,
    );
    const container = extended({ wrap }).register(A, useValue('a')).register(B, needs(A, A));
    expect([container.get(B), container.get(A)]).toEqual([['a!', 'a!'], 'a!']);
    expect(wrap.mock.calls.map(([node, , given]) => [node.name, given]).sort()).toEqual([
      ['A', state],
      ['B', state],
    ]);
  });

  test('supply is told of the request, only when no registration applies', () => {
    const supply = vi.fn(({ service }) => createRegistration('supply', service, useValue('supplied')));
    expect(extended({ supply }).register(B, needs(C, A)).register(C, useValue('c')).get(B)).toEqual(['c', 'supplied']);
    expect(supply).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ service: A, args: [] }), state);
  });

  test('roots are verified, and hint adds to not-registered', () => {
    const container = extended({
      roots: (planner) => [planner.plan(A)],
      hint: (key, { of }) => `Ask ${of} for ${key.name}.`,
    });
    expect(onlyFault('not-registered', container).message).toContain('Ask the extension for A.');
  });

  test('check gets the graph, and its findings get a path', () => {
    const check = (graph, { of }) => [
      { code: 'odd', severity: 'error', summary: of, node: graph.nodes.find(({ service }) => service === B) },
    ];
    const fault = onlyFault('odd', extended({ check }).register(A, needs(B)).register(B, needs()));
    expect(fault).toMatchObject({ path: ['A', 'B'], message: expect.stringContaining('the extension') });
  });

  test('severity and failOnWarnings decide what fails, but cannot excuse a graph that cannot run', () => {
    const check = () => ['raised', 'dropped', 'left'].map((code) => ({ code, severity: 'warning', summary: code }));
    const severity = (code, given) => (given === state ? { raised: 'error', dropped: 'off' }[code] : undefined);
    onlyFault('raised', extended({ check, severity }));
    expect(faultsOf(extended({ check, severity, failOnWarnings: true })).map(({ code }) => code)).toEqual([
      'raised',
      'left',
    ]);
    onlyFault('not-registered', extended({ severity: () => 'off' }).register(A, needs(B)));
  });

  test('created follows the initializers and names the scope, and disposed follows the disposer', async () => {
    const log = [];
    const container = extended({
      created: (node, { id }, where, given) => log.push(['created', node.name, id, where && where === scope, given]),
      disposed: (node, { id }, given) => log.push(['disposed', node.name, id, given]),
    })
      .register(A, numbered(useAsyncFactory), { lifestyle: inScope, dispose: async () => log.push(await 'disposer') })
      .register(B, numbered(), { lifestyle: singleton })
      .initialize(A, () => void log.push('initializer'));
    const scope = container.createScope();
    for (const key of [A, A, B, B]) await scope.getAsync(key);
    await scope.dispose();
    expect(log).toEqual([
      'initializer',
      ['created', 'A', 1, true, state],
      ['created', 'B', 1, undefined, state],
      'disposer',
      ['disposed', 'A', 1, state],
    ]);
  });

  test('ambient gives container.get its scope, and singletons are built outside it', () => {
    const container = createContainer().use(stacked);
    const host = hostOf(container);
    container.register(A, numbered(), { lifestyle: inScope }).register(
      B,
      useFactory([], () => [host.activeScope()]),
      { lifestyle: singleton },
    );
    const scope = container.createScope();
    expect([host.hasAmbientScopes, host.activeScope()]).toEqual([true, undefined]);
    host.runInScope(scope, () => {
      expect(host.activeScope()).toBe(scope);
      expect(host.context().scope).toBe(scope);
      expect(container.get(A)).toBe(scope.get(A));
      expect(container.get(B)).toEqual([undefined]);
      failure('no-scope', () => host.runInScope(undefined, () => container.get(A)));
    });
  });
});

describe('GraphNode', () => {
  test('of a class', () => {
    class Service {}
    const options = { lifestyle: inScope, dispose: () => {}, suppress: { odd: 'It is meant.' } };
    const host = hostOf(
      createContainer()
        .register(A, useClass(Service, [C, B]), options)
        .register(B, needs())
        .register(C, needs()),
    );
    const node = host.nodeOf(A);
    expect(node).toMatchObject({ kind: 'class', name: 'A', label: 'Service', async: false, scoped: true });
    expect([node.implementation, node.dispose, node.suppress]).toEqual([Service, options.dispose, options.suppress]);
    expect([names(node.dependencies), node.deferred, node.wraps]).toEqual([['C', 'B'], [], undefined]);
    expect(node.service).toBe(A);
    expect(node.lifestyle).toBe(inScope);
    expect(node.undecorated).toBe(node);
    expect(node.dependencies[1]).toBe(host.nodeOf(B));
    expect(node.provider).toMatchObject({
      kind: 'class',
      label: 'Service',
      implementation: Service,
      dependencies: [C, B],
    });
    expect(node.registration).toMatchObject({
      service: A,
      fallback: false,
      when: undefined,
      template: undefined,
      ...options,
    });
  });

  test('of a value, an alias and a helper', () => {
    const host = hostOf(createContainer().register(A, useValue(1)).register(B, useExisting(A)));
    const [value, alias, helper] = [A, B, lazy(A)].map((each) => host.nodeOf(each));
    expect(value).toMatchObject({ kind: 'value', dispose: false, implementation: undefined });
    expect([alias.kind, alias.lifestyle, names(alias.dependencies)]).toEqual(['alias', undefined, ['A']]);
    expect(helper).toMatchObject({
      kind: 'lazy',
      name: 'lazy(A)',
      label: 'lazy(A)',
      service: undefined,
      registration: undefined,
    });
    expect([helper.dependencies, names(helper.deferred)]).toEqual([[], ['A']]);
  });

  test('async and scoped pass up through dependencies, but not through deferred nodes', () => {
    const container = createContainer()
      .register(A, numbered(useAsyncFactory), { lifestyle: inScope })
      .register(B, needs(A))
      .register(C, needs(B))
      .register(
        D,
        needs(
          planned((planner) =>
            planner.node({ kind: 'later', label: 'later', deferred: [planner.plan(A)], create: () => 0 }),
          ),
        ),
      );
    const flags = [A, C, D].map((key) => hostOf(container).nodeOf(key)).map((node) => [node.async, node.scoped]);
    expect(flags).toEqual([
      [true, true],
      [true, true],
      [false, false],
    ]);
  });

  test('decisions tell which registration was passed over', () => {
    const container = createContainer()
      .register(A, useValue('no'), { when: () => false })
      .register(A, useValue('yes'), { fallback: true })
      .register(B, needs(A));
    const decisions = hostOf(container)
      .inspect()
      .graph.nodes.flatMap((node) => node.decisions);
    const told = decisions.map(({ topic, service, candidate, accepted }) => [
      topic,
      service,
      candidate.fallback,
      accepted,
    ]);
    expect(told).toContainEqual(['registration', A, false, false]);
    expect(told).toContainEqual(['registration', A, true, true]);
  });
});

describe('Context', () => {
  const contextOf = (definition) =>
    planned((planner) =>
      planner.node({ kind: 'context', label: 'context', create: (_args, context) => context, ...definition }),
    );

  test('stays with the scope of its holder, unless it is given another', () => {
    const container = createContainer()
      .register(A, numbered(), { lifestyle: inScope })
      .register(B, needs(contextOf({ contextual: true })))
      .register(C, needs(contextOf({ contextual: true })), { lifestyle: singleton });
    const [first, second, node] = [container.createScope(), container.createScope(), hostOf(container).nodeOf(A)];
    const [[context], [ofSingleton]] = [first.get(B), first.get(C)];
    expect(context.scope).toBe(first);
    expect(context.get(node)).toBe(first.get(A));
    expect(context.in(second).get(node)).toBe(second.get(A));
    expect(ofSingleton.scope).toBeUndefined();
    failure('no-scope', () => ofSingleton.get(node));
    failure('invalid-registration', () => context.in(createContainer().createScope()));
  });

  test('fill builds anew from changed arguments, and leaves the cached instance alone', async () => {
    const container = createContainer().register(A, useValue('a')).register(B, needs(A), { lifestyle: singleton });
    const [context, node] = [hostOf(container).context(), hostOf(container).nodeOf(B)];
    expect(context.get(node, ([a]) => [`${a}1`])).toEqual(['a1']);
    expect((await context.getAsync(node, ([a]) => [`${a}2`])).value).toEqual(['a2']);
    expect(context.get(node)).toEqual(['a']);
  });

  test('getAsync boxes the instance, so a promise is not awaited', async () => {
    const { promise } = gate();
    const host = hostOf(createContainer().register(A, useValue(promise)).register(B, numbered(useAsyncFactory)));
    expect((await host.context().getAsync(host.nodeOf(A))).value).toBe(promise);
    expect((await host.context().getAsync(host.nodeOf(B))).value).toEqual({ id: 1 });
    failure('async-dependency', () => host.context().get(host.nodeOf(B)));
  });
});

describe('Planner', () => {
  test('consumer, constant, has, find and stateOf', () => {
    const facts = planned((planner) =>
      planner.constant('facts', {
        consumer: planner.consumer,
        has: [planner.has(A), planner.has(C)],
        found: [planner.find(A).name, planner.find(C)],
        states: [planner.stateOf({ name: 'stateful' }), planner.stateOf({ name: 'absent' })],
      }),
    );
    const container = createContainer()
      .use({ name: 'stateful', setup: () => 7 })
      .register(A, useValue(1))
      .register(B, needs(A, facts));
    expect(container.get(B)[1]).toEqual({
      consumer: { service: B, position: 1 },
      has: [true, false],
      found: ['A', undefined],
      states: [7, undefined],
    });
    expect(container.get(facts).consumer).toBeUndefined();
  });

  test('node takes a lifestyle, and an asynchronous way to create', async () => {
    const helper = (definition) =>
      planned((planner) => planner.node({ kind: 'helper', label: 'helper', ...definition }));
    const container = createContainer()
      .register(A, needs(helper({ lifestyle: singleton, create: () => ({}) }), helper({ create: () => ({}) })))
      .register(B, needs(helper({ createAsync: async () => 'late' })));
    const [first, second] = [container.get(A), container.get(A)];
    expect([first[0] === second[0], first[1] === second[1]]).toEqual([true, false]);
    expect(await container.getAsync(B)).toEqual(['late']);
    failure('async-dependency', () => container.get(B));
  });

  test('produce shares and wraps, component does neither, and wrap offers a helper', () => {
    const wrap = (node, planner) =>
      planner.node({ kind: 'box', label: 'box', dependencies: [node], create: (args) => args });
    const host = hostOf(createContainer().use({ name: 'boxes', wrap }));
    const registration = createRegistration('test', A, numbered(), { lifestyle: singleton });
    const nodes = host.plan((planner) => [
      planner.produce(registration, A),
      planner.produce(registration, A),
      planner.component(registration, A),
      planner.wrap(planner.constant('seven', 7), B),
    ]);
    expect(nodes[1]).toBe(nodes[0]);
    expect(nodes.map((node) => host.context().get(node))).toEqual([[{ id: 1 }], [{ id: 1 }], { id: 2 }, [7]]);
  });

  test('component substitutes inside helpers too, and sets wraps and undecorated', () => {
    const layer = createRegistration(
      'layer',
      A,
      useFactory([A, lazy(A), B], (a, later, b) => a + later() + b),
    );
    const wrap = (node, planner) =>
      node.service === A
        ? planner.component(layer, A, { wraps: node, substitute: (each) => (each === A ? node : undefined) })
        : node;
    const container = createContainer()
      .use({ name: 'layers', wrap })
      .register(A, useValue('a'))
      .register(B, useValue('b'));
    const node = hostOf(container).nodeOf(A);
    expect([container.get(A), node.kind, node.wraps.kind]).toEqual(['aab', 'factory', 'value']);
    expect(node.undecorated).toBe(node.wraps);
  });

  test('lifestyleOf gives the option, the default, or nothing for an alias', () => {
    const registrations = [[needs(), { lifestyle: singleton }], [needs()], [useExisting(B)]].map((rest) =>
      createRegistration('test', A, ...rest),
    );
    const lifestyles = planned((planner) =>
      planner.constant(
        'all',
        registrations.map((each) => planner.lifestyleOf(each, A)?.name),
      ),
    );
    expect(createContainer({ defaultLifestyle: inScope }).get(lifestyles)).toEqual([
      'singleton',
      'own-scope',
      undefined,
    ]);
  });

  test('forward finds its target after the rest is planned', () => {
    let target;
    const host = hostOf(createContainer());
    const [node] = host.plan((planner) => [planner.forward(A, () => target), (target = planner.constant('seven', 7))]);
    expect([node.name, host.context().get(node)]).toEqual(['A', 7]);
  });

  test('fault fails verification, with its service at the end of the path', () => {
    const broken = planned((planner) =>
      planner.fault({ code: 'broken', summary: 'It is broken.', fix: 'Mend it.' }, B),
    );
    const container = createContainer().register(A, needs(broken));
    expect(onlyFault('broken', container)).toMatchObject({
      path: ['A', 'B'],
      message: expect.stringContaining('Mend it.'),
    });
    expect(hostOf(container).inspect().graph.roots[0].dependencies[0].kind).toBe('fault');
  });

  test('report adds a finding unless it is suppressed, and record adds a decision', () => {
    function wrap(node, planner) {
      planner.report(node, 'info', { code: 'seen', summary: 'It was seen.' });
      planner.record(node, {
        topic: 'own',
        service: node.service,
        candidate: node.registration,
        accepted: true,
        reason: 'it fits',
      });
      return node;
    }
    const host = hostOf(
      createContainer()
        .use({ name: 'notes', wrap })
        .register(A, needs())
        .register(B, needs(), { suppress: { seen: 'Known.' } }),
    );
    expect(host.inspect().findings.map(({ code, severity, node }) => [code, severity, node.name])).toEqual([
      ['seen', 'info', 'A'],
    ]);
    expect(host.nodeOf(A).decisions.filter(({ topic }) => topic === 'own')).toMatchObject([{ reason: 'it fits' }]);
  });
});

describe('Host', () => {
  test('belongs to one container and its scopes, and needs no ambient scopes', () => {
    const container = createContainer().register(A, numbered(), { lifestyle: inScope });
    const host = hostOf(container);
    expect([host.container === container, host.locked, host.hasAmbientScopes]).toEqual([true, false, false]);
    const scope = container.createScope();
    expect(hostOfScope(scope)).toBe(host);
    expect(host.runInScope(scope, () => [host.activeScope()])).toEqual([undefined]);
    expect(host.context(scope).get(host.nodeOf(A))).toBe(scope.get(A));
    expect(host.locked).toBe(true);
  });

  test('configure installs once, is replayed on a clone, and is refused after locking', () => {
    const list = { name: 'list', setup: () => [] };
    const add = (container, item) => hostOf(container).configure('add', list, (items) => void items.push(item));
    const container = createContainer();
    expect(hostOf(container).stateOf(list)).toBeUndefined();
    add(container, 1);
    add(container, 2);
    const clone = container.clone();
    add(clone, 3);
    expect([container, clone].map((each) => hostOf(each).stateOf(list))).toEqual([
      [1, 2],
      [1, 2, 3],
    ]);
    container.verify();
    expect(failure('locked', () => add(container, 4)).message).toContain('add');
  });

  test('nodeOf and plan throw for a fault, and leave the container usable', () => {
    const container = createContainer().register(A, useValue('a'));
    failure('not-registered', () => hostOf(container).nodeOf(B));
    failure('not-registered', () => hostOf(container).plan((planner) => [planner.plan(B)]));
    expect(container.get(A)).toBe('a');
  });

  test('inspect shows a faulty graph and constructs nothing', () => {
    const make = vi.fn();
    const host = hostOf(
      createContainer()
        .register(A, useFactory([B], make))
        .register(B, useFactory([C], make)),
    );
    const { graph, findings } = host.inspect();
    const b = graph.nodes.find(({ service }) => service === B);
    expect([graph.roots, graph.dependentsOf(b), graph.trailTo(b)].map(names)).toEqual([['A'], ['A'], ['A', 'B']]);
    expect([graph.pathTo(b), graph.registrations.map(({ service }) => service)]).toEqual([
      ['A', 'B'],
      [A, B],
    ]);
    expect(findings.map(({ code, path }) => [code, path])).toEqual([['not-registered', ['A', 'B', 'C']]]);
    const more = host.inspect().findingsWith([{ code: 'odd', severity: 'info', summary: 'It is odd.', node: b }]);
    expect(more.at(-1)).toMatchObject({ code: 'odd', path: ['A', 'B'] });
    expect(names(host.inspect(lazy(B), A).extraRoots)).toEqual(['lazy(B)', 'A']);
    expect([host.locked, make.mock.calls.length]).toEqual([true, 0]);
  });

  test('removing an addition disposes its singletons once, and not those of the container', async () => {
    const log = [];
    const disposing = (name) => ({ lifestyle: singleton, dispose: () => log.push(name) });
    const container = createContainer().register(A, needs(), disposing('A'));
    const host = hostOf(container);
    const addition = host.createAddition();
    const [node] = host.plan((planner) => [
      planner.produce(createRegistration('load', B, needs(A), disposing('B')), B, addition),
    ]);
    expect(host.context().get(node)[0]).toBe(container.get(A));
    await addition.remove();
    expect(log).toEqual(['B']);
    await rejection('disposed', host.context().getAsync(node));
    await container.dispose();
    expect(log).toEqual(['B', 'A']);
  });
});
