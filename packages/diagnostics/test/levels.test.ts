import { singleton, token, useFactory } from '@mortise/core';
import { trialRun, visualize } from '@mortise/diagnostics';
import { scopedOr, scopeLevel, scopeStatus } from '@mortise/lifestyles';
import { createContainer, needs } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

const tenant = scopeLevel('tenant');
const session = scopeLevel('session', { within: tenant });
const [Cart, Pool, Job, Log] = ['Cart', 'Pool', 'Job', 'Log'].map(token);

test('pictures show each level, and what it is within', () => {
  const container = createContainer()
    .register(Cart, needs(Pool, Log), { lifestyle: session })
    .register(Pool, needs(), { lifestyle: tenant })
    .register(Log, needs(), { lifestyle: singleton });
  expect(visualize(container).split('\n')).toEqual([
    'Cart: factory [level session within tenant]',
    '├─ Pool: factory [level tenant]',
    '└─ Log: factory [singleton]',
  ]);
  for (const format of ['dot', 'mermaid', 'json', 'html'])
    expect(visualize(container, { format })).toContain('level session within tenant');
});

test('trialRun builds and disposes the services of every level', async () => {
  const events = [];
  const resource = (name) => useFactory([scopeStatus], () => ({ [Symbol.dispose]: () => events.push(name) }));
  const container = createContainer()
    .register(Cart, resource('cart'), { lifestyle: session })
    .register(Job, resource('job'), { lifestyle: scopedOr(scopeLevel('job')) })
    .register(
      Pool,
      useFactory([], () => JSON.parse('{')),
      { lifestyle: tenant },
    );
  expect(await trialRun(container)).toMatchObject([{ code: 'construction-failed', path: ['Pool'] }]);
  expect(events.sort()).toEqual(['cart', 'job']);
});
