import { Container, singleton, token, useAsyncFactory, useFactory } from '@mortise/core';
import { diagnose, diagnostics } from '@mortise/diagnostics';
import { scoped, withScope } from '@mortise/lifestyles';
import { failure, needs, onlyFault, tick } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';
import { expiring, expiringLeaks } from '../src/index.ts';

const [Credentials, Client, Work] = ['Credentials', 'Client', 'Work'].map(token);

describe.each([false, 'eager'])('with compile: %s', (compile) => {
  function wire(provide) {
    const clock = { now: 0 };
    const log = [];
    const lifestyle = expiring(100, () => clock.now);
    const closing = (name) => ({ lifestyle, dispose: (instance) => log.push(`${name} ${instance}`) });
    const container = new Container({ compile })
      .register(
        Credentials,
        provide([], () => clock.now),
        closing('credentials'),
      )
      .register(
        Client,
        provide([Credentials], (issued) => issued),
        closing('client'),
      )
      .register(Work, needs(Client), { lifestyle: scoped, dispose: () => tick().then(() => log.push('work')) });
    const request = () => withScope(container, (scope) => scope.getAsync(Client));
    return { clock, log, container, request };
  }

  test.each([useFactory, useAsyncFactory])('requests share an instance until it expires: %#', async (provide) => {
    const { clock, log, request } = wire(provide);
    const seen = [];
    for (clock.now of [0, 99, 100]) seen.push(await request());
    expect([seen, log]).toEqual([
      [0, 0, 100],
      ['client 0', 'credentials 0'],
    ]);
  });

  test.each([useFactory, useAsyncFactory])('a slow request keeps its generation to its end: %#', async (provide) => {
    const { clock, log, container, request } = wire(provide);
    const slow = container.createScope();
    await slow.getAsync(Credentials);
    clock.now = 100;
    expect([await request(), await slow.getAsync(Work), log]).toEqual([100, [0], []]);
    expect(await withScope(slow, (inner) => inner.getAsync(Client))).toBe(0);
    await slow.dispose();
    expect(log).toEqual(['work', 'client 0', 'credentials 0']);
    await container.dispose();
    expect(log.slice(3)).toEqual(['client 100', 'credentials 100']);
  });
});

test('only a scope may use it, since nothing else says when it is done', () => {
  const wire = () => new Container().register(Client, needs(), { lifestyle: expiring(100) });
  failure('no-scope', () => wire().get(Client));
  onlyFault('lifestyle-mismatch', wire().register(Work, needs(Client), { lifestyle: singleton }));
});

test('the analyser warns of a transient that each generation leaves open', () => {
  const container = new Container()
    .use(diagnostics({ analysers: [expiringLeaks] }))
    .register(Credentials, needs(), { dispose() {} })
    .register(Client, needs(Credentials), { lifestyle: expiring(100) });
  expect(diagnose(container)).toContainEqual(
    expect.objectContaining({ code: 'expiring-leak', path: ['Client', 'Credentials'] }),
  );
});
