// Tries the built packages as users get them, outside the checkout. Arguments pick steps by name, or `quick`.
import { rmSync } from 'node:fs';
import { esbuild, vite, webpack } from './bundlers.js';
import { codemods } from './command.js';
import { coverage } from './coverage.js';
import { git } from './git.js';
import { older } from './older.js';
import { release } from './release.js';
import { browser, workerd } from './sandboxes.js';
import { bun, deno, newestPeers, node, nodeVersions, oldestPeers } from './servers.js';
import { alone, manifests, messages, types } from './tarballs.js';
import * as testRunners from './test-runners.js';
import * as web from './web.js';
import { scratch } from './workbench.js';

/** CI runs these. They need none of the heavy tools. */
const quick = { coverage, alone, node, browser, esbuild, vite };
const steps = {
  ...quick,
  ...nodeVersions,
  ...{ bun, deno, workerd, webpack, oldestPeers, newestPeers },
  ...web,
  ...testRunners,
  ...{ manifests, types, messages, codemods, git, older, release },
};

const words = process.argv.slice(2).flatMap((word) => (word === 'quick' ? Object.keys(quick) : word));
for (const name of words.length > 0 ? words : Object.keys(steps)) {
  const start = performance.now();
  try {
    if (!Object.hasOwn(steps, name)) throw new Error(`The steps are ${Object.keys(steps).join(', ')}.`);
    await steps[name]();
    console.log(`pass ${name} (${Math.round((performance.now() - start) / 1000)} s)`);
  } catch (error) {
    console.log(`FAIL ${name}: ${error.message}`);
    process.exitCode = 1;
  }
}
rmSync(scratch, { recursive: true });
