// The tests that may kill a mutant. Stryker loads this from its copy of the repository.
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import base from '../../vitest.config.ts';

const leftOut = [
  '**/node_modules/**',
  // Compilers, browsers and child processes, which use the built packages.
  '**/*.once.test.ts',
  // Servers, databases and very large graphs are slow. Leaving a test out can only lower the score.
  'packages/integrations/**',
  'packages/lifestyles/test/transactions.test.ts',
  'packages/collections/test/run-time.test.ts',
  '**/limits.test.ts',
  // It sets up a tracer for the whole thread, which the test files share.
  'packages/diagnostics/test/opentelemetry.test.ts',
];

function backEnd(name: string, include: string[]): TestProjectInlineConfiguration {
  return { extends: true, test: { name, include, exclude: leftOut, env: { MORTISE_BACK_END: name } } };
}

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    // Otherwise every test file would load the packages anew, for every mutant.
    isolate: false,
    projects: [
      backEnd('generated', ['packages/*/test/*.test.ts', 'test/bad-calls.test.ts']),
      backEnd('closures', ['packages/{core,lifestyles}/test/*.test.ts']),
    ],
  },
});
