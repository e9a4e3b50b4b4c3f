import { token, useFactory, useValue } from '@mortise/core';
import { captureSites, hostOf } from '@mortise/core/extend';
import { createContainer, failure } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

const [A, B, C] = ['A', 'B', 'C'].map(token);

test('a registration has a site only while sites are captured, and keeps it in a clone', () => {
  const container = createContainer().register(A, useValue(1));
  const stop = captureSites(() => 'here');
  container.register(B, useValue(2));
  stop();
  const { graph } = hostOf(container.register(C, useValue(3)).clone()).inspect();
  expect(graph.registrations.map(({ site }) => site)).toEqual([undefined, 'here', undefined]);
});

test('a finding leads to the nodes of its path, where a named factory has its name', () => {
  function makeA() {}
  const [finding] = hostOf(createContainer().register(A, useFactory([B], makeA))).inspect().findings;
  expect(finding.trail.map(({ label }) => label)).toEqual(['factory makeA', 'B']);
  expect(finding.problem.code).toBe('not-registered');
  expect(Object.keys(finding)).toEqual(['code', 'severity', 'message', 'path']);
});

test('a container whose extensions bring services is not called empty', () => {
  const container = createContainer().use({ name: 'elements', roots: () => [] });
  expect(failure('not-registered', () => container.get(A)).message).not.toContain('Nothing is registered');
});
