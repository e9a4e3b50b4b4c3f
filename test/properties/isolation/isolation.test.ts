// Either the checks object to a wiring, or no request sees an instance that is another's, or one that is closed.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs as usual } from '../specs.ts';
import { accepted } from './checks.ts';
import { leaves, wrappers } from './dependencies.ts';
import { lifestyles } from './lifestyles.ts';
import { events, roles, scenario } from './scenarios.ts';
import { Traffic } from './traffic.ts';

// A run builds a dozen containers, so there are fewer than usual. Small scenarios seldom share anything, so none is favoured.
const runs = { ...usual, numRuns: Number(process.env.PROPERTY_RUNS ?? 120), unbiased: true };

const FEATURES = [
  ...[lifestyles, wrappers, leaves].flatMap((table) => Object.keys(table)),
  ...roles,
  ...events,
  ...['asynchronous', 'exported', 'child', 'door to top', 'door to pool', 'door to session'],
];

test('no request sees an instance of another user or tenant, or a closed one', { timeout: 0 }, async () => {
  const total = { passed: 0, offered: 0, accepted: 0 };
  const runsWith = new Map(FEATURES.map((feature) => [feature, 0]));

  const property = fc.asyncProperty(scenario, async (each) => {
    const { wiring, tally, passes } = accepted(each.wiring);
    total.offered += tally.offered;
    total.accepted += tally.accepted;
    if (!passes) return;
    total.passed++;
    for (const compile of [false, 'eager']) {
      const { violations, features } = await new Traffic(wiring, each.traffic, compile).play();
      expect(violations, `compile: ${compile}, accepted: ${JSON.stringify(wiring)}`).toEqual([]);
      if (compile) features.forEach((feature) => runsWith.set(feature, runsWith.get(feature) + 1));
    }
  });
  await fc.assert(property, runs);

  // Checks that refused everything, or requests that reached nothing, would pass too.
  expect(total.passed / runs.numRuns).toBeGreaterThan(0.9);
  expect(total.accepted / total.offered).toBeGreaterThan(0.5);
  expect(FEATURES.filter((feature) => runsWith.get(feature) < runs.numRuns / 50)).toEqual([]);
});
