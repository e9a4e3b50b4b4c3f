import { checkFile } from '@mortise/test-helpers/compiler';
import { typeCheck } from '@mortise/test-helpers/type-checking';
import { expect, test } from 'vitest';

test('typical usage compiles against the built packages, and typical mistakes do not', () => {
  expect(checkFile(new URL('usage.ts', import.meta.url))).toEqual([]);
});

test.each(['static inject', 'list'])("the compiler's work grows linearly with the registrations: %s", (form) => {
  expect(typeCheck(1000, form)).toBeLessThan(4.4 * typeCheck(250, form));
});
