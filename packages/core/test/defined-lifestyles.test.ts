import { singleton, token, transient } from '@mortise/core';
import { defineLifestyle, hostOf } from '@mortise/core/extend';
import { createContainer, needs } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';

const [Holder, Held] = [token('Holder'), token('Held')];
const keeping = (keep, name = keep) => defineLifestyle({ name, keep });
const either = (...branches) => defineLifestyle({ name: 'either', branches, choose: () => branches[0] });
const cached = (name = 'cached') => defineLifestyle({ name, cache: (create) => create });

describe('what a lifestyle may hold', () => {
  function mayHold(holder, held) {
    const container = createContainer()
      .register(Holder, needs(Held), { lifestyle: holder })
      .register(Held, needs(), { lifestyle: held });
    return hostOf(container).inspect().findings.length === 0;
  }

  test.each([singleton, keeping('container'), cached(), defineLifestyle({ name: 'own', place: () => undefined })])(
    'is by default only what lasts for good, if it is $name',
    (lifestyle) => {
      const others = [singleton, keeping('container', 'eternal'), transient, keeping('resolve'), keeping('scope')];
      expect(others.map((held) => mayHold(lifestyle, held))).toEqual([true, true, false, false, false]);
      expect(others.map((held) => lifestyle.mayHold(held))).toEqual([true, true, false, false, false]);
    },
  );

  test('always includes singletons and its own kind, also as branches', () => {
    const strict = defineLifestyle({ name: 'strict', place() {}, mayHold: () => false });
    expect([either(singleton, strict), either(singleton, transient)].map((held) => mayHold(strict, held))).toEqual([
      true,
      false,
    ]);
  });

  test('is, with branches, what every branch may hold', () => {
    const [timed, lenient] = [cached('timed'), defineLifestyle({ name: 'any', place() {}, mayHold: () => true })];
    expect(mayHold(either(lenient, transient), transient)).toBe(true);
    expect(mayHold(either(lenient, singleton), transient)).toBe(false);
    expect(mayHold(either(transient, singleton), transient)).toBe(false);
    expect(mayHold(either(timed, lenient), timed)).toBe(true);
    expect(mayHold(either(timed, singleton), timed)).toBe(false);
  });
});

test('a scoped service beneath two holders is the fault of the nearer one only', () => {
  const [Outer, lenient] = [token('Outer'), { name: 'lenient', place() {}, mayHold: ({ keep }) => keep !== 'scope' }];
  const container = createContainer()
    .register(Outer, needs(Holder), { lifestyle: defineLifestyle(lenient) })
    .register(Holder, needs(Held), { lifestyle: cached() })
    .register(Held, needs(), { lifestyle: keeping('scope') });
  expect(
    hostOf(container)
      .inspect()
      .findings.map(({ node }) => node.name),
  ).toEqual(['Holder']);
});
