import { createRequire } from 'node:module';
import { manage } from '@mortise/application';
import { sharedToken, token, useValue } from '@mortise/core';
import { failScope, statusOf } from '@mortise/core/extend';
import { scopeLevel, scopePool } from '@mortise/lifestyles';
import { onlyFault } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

const other = createRequire(import.meta.url)('@mortise/core');

test('a token that each of two copies of the core declares is pointed out as a namesake', () => {
  expect(other.token).not.toBe(token);
  const container = new other.Container().register(token('Clock'), useValue(1));
  container.register(
    token('Job'),
    other.useFactory([other.token('Clock')], (clock) => clock),
  );
  expect(onlyFault('not-registered', container).message).toContain('two installed copies');
});

test('both copies of the core see one status of a scope', () => {
  const theirs = createRequire(import.meta.url)('@mortise/core/extend');
  const outer = new other.Container().createScope();
  const [status, { signal }] = [theirs.statusOf(outer), statusOf(outer.createScope())];
  failScope(outer, 'failed');
  theirs.abortScope(outer, 'gone');
  expect([status.error, signal.reason]).toEqual(['failed', 'gone']);
});

test('levels, pools and applications of one copy work with those of the other', async () => {
  const [lifestyles, application] = ['lifestyles', 'application'].map((name) =>
    createRequire(import.meta.url)(`@mortise/${name}`),
  );
  const [Cache, Log, events] = [token('Cache'), token('Log'), []];
  const container = new other.Container().register(Log, useValue(events)).register(
    Cache,
    other.useFactory([lifestyles.scopeStatus], (status) => status),
    { lifestyle: lifestyles.scopeLevel('tenant'), dispose: ({ failed }) => events.push(`closed ${failed}`) },
  );
  manage(container, Log, { stop: (log) => log.push('stopped') });
  const running = await application.startApplication(container);
  await scopePool(container, { level: scopeLevel('tenant') }).use('acme', (scope) => scope.get(Cache));
  await running.stop();
  expect(events).toEqual(['closed false', 'stopped']);
});

test('the built classes keep their names', () => {
  const names = ['Container', 'MortiseError', 'VerificationError'];
  expect(names.map((name) => other[name].name)).toEqual(names);
});

test('two copies give the same shared token', () => {
  expect(other.sharedToken).not.toBe(sharedToken);
  expect(other.sharedToken('Clock')).toBe(sharedToken('Clock'));
});
