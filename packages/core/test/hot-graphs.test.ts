// Which graphs become generated code, and that those with a wait keep their rules then.
import { Container, lazyAsync, singleton, token, transient, useAsyncFactory, useFactory } from '@mortise/core';
import { defineLifestyle } from '@mortise/core/extend';
import { backEnd, createContainer, failure, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';
import { once } from './services.ts';

const scoped = defineLifestyle({ name: 'scoped', keep: 'scope' });
const inScope = { lifestyle: scoped };
const [Handler, Session, Cart, Clock] = ['Handler', 'Session', 'Cart', 'Clock'].map((name) => token(name));
const arriving = (make = () => 'session', ...dependencies) =>
  useAsyncFactory(dependencies, async (...values) => make(...values));

describe('generated code', () => {
  const generates = backEnd === 'generated';
  const isGenerated = () => new Error().stack.includes('mortiseGenerated');

  test('makes a scoped service, and what it needs', () => {
    const container = createContainer()
      .register(Clock, useFactory([], isGenerated))
      .register(
        Session,
        useFactory([Clock], (clock) => [clock, isGenerated()]),
        inScope,
      )
      .register(Handler, needs(Session));
    const made = [Session, Handler].map((key) => container.createScope().get(key));
    expect(made.flat(2)).toEqual(Array(4).fill(generates));
  });

  test('takes over the scoped services above a wait, once those are hot', async () => {
    const container = new Container({ compile: backEnd !== 'closures' })
      .register(Clock, needs(), once)
      .register(Session, arriving(undefined, Clock), inScope)
      .register(Cart, useFactory([Session, Clock], isGenerated), inScope)
      .register(
        Handler,
        useFactory([Cart, Session], (cart) => cart),
      );
    const answers = [];
    for (let count = 0; count < 60; count++) answers.push(await container.createScope().getAsync(Handler));
    expect([answers[0], answers.at(-1)]).toEqual([false, generates]);
  });

  test.each([transient, singleton, defineLifestyle({ name: 'per-resolve', keep: 'resolve' })])(
    'is still written for other graphs after a wait for a $name service',
    async (lifestyle) => {
      const container = createContainer()
        .register(Session, arriving(), { lifestyle })
        .register(Clock, useFactory([], isGenerated));
      expect([await container.getAsync(Session), container.get(Clock)]).toEqual(['session', generates]);
    },
  );
});

describe('a wait for a scoped service', () => {
  test('is seen by initializers and observers', async () => {
    const [initialize, around] = [vi.fn(), vi.fn()];
    const container = createContainer().use({ name: 'watch', around }).register(Session, arriving(), inScope);
    await container.initialize(Session, initialize).createScope().getAsync(Session);
    expect([initialize.mock.calls, around.mock.calls.map(([{ node }]) => node.name)]).toEqual([
      [['session']],
      ['Session'],
    ]);
  });

  test('may have another beside it or beneath it', async () => {
    for (const [below, beside] of [
      [[Cart], []],
      [[], [Cart]],
    ]) {
      const container = createContainer()
        .register(Clock, needs())
        .register(
          Cart,
          arriving(() => 'cart'),
          inScope,
        )
        .register(
          Session,
          arriving((_, ...held) => held, Clock, ...below),
          inScope,
        )
        .register(Handler, needs(Session, ...beside));
      expect((await container.createScope().getAsync(Handler)).flat()).toEqual(['cart']);
    }
  });

  test('may be for a plain service over an asynchronous one', async () => {
    const container = createContainer()
      .register(
        Cart,
        arriving(() => 'cart'),
      )
      .register(Session, needs(Cart), inScope);
    expect(await container.createScope().getAsync(Session)).toEqual(['cart']);
  });

  test('gives the factory its scope, and leaves none active', async () => {
    const container = createContainer().register(Cart, needs(), inScope);
    const scope = container
      .register(
        Session,
        arriving(() => container.get(Cart)),
        inScope,
      )
      .createScope();
    const pending = scope.getAsync(Session);
    failure('no-scope', () => container.get(Cart));
    expect(await pending).toBe(scope.get(Cart));
  });

  test('is refused to an outsider while the scope is being disposed', async () => {
    const hold = gate();
    const container = createContainer()
      .register(Session, arriving(), inScope)
      .register(
        Cart,
        arriving(() => hold.promise),
        inScope,
      );
    await container.createScope().getAsync(Session);
    const scope = container.createScope();
    const ends = [scope.getAsync(Cart), scope.dispose()];
    await rejection('disposed', scope.getAsync(Session));
    hold.open();
    await Promise.all(ends);
  });

  test('that leads back to itself after an await is a cycle', async () => {
    const container = createContainer()
      .register(Cart, needs(lazyAsync(Session)), once)
      .register(
        Session,
        arriving(async ([getSession]) => (await tick(), getSession.in(scope)), Cart),
        inScope,
      );
    const scope = container.createScope();
    await rejection('cycle', scope.getAsync(Session));
  });

  test('that a factory begins, and that leads back to that factory, is a cycle', async () => {
    const container = createContainer()
      .register(
        Session,
        arriving(() => scope.getAsync(Cart)),
        inScope,
      )
      .register(
        Cart,
        arriving(() => scope.getAsync(Handler)),
        inScope,
      )
      .register(Handler, needs(Session));
    const scope = container.createScope();
    await rejection('cycle', scope.getAsync(Handler));
  });
});
