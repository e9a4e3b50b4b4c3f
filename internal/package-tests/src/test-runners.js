import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { portableEntries } from './entries.js';
import { judge } from './judging.js';
import { packings, serverProgram } from './programs.js';
import { everything } from './projects.js';
import { run, tool } from './workbench.js';

const runJest = (file) =>
  run(everything(), 'node', tool('jest/bin/jest.js'), '--config', JSON.stringify({ transform: {}, testRegex: file }));

/** Jest loads modules itself, into a context that lacks `Symbol.dispose`. */
export async function jest() {
  // inversify is ESM only, which Jest cannot require.
  const entries = portableEntries.filter((entry) => entry !== 'integrations/inversify');
  const main = "test('runs', async () => require('node:fs').writeFileSync('jest.json', await run()), 120_000);";
  runJest(await serverProgram(everything(), { entries, main, loading: 'CommonJS', ...packings.installed.options }));
  judge('Jest', readFileSync(join(everything(), 'jest.json'), 'utf8'), { entries, build: 'full' });
}

export function stubs() {
  runJest('isolate.test.cjs');
  run(everything(), 'node', '--test', 'isolate.test.cjs');
}
