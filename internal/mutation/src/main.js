// Runs Stryker on the given folders and files, or on each folder of the core and on the lifestyles.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Stryker } from '@stryker-mutator/core';
import { globSync } from 'tinyglobby';
import { scoreTable, survivorList } from './report.js';

process.chdir(fileURLToPath(new URL('../../..', import.meta.url)));

const OUTPUT = '.generated/mutation';

function defaultTargets() {
  const folders = readdirSync('packages/core/src', { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return [...folders.map(({ name }) => `packages/core/src/${name}`), 'packages/lifestyles/src'];
}

function filesOf(target) {
  const files = globSync(target);
  if (files.length === 0) throw new Error(`No files in ${target}. Paths start at the repository's root.`);
  return files;
}

function mutate(files) {
  return new Stryker({
    mutate: files,
    plugins: [fileURLToPath(import.meta.resolve('@stryker-mutator/vitest-runner'))],
    testRunner: 'vitest',
    vitest: { configFile: 'internal/mutation/vitest.config.ts', related: false },
    testRunnerNodeArgs: ['--expose-gc'],
    // A mutant that only runs while a module loads would need the whole suite.
    ignoreStatic: true,
    concurrency: Number(process.env.CONCURRENCY ?? 1),
    // The limit goes by the clock, and a mutant that passes it counts as caught. So it leaves room for a busy machine.
    timeoutMS: 15_000,
    dryRunTimeoutMinutes: 15,
    tempDirName: `${OUTPUT}/sandboxes`,
    cleanTempDir: 'always',
    ignorePatterns: ['/*', '!/packages', '!/test', '!/internal', '!/*.json', '!/vitest.config.ts', 'dist', '.turbo'],
    disableTypeChecks: false,
    reporters: ['progress-append-only'],
    allowConsoleColors: !process.env.NO_COLOR,
  }).runMutationTest();
}

const targets = process.argv.length > 2 ? process.argv.slice(2) : defaultTargets();
const mutants = [];
const sources = new Map();
mkdirSync(OUTPUT, { recursive: true });

// Each target has a run of its own, because instrumented code slows every test down.
for (const files of targets.map(filesOf)) {
  // The sources are read first, because they may be edited during the run.
  for (const file of files) sources.set(resolve(file), readFileSync(file, 'utf8'));
  const results = await mutate(files);
  mutants.push(...results);
  writeFileSync(`${OUTPUT}/survivors.txt`, survivorList(mutants, sources));
  console.table(scoreTable(mutants));
}
console.log(`The survivors are listed in ${OUTPUT}/survivors.txt.`);
