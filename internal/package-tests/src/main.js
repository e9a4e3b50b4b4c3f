// Tries the built packages as users get them, outside the checkout. Arguments pick steps by name.
import { rmSync } from 'node:fs';
import { release } from './release.js';
import * as runtimes from './runtimes.js';
import * as tarballs from './tarballs.js';
import * as web from './web.js';
import { scratch } from './workbench.js';

const steps = { ...tarballs, ...runtimes, ...web, release };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(steps)) {
  try {
    await steps[name]();
    console.log(`pass ${name}`);
  } catch (error) {
    console.log(`FAIL ${name}: ${error.message}`);
    process.exitCode = 1;
  }
}
rmSync(scratch, { recursive: true });
