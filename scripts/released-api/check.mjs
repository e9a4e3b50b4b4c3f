// Checks that the built packages still serve every program that was written against the last release.
import { createRequire } from 'node:module';
import { missingValues, releasedEntries, typeProblems } from './compare.mjs';

const problems = [
  ...(await missingValues(releasedEntries, (entry) => import(entry))).map((problem) => `import ${problem}`),
  ...(await missingValues(releasedEntries, createRequire(import.meta.url))).map((problem) => `require ${problem}`),
  ...typeProblems(releasedEntries),
];
if (problems.length > 0) {
  console.error(`These changes break programs written against api/released:\n- ${problems.join('\n- ')}`);
  process.exitCode = 1;
}
