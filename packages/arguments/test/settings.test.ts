import { registerSettings, settings } from '@mortise/arguments';
import { singleton, token } from '@mortise/core';
import { createContainer, failure, needs, onlyFault } from '@mortise/test-helpers';
import * as v from 'valibot';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { connection, Db, withLogger } from './connection.ts';

describe.each([
  ['zod', z.object({ HOST: z.string(), PORT: z.coerce.number() })],
  ['valibot', v.object({ HOST: v.string(), PORT: v.pipe(v.string(), v.transform(Number), v.integer()) })],
])('settings validated by %s', (_name, schema) => {
  const Smtp = settings('Smtp', schema);

  test('come from an object or the environment, and reach many consumers', () => {
    vi.stubEnv('HOST', 'mail').stubEnv('PORT', '25');
    onTestFinished(() => void vi.unstubAllEnvs());
    const container = withLogger().register(Db, connection(Smtp.at('HOST'), Smtp.at('PORT')), { lifestyle: singleton });
    registerSettings(container, Smtp, process.env);
    expect([container.get(Db).timeout, container.get(Smtp)]).toEqual([25, { HOST: 'mail', PORT: 25 }]);
    const clone = container.clone();
    registerSettings(clone, Smtp, { HOST: 'test', PORT: '1' }, { replace: true });
    expect(clone.get(Db).url).toBe('test');
  });

  test('name every bad key together, and no value', () => {
    const container = createContainer();
    const error = failure('invalid-settings', () => registerSettings(container, Smtp, { PORT: 's3cret' }));
    expect(error.message).toMatch(/HOST is missing[^]*PORT is not valid/);
    expect([error.stack.includes('s3cret'), error.cause, container.has(Smtp)]).toEqual([false, undefined, false]);
  });

  test('must be registered', () => {
    onlyFault('not-registered', withLogger().register(Db, connection(Smtp.at('HOST'))));
  });
});

test('settings that nobody registered point to registerSettings', () => {
  const Config = settings('Config');
  const container = createContainer().register(token('Server'), needs(Config.at('port')));
  expect(onlyFault('not-registered', container).message).toContain('registerSettings(container, Config');
});
