// Checks that each range between the packages admits only versions that have what the package uses.
import { readReleases } from '../released-api/releases.mjs';
import { rangeProblems } from './problems.mjs';
import { readPackages } from './workspace.mjs';

const problems = rangeProblems(await readPackages(), readReleases());
if (problems.length > 0) {
  console.error(`These ranges are not true:\n- ${problems.join('\n- ')}`);
  process.exitCode = 1;
}
