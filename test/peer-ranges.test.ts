// Proves that the check of the ranges between packages can fail, on a made-up package and the released core.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { rangeProblems } from '../scripts/peer-ranges/problems.mjs';
import { readReleases } from '../scripts/released-api/releases.mjs';

const USES_RELEASED = "import { Container } from '@mortise/core'; new Container().verify();";

/** The last release of the core is 1.0.0, and the checkout has 1.0.1. */
function problemsOf(range: string, { source = USES_RELEASED, planned = '1.0.1', field = 'peerDependencies' } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'mortise-ranges-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const compilerOptions = { module: 'preserve', target: 'es2022', strict: true, types: [] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  writeFileSync(join(folder, 'index.ts'), source);
  const core = { manifest: { name: '@mortise/core', version: '1.0.1' }, planned };
  const user = { manifest: { name: 'user', [field]: { '@mortise/core': range } }, folder };
  return rangeProblems([core, user], [{ ...readReleases()[0], versions: { '@mortise/core': '1.0.0' } }]);
}

test('a range may start at the last release if that has what the package uses', () => {
  expect(problemsOf('^1.0.0')).toEqual([]);
});

test.each([
  ['an export', "import { later } from '@mortise/core'; later();"],
  ['a method', "import { Container } from '@mortise/core'; new Container().later();"],
  ['an option', "import { Container } from '@mortise/core'; new Container({ later: true });"],
  ['an entry', "import { token } from '@mortise/core/later'; token('Key');"],
])('a range must start at the checkout if the last release lacks %s', (_, source) => {
  expect(problemsOf('^1.0.0', { source })).toEqual([expect.stringContaining('admits 1.0.0, which lacks')]);
  expect(problemsOf('^1.0.1', { source })).toEqual([]);
});

test.each(['peerDependencies', 'dependencies'])('a range in %s may not start before the last release', (field) => {
  expect(problemsOf('*', { field })).toEqual([expect.stringContaining('admits 0.0.0')]);
});

test('a range must admit the checkout and the coming release', () => {
  expect(problemsOf('1.0.0')).toEqual([expect.stringContaining('leaves out 1.0.1')]);
  expect(problemsOf('^1.0.1', { planned: '2.0.0' })).toEqual([expect.stringContaining('leaves out 2.0.0')]);
  expect(problemsOf('^1.0.1 || ^2.0.0', { planned: '2.0.0' })).toEqual([]);
});
