// Plays `use`, `evict`, `dispose` and `stop` in any order, with each asynchronous step held until its turn is picked.
import { manage, startApplication } from '@mortise/application';
import { Container, singleton, token, useAsyncFactory, useFactory } from '@mortise/core';
import { scopeLevel, scopePool, useScopeValue } from '@mortise/lifestyles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from './specs.ts';

const tenant = scopeLevel('tenant');
const [Id, Database, Shared] = ['Id', 'Database', 'Shared'].map(token);

const key = fc.constantFrom('a', 'b', 'c', 'd');
const call = fc.oneof(
  { weight: 14, arbitrary: fc.record({ verb: fc.constant('use'), key }) },
  { weight: 4, arbitrary: fc.record({ verb: fc.constant('evict'), key }) },
  { weight: 1, arbitrary: fc.record({ verb: fc.constantFrom('dispose', 'stop', 'disposeContainer') }) },
);
const scenario = fc.record({
  max: fc.integer({ min: 1, max: 3 }),
  calls: fc.array(call, { minLength: 4, maxLength: 25, size: 'max' }),
  /** Which of the held steps goes next, and whether it fails. */
  picks: fc.array(fc.tuple(fc.nat(20), fc.nat(11)), { minLength: 5, maxLength: 60, size: 'max' }),
});

async function play({ max, calls, picks }, compile) {
  const [held, databases, violations, thrown, told] = [[], [], [], [], []];
  const hold = (label) =>
    new Promise((resolve, reject) =>
      held.push((fails) => (fails ? (thrown.push(`${label}#${thrown.length}!`), reject(thrown.at(-1))) : resolve())),
    );
  const must = (condition, rule) => condition || violations.push(rule);
  const tell = (error) => void told.push(String(error?.message ?? error));
  let [sharedStops, isEnding] = [0, false];

  async function connect(id) {
    await hold('connect');
    const database = { id, users: 0, closings: 0, isClosed: false };
    databases.push(database);
    return database;
  }
  async function close(database) {
    must(database.users === 0, 'none is closed while in use');
    database.closings++;
    await hold('close').finally(() => (database.isClosed = true));
  }
  const allClosed = () => databases.every(({ isClosed }) => isClosed);

  const container = new Container({ compile, onError: tell })
    .register(Id, useScopeValue({ level: tenant }))
    .register(Database, useAsyncFactory([Id, Shared], connect), { lifestyle: tenant, dispose: close })
    .register(
      Shared,
      useFactory([], () => ({})),
      { lifestyle: singleton, dispose: () => must(allClosed(), 'tenants close before singletons') },
    );
  manage(container, Shared, { stop: () => (sharedStops++, must(allClosed(), 'tenants close before services stop')) });
  const application = await startApplication(container, { stopTimeout: Infinity });
  const pool = scopePool(container, { level: tenant, max, setup: (scope, id) => (scope.set(Id, id), hold('setup')) });

  const work = (id) => async (scope) => {
    const database = await scope.getAsync(Database);
    must(database.id === id && database.closings === 0, 'each gets its own, open database');
    database.users++;
    await hold('work').finally(() => database.users--);
  };
  const verbs = {
    use: (id) => pool.use(id, work(id)),
    async evict(id) {
      const before = databases.filter((database) => database.id === id);
      if (await pool.evict(id))
        must(
          before.every(({ isClosed }) => isClosed),
          'true from evict means closed',
        );
    },
    dispose: () => pool.dispose().finally(() => must(allClosed(), 'dispose waits for every scope')),
    disposeContainer: () => container.dispose(),
    stop: () => application.stop().finally(() => must(container.disposed && sharedStops === 1, 'stop ends it, once')),
  };

  let [unsettled, turn] = [0, 0];
  function make({ verb, key }) {
    unsettled++;
    isEnding ||= verb !== 'use' && verb !== 'evict';
    const refused = (error) => must(isEnding || error?.code !== 'disposed', 'nobody is refused before the end');
    void verbs[verb](key)
      .catch((error) => (tell(error), refused(error)))
      .finally(() => unsettled--);
  }
  async function playOut(script) {
    while (script.length + held.length > 0) {
      const [pick, roll] = picks[turn++ % picks.length];
      const index = pick % (held.length + Math.min(script.length, 2));
      if (index < held.length) held.splice(index, 1)[0](roll === 11);
      else make(script.shift());
      // Some steps follow each other within one turn of the event loop.
      if (roll > 2 || held.length === 0) await new Promise(setImmediate);
      if (script.length + held.length === 0) await new Promise(setImmediate);
    }
  }

  await playOut([...calls]);
  must(databases.filter(({ closings }) => closings === 0).length <= max, 'at rest no more than max are open');
  await playOut([{ verb: 'stop' }]);

  expect({ violations, unsettled }).toEqual({ violations: [], unsettled: 0 });
  expect(databases.filter(({ closings }) => closings !== 1)).toEqual([]);
  expect(thrown.filter((failure) => !told.some((text) => text.includes(failure)))).toEqual([]);
}

test.each([false, 'eager'])('a pool keeps its promises, hangs nobody and loses no failure (compile: %s)', (compile) =>
  fc.assert(
    fc.asyncProperty(scenario, (each) => play(each, compile)),
    runs,
  ),
);
