import { family, singleton, token, useExisting, useFactory, useValue } from '@mortise/core';
import { decorate, useInterceptor } from '@mortise/decorators';
import { scoped, withScope } from '@mortise/lifestyles';
import { createContainer } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

class Mailer {}
const Mail = token('Mail');
const mark = (instance) => void (instance.marks = (instance.marks ?? 0) + 1);

test('an interceptor leaves the initializer of an alias running, once', () => {
  const container = createContainer().register(Mailer).register(Mail, useExisting(Mailer)).initialize(Mail, mark);
  for (const _ of [1, 2]) decorate(container, Mailer, useInterceptor(Mailer, { intercept: (call) => call.proceed() }));
  expect(container.get(Mail).marks).toBe(1);
});

test.each([undefined, singleton])(
  "the initializer of a template's alias runs whatever was resolved before: %#",
  (lifestyle) => {
    const Sender = family('Sender');
    const container = createContainer()
      .register(Mailer, { lifestyle })
      .register(Sender, () => useExisting(Mailer));
    container.initialize(Sender.of(Mail), mark).get(Mailer);
    expect(container.get(Sender.of(Mail)).marks).toBe(1);
  },
);

test('a ready-made value is never disposed, whether or not it has been resolved', async () => {
  const pool = { [Symbol.dispose]: () => mark(pool) };
  const container = createContainer()
    .register(Mail, useValue(pool))
    .register(
      Mailer,
      useFactory([], () => pool),
      { lifestyle: scoped },
    );
  await withScope(container, (scope) => scope.get(Mailer));
  expect(pool.marks).toBeUndefined();
});
