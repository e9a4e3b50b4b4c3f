// Every entry on the runtimes that have Node's modules.
import { execFileSync } from 'node:child_process';
import { findNode } from '@mortise/test-helpers/programs';
import { tryCommand } from './command.js';
import { judge } from './judging.js';
import { loadings, packings, serverProgram } from './programs.js';
import { everything, everythingWith, versions } from './projects.js';
import { root, run, tool } from './workbench.js';

function nodeOf(major) {
  execFileSync(process.execPath, ['scripts/install-programs.mjs', `node${major}`], { cwd: root, stdio: 'inherit' });
  return findNode(major);
}

/** Runs the fixtures in each way of loading, with each of the packings that are named. */
export async function tryEntries(folder, command, { packed = Object.keys(packings) } = {}) {
  for (const packing of packed) {
    const { build, options } = packings[packing];
    for (const loading of Object.keys(loadings)) {
      const file = await serverProgram(folder, { loading, ...options });
      judge(`${loading}, ${packing}`, run(folder, ...command, file), { build, generatesCode: true });
    }
  }
}

async function tryRuntime(...command) {
  const folder = everything();
  await tryEntries(folder, command);
  for (const script of ['mixed.mjs', 'page.mjs']) run(folder, ...command, script);
  for (const loading of ['ESM', 'CommonJS']) {
    const entries = ['core'];
    const file = await serverProgram(folder, { entries, loading, ...packings.installed.options });
    const output = run(folder, ...command, '--conditions=production', file);
    judge(`${loading}, with the production condition`, output, { entries, build: 'full' });
  }
}

async function tryNode(binary) {
  await tryRuntime(binary);
  tryCommand(everything(), binary);
}

export const node = () => tryNode(process.execPath);

export const nodeVersions = Object.fromEntries(
  [20, 22, 24, 26].map((major) => [`node${major}`, () => tryNode(nodeOf(major))]),
);

export const bun = () => tryRuntime(tool('.bin/bun'), '--no-install');

export const deno = () =>
  tryRuntime(tool('deno/deno'), 'run', '--allow-read', '--allow-env', '--allow-sys', '--allow-net=127.0.0.1');

/** Both ends of each peer range, each on the Node of its time. */
export const oldestPeers = () => tryEntries(everythingWith(versions.oldest), [nodeOf(20)], { packed: ['installed'] });
export const newestPeers = () => tryEntries(everythingWith(versions.newest), [nodeOf(26)], { packed: ['installed'] });
