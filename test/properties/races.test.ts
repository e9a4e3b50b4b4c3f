import { all, appendPartitioned, extend, registerCollection } from '@mortise/collections';
import { Container, family, lazyAsync, singleton, token, useAsyncFactory, useFactory } from '@mortise/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectConsumersFirst, expectDisposedOnce, listOf, onBothBackEnds, order, Schedule } from './schedule.ts';
import { build, consumes, lifestyles, runs, specs, Workshop } from './specs.ts';

test('disposals, starts and signals race with resolves', async () => {
  const step = fc.record({ verb: fc.constantFrom('get', 'get', 'get', 'start'), service: fc.nat(), owner: fc.nat(3) });
  const seen = new Set();
  const game = [specs({ asynchronous: true }), listOf(step), order, fc.boolean(), fc.boolean()] as const;
  const property = fc.asyncProperty(...game, async (spec, script, picks, aborts, drain) => {
    const [, outcomes] = await onBothBackEnds(async (compile) => {
      const schedule = new Schedule();
      const workshop = new Workshop(schedule.pause);
      const { container, keys } = build(spec, compile, workshop);
      const controller = new AbortController();
      const { signal } = controller;
      const outer = container.createScope();
      const scopes = [outer, outer.createScope(), container.createScope()];

      for (const { verb, service, owner } of script) {
        schedule.call(async () => {
          if (verb === 'start') return container.start({ signal });
          const instance = await (scopes[owner] ?? container).getAsync(keys[service % spec.length]);
          return instance.disposals > 0 && !signal.aborted && drain && owner === 3
            ? Promise.reject('closed')
            : instance;
        });
      }
      for (const scope of [outer, scopes[2]]) schedule.call(() => scope.dispose({ signal }));
      schedule.call(() => container.dispose({ signal, drain }));
      if (aborts) schedule.call(() => controller.abort());
      await schedule.playOut(picks);

      schedule.expectSettled('disposed', 'disposal-failed', 'construction-failed', 'no-scope', 'aborted');
      expectDisposedOnce(workshop);
      // Without draining the container does not wait for scopes, and a signal gives up on the order.
      if (drain && !aborts) expectConsumersFirst(workshop, (a, b) => a.held.flat().includes(b));
      return [workshop.log, schedule.outcomes];
    });
    for (const outcome of outcomes) seen.add(outcome);
  });
  await fc.assert(property, runs);
  expect([...seen]).toEqual(expect.arrayContaining(['aborted', 'disposed', 'done']));
});

test('an owner disposes each instance before whatever it can reach, lazily too', async () => {
  let reorderings = 0;
  const property = fc.asyncProperty(specs({ asynchronous: true }), listOf(fc.nat()), async (given, script) => {
    const spec = given.map((each) => ({
      ...each,
      lifestyle: each.lifestyle === 'singleton' ? 'scoped' : each.lifestyle,
    }));
    await onBothBackEnds(async (compile) => {
      const workshop = new Workshop();
      const { container, keys } = build(spec, compile, workshop);
      const scope = container.createScope();
      for (const service of script) await scope.getAsync(keys[service % spec.length]).catch(() => {});
      await scope.dispose().catch(() => {});
      const { made } = workshop;
      if (made.some((a, index) => made.slice(index + 1).some((b) => consumes(spec, a, b)))) reorderings++;
      expectDisposedOnce(workshop);
      expectConsumersFirst(workshop, (a, b) => consumes(spec, a, b));
      return workshop.log;
    });
  });
  await fc.assert(property, runs);
  expect(reorderings).toBeGreaterThan(0);
});

