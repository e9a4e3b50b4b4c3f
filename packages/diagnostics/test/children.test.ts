import { singleton, token, useValue } from '@mortise/core';
import { diagnose, diagnostics, formatProfile, profile, trialRun, visualize } from '@mortise/diagnostics';
import { childOf } from '@mortise/modules';
import { createContainer } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

const Brand = token('Brand');
class Database {
  [Symbol.dispose]() {}
}
class Mailer {
  static inject = [Database, Brand];
}

function child() {
  const root = createContainer({ defaultLifestyle: singleton }).use(diagnostics());
  root.register(Database).register(Mailer).register(Brand, useValue('ours'));
  return childOf(root).register(Brand, useValue('theirs'), { replace: true });
}

test('a child that shares a class with its parent has no finding, and verifies', async () => {
  expect(diagnose(child())).toEqual([]);
  expect(child().get(Mailer)).toBeInstanceOf(Mailer);
  await trialRun(child());
});

test('its picture and its profile show what it shares and what it builds', async () => {
  expect(visualize(child())).toMatch(/Mailer[^]*the parent's Database/);
  expect(formatProfile(await profile(child()))).toContain('Mailer');
});
