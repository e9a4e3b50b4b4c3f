// Runs Stryker on the given folders and files, or on the core and the lifestyles.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Stryker } from '@stryker-mutator/core';
import { globSync } from 'tinyglobby';
import { scoreTable, survivorList } from './report.js';

process.chdir(fileURLToPath(new URL('../../..', import.meta.url)));

const OUTPUT = '.generated/mutation';
const targets = process.argv.length > 2 ? process.argv.slice(2) : ['packages/core/src', 'packages/lifestyles/src'];
const files = globSync(targets);
if (files.length === 0) throw new Error(`No files in ${targets.join(', ')}. Paths start at the repository's root.`);
// Read now, because they may be edited during the run.
const sources = new Map(files.map((file) => [resolve(file), readFileSync(file, 'utf8')]));

if (!process.env.INCREMENTAL) rmSync(`${OUTPUT}/incremental.json`, { force: true });

const results = await new Stryker({
  mutate: files,
  plugins: [fileURLToPath(new URL('runner/plugin.js', import.meta.url))],
  testRunner: 'resident',
  testRunnerNodeArgs: ['--expose-gc'],
  coverageAnalysis: 'perTest',
  concurrency: Number(process.env.CONCURRENCY ?? 1),
  // Stryker's limits go by the clock, so a busy machine would pass for a kill. The runner has its own.
  timeoutMS: 86_400_000,
  dryRunTimeoutMinutes: 60,
  incremental: true,
  incrementalFile: `${OUTPUT}/incremental.json`,
  tempDirName: `${OUTPUT}/sandboxes`,
  cleanTempDir: 'always',
  ignorePatterns: ['/*', '!/packages', '!/test', '!/internal', 'dist', '.turbo'],
  disableTypeChecks: false,
  reporters: ['progress-append-only'],
  allowConsoleColors: !process.env.NO_COLOR,
}).runMutationTest();

// Stryker adds what earlier runs found in other files.
const mutants = results.filter(({ fileName }) => sources.has(resolve(fileName)));
writeFileSync(`${OUTPUT}/survivors.txt`, survivorList(mutants, sources));
console.table(scoreTable(mutants));
console.log(`The survivors are listed in ${OUTPUT}/survivors.txt.`);
