import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The core's folders in the order of its pipeline. Each may import only those before it. */
const coreLayers = 'errors keys lifestyles registration planning checking lifetime execution container places'.split(
  ' ',
);

const noNodeModules = { regex: '^node:', message: 'This entry runs on every JavaScript runtime.' };
const restrictImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

export default defineConfig(
  { ignores: ['**/dist', '**/.generated', '**/.turbo', 'api/released'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
    },
  },
  { files: ['**/*.cjs', '**/*.cts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['packages/*/src/**/*.ts', 'examples/*/src/**/*.ts'],
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    rules: restrictImports({
      regex: '^@mortise/(?!core$|core/extend$)|/packages/|/core/src/',
      message: 'A package uses only what the core exports.',
    }),
  },
  {
    files: ['packages/*/src/**/*.ts'],
    plugins: { 'import-x': importX },
    // Without the extension the plug-in reads no TypeScript file, and so finds no circle.
    settings: { 'import-x/extensions': ['.ts'], 'import-x/resolver-next': [createNodeResolver()] },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      // `import { type A }` still loads its module, but no-cycle takes it for a type-only import.
      '@typescript-eslint/no-import-type-side-effects': 'error',
    },
  },
  coreLayers.map((layer, index) => ({
    files: [`packages/core/src/${layer}/**/*.ts`],
    rules: restrictImports(noNodeModules, {
      regex: `^\\.\\./(${[...coreLayers.slice(index + 1), 'dependencies'].join('|')})/`,
      message: `Imports point one way: ${coreLayers.join(' ← ')}.`,
    }),
  })),
);
