import { hostOf } from '@mortise/core/extend';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Model } from './model.ts';
import { playInTurns } from './turns.ts';
import { build, runs, specs, Workshop } from './specs.ts';

/** Each step resolves a service in one of two scopes, or in none, and may then call one of its lazy functions. */
const steps = fc.array(fc.record({ service: fc.nat(), scope: fc.nat(2), follow: fc.boolean() }), {
  minLength: 1,
  maxLength: 12,
  size: 'max',
});

/** Decides what happens next, whenever several things could. */
const order = fc.array(fc.nat(), { minLength: 40, maxLength: 40 });

function play(spec, script, workshop, { get, createScope, dispose }) {
  const attempt = (action) => {
    try {
      workshop.log.push(`got ${action()?.id}`);
    } catch ({ code, path, cause }) {
      workshop.log.push(`${code} at ${path} ${cause?.errors ?? ''}`);
    }
  };
  const scopes = [createScope(), createScope(), undefined];
  for (const { service, scope, follow } of script) {
    attempt(() => {
      const index = service % spec.length;
      const instance = get(index, scopes[scope]);
      const position = spec[index].edges.findIndex(({ kind }) => kind === 'lazy' || kind === 'stream');
      if (!follow || position < 0 || spec[index].edges[position].kind !== 'lazy') return instance;
      return (spec[index].decorated ? instance.held[0] : instance).held[position]();
    });
  }
  for (const scope of scopes) attempt(() => dispose(scope));
  return workshop.log;
}

/** The model disposes newest first. Where that is not the rule, races.test.ts holds the order. */
function withoutDisposalOrder(log) {
  const disposals = log.filter((line) => line.startsWith('dispose '));
  const others = log.filter((line) => !disposals.includes(line));
  return [disposals.sort(), others.map((line) => line.replace(/Error: .*/, (errors) => errors.split(',').sort()))];
}

test('closures, generated code and the model agree on identity, order and errors', () => {
  const property = fc.property(specs(), steps, (spec, script) => {
    const model = new Model(spec, new Workshop());
    const expected = play(spec, script, model.workshop, {
      get: (index, scope) => model.get(index, scope),
      createScope: () => model.createScope(),
      dispose: (scope) => model.dispose(scope ?? model.root),
    });
    for (const compile of [false, 'eager']) {
      const workshop = new Workshop();
      const { container, keys } = build(spec, compile, workshop);
      const actual = play(spec, script, workshop, {
        get: (index, scope) => (scope ?? container).get(keys[index]),
        createScope: () => container.createScope(),
        dispose: (scope) => (scope ?? container).disposeSync(),
      });
      const comparable = model.reordered ? withoutDisposalOrder : (log) => log;
      expect(comparable(actual)).toEqual(comparable(expected));
    }
  });
  fc.assert(property, runs);
});

test('they agree turn by turn when factories, resolves and disposals interleave', async () => {
  const property = fc.asyncProperty(specs({ asynchronous: true }), steps, order, async (spec, script, picks) => {
    const game = { spec, script, picks, names: new Map() };
    const expected = await playInTurns(game, (workshop) => {
      const model = new Model(spec, workshop);
      return {
        get: async (index, scope) => model.get(index, scope),
        createScope: () => model.createScope(),
        dispose: (scope) => model.disposeWhenIdle(scope ?? model.root),
      };
    });
    for (const compile of [false, 'eager']) {
      const actual = await playInTurns(game, (workshop) => {
        const { container, keys } = build(spec, compile, workshop);
        return {
          get: (index, scope) => (scope ?? container).getAsync(keys[index]),
          createScope: () => container.createScope(),
          dispose: (scope) => (scope ?? container).dispose(),
        };
      });
      expect(actual).toEqual(expected);
    }
  });
  await fc.assert(property, runs);
});

test('a container that verifies has no missing service and no captive dependency', async () => {
  const verdicts = new Set();
  const property = fc.asyncProperty(specs({ asynchronous: true, faulty: true }), async (spec) => {
    const { container, keys } = build(spec, 'eager', new Workshop());
    const verifies = hostOf(container)
      .inspect()
      .findings.every(({ severity }) => severity !== 'error');
    verdicts.add(verifies);
    if (!verifies) return void expect(() => container.verify()).toThrow('fault');
    for (const [index, { missing, lifestyle, edges }] of spec.entries()) {
      if (missing) continue;
      expect(edges.filter(({ to }) => spec[to].missing)).toEqual([]);
      if (lifestyle === 'singleton')
        expect(edges.filter(({ kind, to }) => kind === 'direct' && spec[to].lifestyle !== 'singleton')).toEqual([]);
      await container
        .createScope()
        .getAsync(keys[index])
        .catch(({ code }) => expect(code).toBe('construction-failed'));
    }
  });
  await fc.assert(property, runs);
  expect(verdicts.size).toBe(2);
});

test('under any interleaving the back ends agree, and what was made is disposed exactly once', async () => {
  const property = fc.asyncProperty(specs({ asynchronous: true }), steps, order, async (spec, script, picks) => {
    const logs = [];
    for (const compile of [false, 'eager']) {
      const waiting = [];
      const pause = () => new Promise((resume) => waiting.push(resume));
      const workshop = new Workshop(pause);
      const { container, keys } = build(spec, compile, workshop);
      const owners = [container.createScope(), container.createScope(), container];
      const outcomes = [
        ...script.map(({ service, scope }) => pause().then(() => owners[scope].getAsync(keys[service % spec.length]))),
        ...owners.map((owner) => pause().then(() => owner.dispose())),
      ].map((outcome) =>
        outcome.then(
          (instance) => instance?.id,
          ({ code }) => code,
        ),
      );

      for (let turn = 0; waiting.length > 0; turn++) {
        waiting.splice(picks[turn % picks.length] % waiting.length, 1)[0]();
        await new Promise(setImmediate);
      }
      const results = await Promise.all(outcomes);
      expect(
        results.filter(
          (result) =>
            result !== undefined && !/#|^(disposed|disposal-failed|construction-failed|no-scope)$/.test(result),
        ),
      ).toEqual([]);
      expect(workshop.made.filter(({ disposals }) => disposals !== 1).map(({ id }) => id)).toEqual([]);
      const singletons = workshop.made
        .map(({ id }) => id.split('#')[0])
        .filter((name) => spec[name]?.lifestyle === 'singleton');
      expect(singletons).toEqual([...new Set(singletons)]);
      logs.push([workshop.log, results]);
    }
    expect(logs[1]).toEqual(logs[0]);
  });
  await fc.assert(property, runs);
});