test('a call through lazy cycles of asynchronous factories settles, and fails only if it waits for itself', async () => {
  const service = fc.record({
    lifestyle: fc.constantFrom('scoped', 'scoped', 'transient'),
    // Direct edges point backwards. A lazy one may be followed by the factory, or only kept.
    edges: fc.array(fc.record({ kind: fc.constantFrom('direct', 'followed', 'kept', 'kept'), to: fc.nat() }), {
      maxLength: 2,
    }),
  });
  const step = fc.record({ service: fc.nat(), asBystander: fc.boolean() });
  const verdicts = new Set();
  const game = [fc.array(service, { minLength: 1, maxLength: 5 }), listOf(step), order] as const;
  const property = fc.asyncProperty(...game, async (services, script, picks) => {
    const edgesOf = (index) =>
      services[index].edges
        .filter(({ kind }) => kind !== 'direct' || index > 0)
        .map(({ kind, to }) => ({ kind, to: to % (kind === 'direct' ? index : services.length) }));
    const waitsForItself = (index, way = []) =>
      way.includes(index) ||
      edgesOf(index).some(({ kind, to }) => kind !== 'kept' && waitsForItself(to, [...way, index]));

    await onBothBackEnds(async (compile) => {
      const schedule = new Schedule();
      const workshop = new Workshop();
      const container = new Container({ compile, onError() {} });
      const keys = services.map((_, index) => token(`S${index}`));
      const handedOut = keys.map(() => []);
      services.forEach(({ lifestyle }, index) => {
        const edges = edgesOf(index);
        const make = async (...held) => {
          edges.forEach(({ kind, to }, position) => kind === 'direct' || handedOut[to].push(held[position]));
          await schedule.pause();
          for (const [position, { kind }] of edges.entries()) if (kind === 'followed') await held[position]();
          return workshop.make(index, {}, []);
        };
        const inject = edges.map(({ kind, to }) => (kind === 'direct' ? keys[to] : lazyAsync(keys[to])));
        container.register(keys[index], useAsyncFactory(inject, make), {
          lifestyle: lifestyles[lifestyle],
          dispose: true,
        });
      });
      const scope = container.createScope();
      const asked = script.map(({ service }) => service % keys.length);
      asked.forEach((index, position) =>
        schedule.call(() => (script[position].asBystander && handedOut[index][0]?.()) || scope.getAsync(keys[index])),
      );
      await schedule.playOut(picks);

      expect(schedule.outcomes.map((outcome) => outcome.replace(/.*#.*/, 'made'))).toEqual(
        asked.map((index) => (waitsForItself(index) ? 'cycle' : 'made')),
      );
      for (const index of asked) verdicts.add(waitsForItself(index));
      await scope.dispose();
      expectDisposedOnce(workshop);
      return [workshop.log, schedule.outcomes];
    });
  });
  await fc.assert(property, runs);
  expect(verdicts.size).toBe(2);
});

test('plug-ins come and go while they are being read, and while the container ends', async () => {
  const step = fc.record({
    verb: fc.constantFrom('read', 'read', 'read', 'unload', 'extend', 'remove'),
    name: fc.nat(1),
  });
  let made = 0;
  const property = fc.asyncProperty(listOf(step), order, fc.boolean(), async (script, picks, endsEarly) => {
    await onBothBackEnds(async (compile) => {
      const schedule = new Schedule();
      const workshop = new Workshop(schedule.pause);
      const [Listener, Name, Pool, Store] = [token('Listener'), token('Name'), token('Pool'), family('Store')];
      const container = new Container({ compile, defaultLifestyle: singleton, onError() {} });
      const slowly = (name, inject) => useAsyncFactory(inject, (...held) => workshop.makeLater(name, {}, held));
      let selected;
      container.register(Pool, slowly('pool', [])).register(Store, () => slowly('store', [Pool]));
      container.register(
        Name,
        useFactory([], () => selected),
        { lifestyle: lifestyles.transient },
      );
      registerCollection(container, Listener, []);
      const plugIn = () => ({
        PlugIn: class {
          static provides = [Listener];
          // One member is its own, and the other is shared by all plug-ins.
          static inject = [Store.of(this), Store.of(Listener)];
          constructor(...held) {
            return workshop.make('plug-in', {}, held);
          }
        },
      });
      const load = () => schedule.pause().then(plugIn);
      const partitions = appendPartitioned(container, Listener, { inject: [Name], select: (name) => name, load });
      const added = [];
      const verbs = {
        async read(name) {
          selected = name;
          for await (const { disposals } of container.get(all(Listener)))
            await (disposals > 0 && !endsEarly ? Promise.reject('closed') : schedule.pause());
        },
        unload: (name) => partitions.unload(name),
        extend: () => void added.push(extend(container, Listener, plugIn())),
        remove: () => added.shift()?.dispose(),
      };
      for (const { verb, name } of script) schedule.call(() => verbs[verb](name));
      if (endsEarly) schedule.call(() => container.dispose());
      await schedule.playOut(picks);
      if (!endsEarly) {
        await Promise.all([verbs.unload(0), verbs.unload(1), ...added.map((each) => each.dispose())]);
        expect(workshop.made.filter(({ id, disposals }) => !id.startsWith('pool') && disposals === 0)).toEqual([]);
        await container.dispose();
      }

      schedule.expectSettled(...(endsEarly ? ['disposed', 'load-failed'] : []));
      expectDisposedOnce(workshop);
      expectConsumersFirst(workshop, (a, b) => a.held.includes(b));
      made += workshop.made.length;
      return [workshop.log, schedule.outcomes];
    });
  });
  await fc.assert(property, runs);
  expect(made).toBeGreaterThan(0);
});
