import { checkFile } from '@mortise/testing/compiler';
import { expect, test } from 'vitest';

test('typical usage compiles against the built packages, and typical mistakes do not', () => {
  expect(checkFile(new URL('usage.ts', import.meta.url))).toEqual([]);
});
