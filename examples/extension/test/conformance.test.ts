import { childOf } from '@mortise/modules';
import { lifestyleCases } from '@mortise/testing/conformance';
import { describe, expect, test } from 'vitest';
import { expiring, pooled } from '../src/index.ts';

let now = 0;

describe.each([expiring(100, () => now), pooled(0), pooled(2)])('$name', (lifestyle) => {
  for (const { name, run } of lifestyleCases(lifestyle, { childOf, advance: () => (now += 100) })) {
    test(name, () => expect(run()).resolves.toBeUndefined());
  }
});
