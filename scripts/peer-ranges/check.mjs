// Checks that each range between the packages admits only versions that have what the package uses.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { released } from '../released-api/compare.mjs';
import { rangeProblems } from './problems.mjs';
import { readPackages } from './workspace.mjs';

const releasedVersions = JSON.parse(readFileSync(join(released, 'versions.json'), 'utf8'));
const problems = rangeProblems(await readPackages(), releasedVersions);
if (problems.length > 0) {
  console.error(`These ranges are not true:\n- ${problems.join('\n- ')}`);
  process.exitCode = 1;
}
