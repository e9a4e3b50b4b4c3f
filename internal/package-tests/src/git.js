import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { libraries, project } from './projects.js';
import { tryCommand, tryEntries } from './servers.js';
import { fixture, root, run, write } from './workbench.js';

/** Installs what is committed, as a user of the repository would. The names then have no `@`. */
export async function git() {
  const folder = project(`git+file://${root}`, ...libraries());
  for (const file of readdirSync(fixture(''), { recursive: true }).filter((name) => extname(name)))
    write(folder, { [file]: readFileSync(fixture(file), 'utf8').replaceAll("'@mortise/", "'mortise/") });
  await tryEntries(folder, ['node']);
  tryCommand(folder, 'node');

  const script =
    "require('mortise/core'); require('mortise/decorators'); console.log(Object.keys(require.cache).join('\\n'))";
  const cores = run(folder, 'node', '--eval', script).match(/^.*\/core\/dist\//gm);
  assert.equal(new Set(cores).size, 1);
}
