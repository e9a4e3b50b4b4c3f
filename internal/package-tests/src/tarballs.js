import assert from 'node:assert/strict';
import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { badlyTold, compile } from '../../test-helpers/src/type-fixtures.js';
import { everything, fixture, packages, project, root, run, tarball, tool, write } from './workbench.js';

const BROUGHT_ALONG = {
  diagnostics: ['@dagrejs', '@esbuild', 'esbuild', 'get-tsconfig', 'resolve-pkg-maps'],
  modules: ['fdir', 'picomatch', 'tinyglobby'],
};
/** These load without their frameworks. */
const WEB_ENTRIES = ['express', 'fastify', 'fetch', 'hono', 'koa'].map((entry) => `integrations/${entry}`);

export function alone() {
  for (const name of packages) {
    const folder = project(...new Set([tarball('core'), tarball(name)]));
    const others = readdirSync(join(folder, 'node_modules')).filter((each) => !/^(\.|@mortise)/.test(each));
    assert.deepEqual(others, BROUGHT_ALONG[name] ?? []);
    for (const entry of name === 'integrations' ? WEB_ENTRIES : [name]) {
      const script = `import('@mortise/${entry}').then((esm) => assert.deepStrictEqual(Object.keys(esm), Object.keys(require('@mortise/${entry}')).sort()))`;
      run(folder, 'node', '--eval', script);
    }
  }
}

export function mixed() {
  copyFileSync(fixture('mixed.mjs'), join(everything(), 'mixed.mjs'));
  run(everything(), 'node', 'mixed.mjs');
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

/** Installs what is committed, as a user of the repository would. */
export function git() {
  const folder = project(`git+file://${root}`);
  write(folder, {
    'app.mjs': `import { Container } from 'mortise/core'; import { scoped } from 'mortise/lifestyles'; import 'mortise/core/extend';
      export default new Container().register(Map, { lifestyle: scoped });`,
  });
  assert.equal(run(folder, join(folder, 'node_modules/.bin/mortise'), 'check', 'app.mjs'), 'No findings.');
  const script =
    "require('mortise/core'); require('mortise/decorators'); console.log(Object.keys(require.cache).join('\\n'))";
  const cores = run(folder, 'node', '--eval', script).match(/^.*\/core\/dist\//gm);
  assert.equal(new Set(cores).size, 1);
}
