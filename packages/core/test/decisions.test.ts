import { family, lazy, token, useValue } from '@mortise/core';
import { hostOf } from '@mortise/core/extend';
import { createContainer, needs } from '@mortise/test-helpers';
import { expect, test, vi } from 'vitest';
import { Audit, ConsoleLogger, FileLogger, Logger } from './services.ts';

const [Box, Report] = [family('Box'), token('Report')];
const decisionsOf = (container, key) => hostOf(container).nodeOf(key).decisions;
const verdict = (label, accepted, reason) => ({
  candidate: { label },
  accepted,
  reason: expect.stringMatching(reason),
});

test('a key with one plain registration needs no decision', () => {
  const container = createContainer()
    .register(Box, () => FileLogger)
    .register(Report, needs(Box.of(Logger)));
  expect([Report, Box.of(Logger)].map((key) => decisionsOf(container, key))).toEqual([[], []]);
});

test('a choice that is the same for everybody is recorded once, on the service', () => {
  const container = createContainer()
    .register(Logger, ConsoleLogger, { fallback: true })
    .register(Logger, FileLogger)
    .register(Audit)
    .register(Report, needs(Logger));
  expect(decisionsOf(container, Audit)).toEqual([]);
  expect(decisionsOf(container, Logger)).toMatchObject([
    { ...verdict('FileLogger', true, /always/), topic: 'registration', service: Logger, consumer: undefined },
    verdict('ConsoleLogger', false, /fallback, and another/),
  ]);
});

test('a choice by a predicate is recorded on the consumer, for each injection point', () => {
  const container = createContainer()
    .register(Logger, FileLogger, { when: ({ consumer }) => consumer?.position === 1 })
    .register(Logger, ConsoleLogger, { fallback: true })
    .register(Report, needs(Logger, Logger));
  const decisions = decisionsOf(container, Report);
  expect(decisions).toMatchObject([
    verdict('FileLogger', false, /when .* no/),
    verdict('ConsoleLogger', true, /fallback, and nothing/),
    verdict('FileLogger', true, /when .* yes/),
    verdict('ConsoleLogger', false, /fallback/),
  ]);
  expect(decisions.map(({ consumer }) => consumer.name)).toEqual(Array(4).fill('Report'));
});

test('direct resolves add their decisions once, however many there are', () => {
  const container = createContainer()
    .register(Logger, FileLogger, { when: () => true })
    .register(Logger, ConsoleLogger, { fallback: true });
  for (const dependency of [Logger, lazy(Logger), lazy(lazy(Logger))]) container.get(dependency);
  expect(decisionsOf(container, Logger).map(({ candidate }) => candidate.label)).toEqual([
    'FileLogger',
    'ConsoleLogger',
  ]);
});

test('a template that a constraint rules out is not asked, and the constraint is the reason', () => {
  const when = vi.fn(() => true);
  const container = createContainer()
    .register(Box, () => useValue('errors'), { where: [Error], when })
    .register(Box, () => useValue('others'), { fallback: true })
    .register(Report, needs(Box.of(Date)));
  expect(decisionsOf(container, Box.of(Date))).toMatchObject([
    verdict('a template for Box', false, /Date .*Error/),
    { accepted: true },
  ]);
  expect([decisionsOf(container, Report), when.mock.calls]).toEqual([[], []]);
});
