import assert from 'node:assert/strict';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { extname, join } from 'node:path';
import { libraries, project } from './projects.js';
import { tryCommand, tryEntries } from './servers.js';
import { fixture, root, run, write } from './workbench.js';

/** Installs what is committed, as a user of the repository would. The names then have no `@`. */
export async function git() {
  const folder = project(`git+file://${root}`, ...libraries());
  for (const file of readdirSync(fixture(''), { recursive: true }).filter((name) => extname(name)))
    write(folder, { [file]: readFileSync(fixture(file), 'utf8').replaceAll("'@mortise/", "'mortise/") });
  // The test programs are bundled without the compiler, and so look for the copy that came along at the top of the project.
  symlinkSync('mortise/node_modules/ts-morph', join(folder, 'node_modules/ts-morph'));
  await tryEntries(folder, ['node']);
  tryCommand(folder, 'node');

  const script =
    "require('mortise/core'); require('mortise/decorators'); console.log(Object.keys(require.cache).join('\\n'))";
  const cores = run(folder, 'node', '--eval', script).match(/^.*\/core\/dist\//gm);
  assert.equal(new Set(cores).size, 1);
}
