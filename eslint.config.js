import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The core's folders in the order of its pipeline. Each may import only those before it. */
const coreLayers = [
  ...['errors', 'keys', 'lifestyles', 'registration', 'planning', 'checking'],
  ...['lifetime', 'scopes', 'resolving', 'generating', 'asynchrony', 'runtime', 'container', 'places'],
];

const noNodeModules = { regex: '^node:', message: 'This entry runs on every JavaScript runtime.' };
const restrictImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

/** Where a write may stand: as a statement, or as the step of a loop's own variable. */
const plainWrite = [
  'ExpressionStatement > .expression',
  'ForStatement > .update[left.type="Identifier"]',
  'ForStatement > .update[argument.type="Identifier"]',
].join(', ');
const condition =
  ':matches(IfStatement, ConditionalExpression, WhileStatement, DoWhileStatement, ForStatement) > .test';
const collectionWrite = 'CallExpression[callee.property.name=/^(push|pop|shift|unshift|splice|add|delete|set)$/]';
/** A call that changes a collection may stand where its result is only named or returned. */
const plainParent = ':matches(ExpressionStatement, VariableDeclarator, ReturnStatement, ArrowFunctionExpression)';
const wrapper = ':matches(ChainExpression, TSNonNullExpression, TSAsExpression, UnaryExpression[operator="void"])';
const testedForTruth = [
  condition,
  `${condition}[operator=/^(&&|\\|\\|)$/] > *`,
  'LogicalExpression[operator="&&"] > .left',
  'UnaryExpression[operator="!"] > *',
  'CallExpression[callee.name="Boolean"] > *',
].join(', ');

/** Code does one thing a line. */
const unplainSyntax = [
  {
    selector: `:matches(AssignmentExpression[operator!="??="], UpdateExpression):not(${plainWrite})`,
    message: 'Give this write a statement of its own.',
  },
  {
    selector: `${collectionWrite}:not(${plainParent} > *, ${plainParent} > ${wrapper} > *)`,
    message: 'Change the collection in a statement of its own, and then use the result.',
  },
  { selector: 'SequenceExpression', message: 'Write a statement for each part.' },
  {
    selector: 'ConditionalExpression ConditionalExpression:not(ConditionalExpression :function *)',
    message: 'Use `if`, or give the inner conditional a name.',
  },
  {
    selector: `LogicalExpression[operator="??"][right.type!="Literal"]:matches(${testedForTruth})`,
    message: '`??` supplies a default. For "or", use `||`.',
  },
];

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
  {
    files: ['packages/*/src/**/*.ts'],
    rules: { 'no-restricted-syntax': ['error', ...unplainSyntax] },
  },
  {
    files: ['examples/react/src/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended],
    languageOptions: {
      parserOptions: { project: './examples/react/tsconfig.json', tsconfigRootDir: import.meta.dirname },
    },
    // The plug-in only warns of this.
    rules: { 'react-hooks/exhaustive-deps': 'error' },
  },
  // Providers such as useValue are not hooks.
  { files: ['examples/react/src/composition.ts'], rules: { 'react-hooks/rules-of-hooks': 'off' } },
  coreLayers.map((layer, index) => ({
    files: [`packages/core/src/${layer}/**/*.ts`],
    rules: restrictImports(noNodeModules, {
      regex: `^\\.\\./(${[...coreLayers.slice(index + 1), 'dependencies'].join('|')})/`,
      message: `Imports point one way: ${coreLayers.join(' ← ')}.`,
    }),
  })),
);
