// Checks that the built packages still serve every program that was written against any release.
import { createRequire } from 'node:module';
import { missingValues, typeProblems } from './compare.mjs';
import { readReleases } from './releases.mjs';

for (const release of readReleases()) {
  const imported = await missingValues(release.entries, (entry) => import(entry));
  const required = await missingValues(release.entries, createRequire(import.meta.url));
  const problems = [
    ...imported.map((problem) => `import ${problem}`),
    ...required.map((problem) => `require ${problem}`),
    ...typeProblems(release),
  ];
  if (problems.length > 0) {
    console.error(`These changes break programs written against ${release.commit}:\n- ${problems.join('\n- ')}`);
    process.exitCode = 1;
  }
}
