import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { entries, manifestOf, packages } from './entries.js';
import { hasPassed, readReport } from './judging.js';
import { isOwnEntry, packings, serverProgram } from './programs.js';
import { everything } from './projects.js';
import { fixture, run } from './workbench.js';

/** Gives each fixture a copy of its entry in which every export does nothing. */
const hollowEntries = {
  name: 'hollow entries',
  setup({ onResolve, onLoad }) {
    const namespace = 'hollow';
    onResolve({ filter: /^@mortise\// }, (request) =>
      isOwnEntry(request) ? { path: request.path, namespace } : undefined,
    );
    onLoad({ filter: /./, namespace }, async ({ path }) => ({
      contents: Object.keys(await import(path))
        .map((name) => `export function ${name}() {}`)
        .join('\n'),
    }));
  },
};

/** Each entry has a fixture, and that fixture fails without the entry. */
export async function coverage() {
  const missing = entries.map((entry) => `entries/${entry}.js`).filter((file) => !existsSync(fixture(file)));
  assert.ok(missing.length === 0, `These fixtures are missing: ${missing.join(', ')}.`);
  const commands = packages.flatMap((name) => Object.keys(manifestOf(name).bin ?? {}));
  assert.deepEqual(commands, ['mortise'], 'A new command needs a test beside tryCommand.');

  const file = await serverProgram(everything(), { ...packings.installed.options, plugins: [hollowEntries] });
  const { outcomes } = readReport(run(everything(), 'node', file));
  const idle = entries.filter((entry) => hasPassed(outcomes[entry]));
  assert.ok(idle.length === 0, `These fixtures pass although their entries do nothing: ${idle.join(', ')}.`);
}
