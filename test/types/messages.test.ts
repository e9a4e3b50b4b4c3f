import { badlyTold, compile } from '@mortise/test-helpers/type-fixtures';
import { copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

// The package tests run the same files on the other supported compilers.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const folder = fileURLToPath(new URL('../../.generated/messages/', import.meta.url));
mkdirSync(folder, { recursive: true });
for (const file of ['mistakes.ts', 'exact.ts']) copyFileSync(new URL(file, import.meta.url), folder + file);
const [own, exact] = [['--ignoreConfig'], ['--exactOptionalPropertyTypes', '--isolatedDeclarations', '--declaration']];

test('the cause of each mistake stands in the first two lines of its message', () => {
  expect(badlyTold(tsc, folder, 'mistakes.ts', ...own)).toEqual([]);
});

test.each([[[]], [exact]])('correct programs compile with %j', (flags) => {
  expect(compile(tsc, folder, 'exact.ts', ...own, ...flags)).toBe('');
});
