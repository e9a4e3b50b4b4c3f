import { checkFile } from '@mortise/test-helpers/compiler';
import { typeCheck } from '@mortise/test-helpers/type-checking';
import { expect, test } from 'vitest';

test('typical usage compiles against the built packages, and typical mistakes do not', () => {
  expect(checkFile(new URL('usage.ts', import.meta.url))).toEqual([]);
});

test("the compiler's work grows linearly with the registrations in a file", () => {
  expect(typeCheck(1000)).toBeLessThan(4.4 * typeCheck(250));
});
