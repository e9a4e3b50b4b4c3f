import assert from 'node:assert/strict';
import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { badlyTold, compile } from '../../test-helpers/src/type-fixtures.js';
import { entriesOf, packages } from './entries.js';
import { everything, project, tarball } from './projects.js';
import { root, run, tool, write } from './workbench.js';

const BROUGHT_ALONG = {
  codegen: [
    '@isaacs',
    '@jridgewell',
    '@ts-morph',
    'balanced-match',
    'brace-expansion',
    'code-block-writer',
    'fdir',
    'magic-string',
    'minimatch',
    'path-browserify',
    'picomatch',
    'tinyglobby',
    'ts-morph',
  ],
  diagnostics: ['@dagrejs', '@esbuild', 'esbuild', 'get-tsconfig', 'resolve-pkg-maps'],
  modules: ['fdir', 'picomatch', 'tinyglobby'],
};
/** Only these entries import a third party's library. The others load without their frameworks. */
const IMPORT_A_PEER = ['diagnostics/opentelemetry', 'integrations/nestjs', 'lifestyles/cls-hooked'];

/** Each package with the core and nothing else. */
export function alone() {
  for (const name of packages) {
    const folder = project(...new Set([tarball('core'), tarball(name)]));
    const others = readdirSync(join(folder, 'node_modules')).filter((each) => !/^(\.|@mortise)/.test(each));
    assert.deepEqual(others, BROUGHT_ALONG[name] ?? []);
    const loads = entriesOf(name)
      .filter((entry) => !IMPORT_A_PEER.includes(entry))
      .map(
        (entry) =>
          `import('@mortise/${entry}').then((esm) => assert.deepStrictEqual(Object.keys(esm), Object.keys(require('@mortise/${entry}')).sort()));`,
      );
    run(folder, 'node', '--eval', loads.join('\n'));
  }
}

export function manifests() {
  for (const name of packages) {
    run(root, tool('.bin/publint'), 'run', '--strict', tarball(name));
    run(root, tool('.bin/attw'), tarball(name), '--no-definitely-typed');
  }
}

export function types() {
  const folder = everything();
  for (const file of ['usage.mts', 'usage.cts']) copyFileSync(join(root, 'test/types/usage.ts'), join(folder, file));
  write(folder, {
    'made.cts':
      "import { Container, token } from '@mortise/core'; export const made = new Container(), Key = token<number>('Key');",
    'mixed.mts':
      "import { withScope } from '@mortise/lifestyles'; import { made, Key } from './made.cjs'; withScope(made, (scope) => scope.get(Key)) satisfies Promise<number>;",
  });
  for (const version of ['5.9', '6', '7']) {
    for (const [module, resolution, ...files] of [
      ['nodenext', 'nodenext', 'usage.mts', 'usage.cts', 'mixed.mts'],
      ['esnext', 'bundler', 'usage.mts'],
    ]) {
      const flags = [
        '--strict',
        '--noEmit',
        '--target',
        'es2022',
        '--module',
        module,
        '--moduleResolution',
        resolution,
      ];
      run(folder, 'node', tool(`typescript-${version}/bin/tsc`), ...flags, ...files);
    }
  }
}

/** Each compiler words its messages, and picks among overloads, in its own way. */
export function messages() {
  const folder = everything();
  for (const file of ['mistakes.ts', 'exact.ts']) copyFileSync(join(root, 'test/types', file), join(folder, file));
  const exact = ['--exactOptionalPropertyTypes', '--isolatedDeclarations', '--declaration'];
  for (const version of ['5.9', '6', '7']) {
    const tsc = tool(`typescript-${version}/bin/tsc`);
    assert.deepEqual(badlyTold(tsc, folder, 'mistakes.ts'), [], version);
    for (const flags of [[], exact]) assert.equal(compile(tsc, folder, 'exact.ts', ...flags), '', version);
  }
}
