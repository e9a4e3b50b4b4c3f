import assert from 'node:assert/strict';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { badlyTold, compile } from '../../test-helpers/src/type-fixtures.js';
import { entriesOf, packages } from './entries.js';
import { everything, project, tarball } from './projects.js';
import { root, run, tool, write } from './workbench.js';

/** The libraries that installing a package may bring, besides what those need themselves. */
const BROUGHT_ALONG = {
  codegen: ['magic-string', 'ts-morph'],
  diagnostics: ['@dagrejs/dagre', 'esbuild', 'get-tsconfig'],
  modules: ['picomatch', 'tinyglobby'],
};
/** Only these entries import a third party's library. The others load without their frameworks. */
const IMPORT_A_PEER = [
  'diagnostics/opentelemetry',
  'integrations/nestjs',
  'integrations/react',
  'lifestyles/cls-hooked',
];

/** The installed libraries that Mortise's packages ask for directly, as dependencies or as peers. */
function librariesBroughtTo(folder) {
  const installed = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8')).packages;
  const own = Object.keys(installed).filter((path) => path.startsWith('node_modules/@mortise/'));
  const askedFor = own.flatMap((path) => {
    const { dependencies, optionalDependencies, peerDependencies } = installed[path];
    return Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
  });
  return askedFor.filter((name) => !name.startsWith('@mortise/') && `node_modules/${name}` in installed).sort();
}

/** Each package with the core and nothing else. */
export function alone() {
  for (const name of packages) {
    const folder = project(...new Set([tarball('core'), tarball(name)]));
    assert.deepEqual(librariesBroughtTo(folder), BROUGHT_ALONG[name] ?? []);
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
