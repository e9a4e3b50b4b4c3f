// Starts and stops random graphs whose hooks finish, or fail, in any order, with `stop` called at any moment.
import { Application, manage, startApplication } from '@mortise/application';
import { Container, lazy, singleton, token } from '@mortise/core';
import { needs } from '@mortise/test-helpers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from './specs.ts';

const scenario = fc.record({
  /** Each service's edges lead to earlier ones, and the last `ingress` of them bring work in. */
  services: fc.array(fc.array(fc.tuple(fc.nat(7), fc.boolean()), { maxLength: 2 }), { minLength: 2, maxLength: 8 }),
  ingress: fc.nat(2),
  stopAt: fc.nat(14),
  picks: fc.array(fc.tuple(fc.nat(7), fc.nat(14)), { minLength: 16, maxLength: 16 }),
});

async function play({ services, ingress, stopAt, picks }) {
  const container = new Container({ defaultLifestyle: singleton });
  const keys = services.map((_, index) => token(`S${index}`));
  const isIngress = (index) => index >= services.length - ingress;
  const edgesOf = (index) => (index === 0 ? [] : services[index].map(([to, isLazy]) => [to % index, isLazy]));
  const reaches = (from, to) => edgesOf(from).some(([next]) => next === to || reaches(next, to));
  const follows = (a, b) => reaches(a, b) || (isIngress(a) && !isIngress(b));

  const [states, held, thrown, violations] = [keys.map(() => 'new'), [], [], []];
  const hook = (index, from, during, done, isInTurn) => () => {
    if (states[index] !== from || !states.every(isInTurn)) violations.push(`${during} S${index} among ${states}`);
    states[index] = during;
    return new Promise((resolve, reject) =>
      held.push((fails) => {
        states[index] = fails ? 'over' : done;
        return fails ? reject(thrown[thrown.push(`${during} S${index}`) - 1]) : resolve();
      }),
    );
  };
  keys.forEach((key, index) => {
    container.register(key, needs(...edgesOf(index).map(([to, isLazy]) => (isLazy ? lazy(keys[to]) : keys[to]))));
    manage(container, key, {
      ingress: isIngress(index),
      start: hook(index, 'new', 'starting', 'up', (state, other) => !follows(index, other) || state === 'up'),
      stop: hook(index, 'up', 'stopping', 'over', (state, other) => !follows(other, index) || /new|over/.test(state)),
    });
  });

  const told = new Set();
  const listen = (promise) => promise.catch(({ errors }) => errors.forEach((error) => told.add(error)));
  const calls = [listen(startApplication(container, { startTimeout: Infinity, stopTimeout: Infinity }))];
  const application = container.get(Application);
  for (let turn = 0; turn <= stopAt || held.length > 0; turn++) {
    const [pick, roll] = picks[turn % picks.length];
    if (turn === stopAt) calls.push(listen(application.stop()));
    else held.splice(pick % held.length, 1)[0]?.(roll === 14);
    await new Promise(setImmediate);
  }

  expect([violations, container.disposed]).toEqual([[], true]);
  await Promise.all(calls);
  expect(states.filter((state) => !/new|over/.test(state))).toEqual([]);
  expect([...told].sort()).toEqual(thrown.sort());
}

test('services start and stop in order, once each, and no failure is lost', () =>
  fc.assert(fc.asyncProperty(scenario, play), runs));
