import { childOf } from '@mortise/modules';
import { lifestyleCases } from '@mortise/testing/conformance';
import { describe, expect, test } from 'vitest';
import { expiring, pooled } from '../src/index.ts';

let now = 0;

describe.each([
  [expiring(100, () => now), () => (now += 100)],
  [pooled(0), undefined],
  [pooled(2), undefined],
])('$0.name', (lifestyle, advance) => {
  for (const { name, run } of lifestyleCases(lifestyle, { childOf, advance })) {
    test(name, () => expect(run()).resolves.toBeUndefined());
  }
});
