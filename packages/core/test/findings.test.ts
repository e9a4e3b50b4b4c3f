import { family, lazy, token, useValue } from '@mortise/core';
import { hostOf } from '@mortise/core/extend';
import { createContainer, failure, faultsOf, needs, onlyFault } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';
import { Audit, ConsoleLogger, Logger } from './services.ts';

const [A, B, C] = ['A', 'B', 'C'].map((name) => token(name));
const Box = family('Box');

describe('a check', () => {
  test('that throws is a fault, which names its extension and has the cause', () => {
    const cause = new Error('no rules');
    const check = () => {
      throw cause;
    };
    const fault = onlyFault('construction-failed', createContainer().use({ name: 'layers', check }));
    expect([fault.cause, fault.severity, fault.path]).toEqual([cause, 'error', []]);
    expect(fault.message).toMatch(/layers .*no rules/);
  });

  test('that yields something wrong is a fault', () => {
    onlyFault('invalid-registration', createContainer().use({ name: 'layers', check: () => ['too deep'] }));
  });
});

test('a cycle is one fault, however often a service lists the one that closes it', () => {
  expect(onlyFault('cycle', createContainer().register(A, needs(B)).register(B, needs(A, A))).path).toEqual([
    'A',
    'B',
    'A',
  ]);
});

test('what is required after locking reports all its faults, and a resolve only the first', () => {
  const container = createContainer().register(Box, () => needs(A, B));
  container.verify();
  failure('not-registered', () => container.get(Box.of(A)));
  const { findings } = failure('verification-failed', () => hostOf(container).require(Box.of(B)));
  expect(findings.map(({ path }) => path)).toEqual([
    ['Box<B>', 'A'],
    ['Box<B>', 'B'],
  ]);
});

test('a fault beneath a service is found each time that it is resolved', () => {
  const container = createContainer({ autoVerify: false })
    .register(A, needs(lazy(B)))
    .register(C, useValue(1));
  for (let time = 0; time < 2; time++) {
    expect(container.get(C)).toBe(1);
    failure('not-registered', () => container.get(A));
  }
  expect(faultsOf(container)).toHaveLength(1);
});

test('a node that is not in a graph has no dependents there', () => {
  const wire = () => hostOf(createContainer().register(Audit).register(Logger, ConsoleLogger));
  expect(wire().inspect().graph.dependentsOf(wire().nodeOf(Logger))).toEqual([]);
});
