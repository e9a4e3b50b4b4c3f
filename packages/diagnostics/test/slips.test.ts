import { fields } from '@mortise/arguments';
import { all, append, arrayOf, registerCollection } from '@mortise/collections';
import { family, optional, token, useFactory, useValue } from '@mortise/core';
import { diagnose, diagnostics } from '@mortise/diagnostics';
import { createContainer, needs } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

const [App, Log, Twin, Other] = ['App', 'Log', 'Log', 'Other'].map(token);
const [Rule, TwinRule] = [family('Rule'), family('Rule')];

function asking(dependency) {
  const container = createContainer().register(App, needs(dependency)).register(Log, useValue(1));
  append(container, Rule.of(Log), useValue(1));
  container.register(Rule, () => useValue(1));
  registerCollection(container, Twin, []);
  return diagnose(container).map(({ code }) => code);
}

test.each([
  ['optional', optional(Twin)],
  ['optional among fields', fields({ log: optional(Twin) })],
  ['an empty stream', all(Twin)],
  ["a member's empty array", arrayOf(Rule.of(Twin))],
  ['an optional collection', optional(all(TwinRule.of(Log)))],
  ['a member of a family with a namesake', optional(TwinRule.of(Other))],
])('%s that misses a namesake is pointed out', (_name, dependency) => {
  expect(asking(dependency)).toEqual(['missed-namesake']);
});

test('what is there, or is absent without a namesake, is not', () => {
  for (const dependency of [optional(Log), optional(Other), all(Rule.of(Log)), all(Rule.of(Other))])
    expect(asking(dependency)).toEqual([]);
});

test("a misspelt code is pointed out, and an extension's own is not", () => {
  const container = createContainer()
    .use(diagnostics({ severities: { 'too-many-dependancies': 'error', 'our-own-rule': 'off' } }))
    .register(App, needs(), { suppress: { lifestyleMismach: 'why', 'torn-lifestyle': 'why' } });
  expect(diagnose(container).map(({ message }) => message)).toEqual([
    expect.stringMatching(/"lifestyleMismach" in the suppress of App[^]*Write "lifestyle-mismatch"/),
    expect.stringMatching(/"too-many-dependancies" in severities[^]*Write "too-many-dependencies"/),
  ]);
});

test('a finding names the factory at fault, and gives no false hint', () => {
  const container = createContainer();
  append(
    container,
    App,
    useFactory([fields({ log: Log })], function makeDigest() {}),
  );
  const [{ message }] = diagnose(container);
  expect(message).toContain('the factory makeDigest for App');
  expect(message).not.toContain('Hint');
});
