import assert from 'node:assert/strict';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tryCodemods, tryCommand } from './command.js';
import { packages } from './entries.js';
import { install, libraries, project } from './projects.js';
import { tryEntries } from './servers.js';
import { fixture, root, run, write } from './workbench.js';

/** Installs what is committed, as a user of the repository would. Until they are linked, the names have no `@`. */
export async function git() {
  const folder = project(`git+file://${root}`, ...libraries());
  for (const file of readdirSync(fixture(''), { recursive: true }).filter((name) => extname(name)))
    write(folder, { [file]: readFileSync(fixture(file), 'utf8').replaceAll("'@mortise/", "'mortise/") });
  // The test programs are bundled without the compiler, and so look for the copy that came along at the top of the project.
  symlinkSync('mortise/node_modules/ts-morph', join(folder, 'node_modules/ts-morph'));
  await tryEntries(folder, ['node']);
  tryCommand(folder, 'node');

  linkRealNames(folder);
  tryCodemods(folder);
  tryExtension(folder);

  const script = `for (const name of ['mortise/core', 'mortise/decorators', '@mortise/core']) require(name);
    console.log(Object.keys(require.cache).join('\\n'))`;
  const cores = run(folder, 'node', '--eval', script).match(/^.*\/core\/dist\//gm);
  assert.equal(new Set(cores).size, 1);
}

/** As docs/installing.md says. Extensions and generated code import these names. */
function linkRealNames(folder) {
  install(folder, ...packages.map((name) => `./node_modules/mortise/node_modules/@mortise/${name}`));
}

function tryExtension(folder) {
  const extension = fileURLToPath(new URL('../extension', import.meta.url));
  const tarball = run(folder, 'npm', 'pack', '--silent', extension);
  install(folder, `./${tarball}`);
  run(folder, 'node', 'extended.mjs');
}
