import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { libraries, project } from './projects.js';
import { tryCommand, tryEntries } from './servers.js';
import { root, run, write } from './workbench.js';

/** Installs what is committed, as a user of the repository would. The names then have no `@`. */
export async function git() {
  const folder = project(`git+file://${root}`, ...libraries());
  await tryEntries(folder, ['node'], { alias: { '@mortise': 'mortise' } });

  const container = readFileSync(join(folder, 'container.ts'), 'utf8');
  write(folder, { 'container.ts': container.replaceAll('@mortise/', 'mortise/') });
  tryCommand(folder, 'node');

  const script =
    "require('mortise/core'); require('mortise/decorators'); console.log(Object.keys(require.cache).join('\\n'))";
  const cores = run(folder, 'node', '--eval', script).match(/^.*\/core\/dist\//gm);
  assert.equal(new Set(cores).size, 1);
}
