import { globSync } from 'tinyglobby';

const leftOut = [
  // Compilers, browsers and child processes, which use the built packages.
  '**/*.once.test.ts',
  // These need Vite's `import.meta.glob`, or an `await` at the top level.
  'packages/modules/test/importing.test.ts',
  'packages/arguments/test/settings-messages.test.ts',
  // It sets up a tracer for the whole process, so it passes only once.
  'packages/diagnostics/test/opentelemetry.test.ts',
  // Servers and databases are slow to start.
  'packages/integrations/**',
  'packages/lifestyles/test/transactions.test.ts',
  'packages/collections/test/run-time.test.ts',
];

const on = (backEnd, patterns) =>
  globSync(patterns, { ignore: leftOut })
    .sort()
    .map((file) => ({ file, backEnd }));

/** The test files that may kill a mutant, each with the back end that it runs on. */
export const suites = () => [
  ...on('generated', ['packages/*/test/*.test.ts', 'test/bad-calls.test.ts']),
  ...on('closures', ['packages/{core,lifestyles}/test/*.test.ts']),
];

/** Only here does the back end decide which code runs. Elsewhere, a test need not run on both. */
export const dependsOnBackEnd = (sourceFile) => /core[\\/]src[\\/]execution/.test(sourceFile);

/** Tests of limits and of memory. Few, but they would take most of the time. */
const heavy =
  /limits\.test|1,000|grows linearly|stays small|without end|many keys|no reference|lets go|\bfreed?\b|holds none/;
const FEW_TESTS = 40;

/** A heavy test is kept for the code that few tests reach. Leaving one out can only lower the score. */
export const isWorthRunning = (test, testsThatReachMutant) =>
  testsThatReachMutant <= FEW_TESTS || !heavy.test(test.name);
