import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

const packages = fileURLToPath(new URL('./packages', import.meta.url));
const published =
  'core|lifestyles|application|decorators|collections|arguments|testing|modules|diagnostics|integrations|transactions|codegen';

/** Behaviour tests import each package's public entries, taken from source. */
const alias = [
  { find: new RegExp(`^@mortise/(${published})$`), replacement: `${packages}/$1/src/index.ts` },
  { find: new RegExp(`^@mortise/(${published})/([\\w-]+)$`), replacement: `${packages}/$1/src/$2.ts` },
];

/** `*.once.test.ts` does not depend on the back end: compiler messages, browsers, child processes. */
const once = ['packages/*/test/**/*.once.test.ts', 'examples/*/test/**/*.test.ts', 'test/**/*.test.ts'];

function backEnd(name: string, include: string, execArgv: string[] = []): TestProjectInlineConfiguration {
  return {
    extends: true,
    test: {
      name,
      include: [`packages/${include}/test/**/*.test.{ts,tsx}`],
      exclude: ['**/node_modules/**', ...once],
      env: { MORTISE_BACK_END: name },
      execArgv: ['--expose-gc', ...execArgv],
    },
  };
}

/** The NestJS tests once more, with every import of NestJS led to version 11. */
const nest11 = createRequire(new URL('./internal/nest-11/package.json', import.meta.url));
const onNest11: TestProjectInlineConfiguration = {
  extends: true,
  plugins: [
    { name: 'nest-11', enforce: 'pre', resolveId: (id) => (id.startsWith('@nestjs/') ? nest11.resolve(id) : null) },
  ],
  test: { name: 'nest-11', include: ['packages/integrations/test/nestjs*.test.ts'] },
};

/** The React tests once more, on version 18. */
const react18 = createRequire(new URL('./internal/react-18/package.json', import.meta.url));
const onReact18: TestProjectInlineConfiguration = {
  extends: true,
  plugins: [
    {
      name: 'react-18',
      enforce: 'pre',
      resolveId: (id) => (/^react(-dom)?(\/|$)/.test(id) ? react18.resolve(id) : null),
    },
  ],
  test: { name: 'react-18', include: ['packages/integrations/test/react*.test.tsx'], env: { REACT_MAJOR: '18' } },
};

/** The core's tests once more, on its lean build. */
const onLeanCore: TestProjectInlineConfiguration = {
  resolve: {
    alias: [
      { find: /^@mortise\/core$/, replacement: `${packages}/core/dist/lean/index.js` },
      { find: /^@mortise\/core\/extend$/, replacement: `${packages}/core/dist/lean/extend.js` },
      ...alias,
    ],
  },
  oxc: { target: 'es2022' },
  test: {
    name: 'lean',
    include: ['packages/core/test/*.test.ts'],
    exclude: once,
    setupFiles: ['internal/test-helpers/src/without-prose.ts'],
    env: { MORTISE_BACK_END: 'generated' },
    execArgv: ['--expose-gc'],
    testTimeout: 30_000,
  },
};

export default defineConfig({
  resolve: { alias },
  oxc: { target: 'es2022' },
  test: {
    testTimeout: 30_000,
    hookTimeout: 60_000,
    // Vitest leaves one core free, but many tests only wait for a server or a timer.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    expect: { requireAssertions: true },
    projects: [
      backEnd('closures', '*'),
      backEnd('generated', '*'),
      // The web frameworks generate code themselves, so they cannot load under this flag.
      backEnd(
        'no-codegen',
        '{core,lifestyles,application,decorators,collections,arguments,testing,modules,transactions}',
        ['--disallow-code-generation-from-strings'],
      ),
      onNest11,
      onReact18,
      onLeanCore,
      { extends: true, test: { name: 'once', include: once, testTimeout: 180_000, execArgv: ['--expose-gc'] } },
    ],
  },
});
