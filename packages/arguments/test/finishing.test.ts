import { withInit, withProperties } from '@mortise/arguments';
import { lazy, singleton, token, useAsyncFactory, useFactory, useValue } from '@mortise/core';
import { scoped } from '@mortise/lifestyles';
import { createContainer, failure, needs, onlyFault, rejection, tick } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

const [Url, Logger, User] = [token('Url'), token('Logger'), token('User')];
class Cache {
  static inject = [Url];
  constructor(readonly url) {}
}
const base = () => createContainer().register(Url, useValue('url')).register(Logger, useValue('logger'));

test('properties are set before initializers run, on what a class or any factory makes', async () => {
  const seen = [];
  const container = base().register(Cache, withProperties(Cache, { logger: Logger, self: lazy(Cache) }));
  container.register(
    User,
    withProperties(
      useAsyncFactory([Url], async (url) => ({ url })),
      { logger: Logger },
    ),
  );
  container.initialize(Cache, ({ url, logger }) => void seen.push(url, logger));
  expect(container.get(Cache)).toBeInstanceOf(Cache);
  expect([seen, await container.getAsync(User)]).toEqual([['url', 'logger'], { url: 'url', logger: 'logger' }]);
});

test('properties are verified like any dependency', () => {
  const container = base().register(Cache, withProperties(Cache, { user: User }), { lifestyle: singleton });
  onlyFault('not-registered', container.clone());
  onlyFault('lifestyle-mismatch', container.register(User, needs(), { lifestyle: scoped }));
  failure('invalid-registration', () => withProperties(useValue({}), { user: User }));
  failure('invalid-registration', () => withProperties(Cache, { user: undefined }));
});

test('nobody gets an instance before its init has finished, and a failed one is tried again', async () => {
  let attempts = 0;
  const init = async (cache) => {
    await tick();
    if (++attempts === 1) throw new Error('cold');
    cache.ready = cache.logger;
  };
  const container = base().register(Cache, withInit(withProperties(Cache, { logger: Logger }), init), {
    lifestyle: singleton,
  });
  container.register(
    User,
    useFactory([Cache], (cache) => cache.ready),
  );
  failure('async-dependency', () => container.get(User));
  await rejection('construction-failed', container.start());
  expect(await Promise.all([container.getAsync(User), container.getAsync(User)])).toEqual(['logger', 'logger']);
  expect(attempts).toBe(2);
});
