import { manage, startApplication } from '@mortise/application';
import { all, extend, registerCollection } from '@mortise/collections';
import { Container, lazyAsync, singleton, token, useAsyncFactory, useFactory } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { scoped, scopeLevel, scopePool, useScopeValue } from '@mortise/lifestyles';
import { childOf, defineModule, install, within } from '@mortise/modules';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectConsumersFirst, expectDisposedOnce, listOf, onBothBackEnds, order, Schedule } from './schedule.ts';
import { runs, Workshop } from './specs.ts';

const tenant = scopeLevel('tenant');
const [TenantId, Plug, Private] = [token('TenantId'), token('Plug'), token('Private')];
/** From the longest-lived to the shortest. A service holds only those before it, and may reach any lazily. */
const lifestyles = [singleton, tenant, scoped];

const service = fc.record({
  lifestyle: fc.nat(2),
  isAsync: fc.boolean(),
  decorated: fc.boolean(),
  holds: fc.array(fc.nat(), { maxLength: 2 }),
  defers: fc.nat(),
});
const services = fc
  .array(service, { minLength: 1, maxLength: 6 })
  .map((list) => list.sort((a, b) => a.lifestyle - b.lifestyle));
const step = fc.record({
  verb: fc.constantFrom('request', 'request', 'request', 'abort', 'evict', 'extend', 'remove'),
  pick: fc.nat(),
});

/** Each service is a module of its own, with a private singleton under the same key as all the others'. */
function wire(spec, compile, workshop, reported) {
  const container = new Container({ compile, onError: (error) => reported.push(error) });
  const keys = spec.map((_, index) => token(`S${index}`));
  const modules = spec.map(({ lifestyle, isAsync, decorated, holds, defers }, index) => {
    const held = [...(index > 0 ? holds.map((to) => keys[to % index]) : []), ...(lifestyle > 0 ? [TenantId] : [])];
    const later = lazyAsync(keys[defers % keys.length]);
    const options = { lifestyle: lifestyles[lifestyle] };
    return defineModule(
      `M${index}`,
      { exports: [keys[index]], requires: keys.filter((key) => key !== keys[index]).concat(TenantId) },
      (own) => {
        own.register(
          Private,
          useFactory([], () => workshop.make(`p${index}`, {}, [])),
          { lifestyle: singleton },
        );
        const inject = [later, Private, ...held];
        const provider = isAsync
          ? useAsyncFactory(inject, (_, ...args) => workshop.makeLater(index, {}, args))
          : useFactory(inject, (_, ...args) => workshop.make(index, {}, args));
        own.register(keys[index], provider, options);
        if (decorated)
          decorate(
            own,
            keys[index],
            useFactory([keys[index]], (inner) => workshop.make(`d${index}`, {}, [inner])),
            options,
          );
        if (lifestyle === 0) manage(own, keys[index], { start: workshop.pause, stop: workshop.pause });
      },
    );
  });
  registerCollection(container.register(TenantId, useScopeValue({ level: tenant })), Plug, []);
  return { container: install(container, ...modules), keys, modules };
}

/** The tenants' names beneath an instance. */
const tenantsOf = (held) => (typeof held === 'string' ? [held] : held.held.flatMap(tenantsOf));

test('modules, children, levels, plug-ins, decorators, asynchrony, signals and shutdown hold together', async () => {
  const seen = new Set();
  const property = fc.asyncProperty(
    services,
    listOf(step),
    order,
    fc.boolean(),
    async (spec, script, picks, inChild) => {
      await onBothBackEnds(async (compile) => {
        const [schedule, reported] = [new Schedule(), []];
        const workshop = new Workshop(schedule.pause);
        const { container: parent, keys, modules } = wire(spec, compile, workshop, reported);
        const container = inChild ? childOf(parent) : parent;
        const replacement = useFactory([], () => workshop.make('replaced', {}, []));
        if (inChild)
          within(container, modules.at(-1), (own) =>
            own.register(Private, replacement, { lifestyle: singleton, replace: true }),
          );
        const start = async (which) => {
          const starting = startApplication(which);
          await new Promise(setImmediate);
          await schedule.playOut(picks);
          return starting;
        };
        const ofParent = await start(parent);
        const application = inChild ? await start(container) : ofParent;

        const tenants = scopePool(container, {
          level: tenant,
          max: 1,
          setup: (scope, name) => scope.set(TenantId, name),
        });
        const [added, controllers] = [[], []];
        const nameOf = (pick) => ['acme', 'globex'][pick % 2];
        const serve = async (scope, pick) => {
          const instances = [await scope.getAsync(keys[(pick >> 1) % keys.length])];
          for await (const plug of scope.get(all(Plug))) instances.push(plug);
          expect(instances.flatMap(tenantsOf).filter((name) => name !== nameOf(pick))).toEqual([]);
          return instances[0];
        };
        const plugIn = (pick) =>
          class {
            static provides = [Plug];
            static inject = [keys[pick % keys.length]];
            constructor(...held) {
              return workshop.make('plug-in', {}, held);
            }
          };
        const verbs = {
          request(pick) {
            controllers.push(new AbortController());
            return tenants.use(nameOf(pick), (scope) => serve(scope, pick), { signal: controllers.at(-1).signal });
          },
          abort: () => controllers.pop()?.abort(),
          evict: (pick) => tenants.evict(nameOf(pick)),
          extend: (pick) => void added.push(extend(container, Plug, { PlugIn: plugIn(pick) }, { lifestyle: scoped })),
          remove: () => added.shift()?.dispose(),
        };
        for (const { verb, pick } of script) schedule.call(() => verbs[verb](pick));
        schedule.call(() => application.stop().then(() => ofParent.stop()));
        await schedule.playOut(picks);

        schedule.expectSettled('aborted', 'disposed');
        expect([reported, parent.disposed]).toEqual([[], true]);
        expectDisposedOnce(workshop);
        // What arrives after its request was given up comes too late for any order.
        if (!schedule.outcomes.includes('aborted')) expectConsumersFirst(workshop, (a, b) => a.held.includes(b));
        for (const outcome of schedule.outcomes) seen.add(outcome.replace(/.*#.*/, 'served'));
        return [workshop.log, schedule.outcomes];
      });
    },
  );
  await fc.assert(property, runs);
  expect([...seen].sort()).toEqual(['aborted', 'disposed', 'done', 'served']);
});
