import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transform } from 'esbuild';
import { globSync } from 'tinyglobby';
import { suites } from '../suites.js';

async function compile(path) {
  const { code } = await transform(readFileSync(path, 'utf8'), {
    sourcefile: path,
    loader: 'ts',
    format: 'cjs',
    target: 'es2022',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': JSON.stringify(pathToFileURL(path)) },
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, experimentalDecorators: true } },
    banner: '"use strict";',
  });
  return [path, code];
}

/** The sources and tests of the sandbox as CommonJS, which can be evaluated again and again, by absolute path. */
export async function compileAll() {
  const paths = [
    ...globSync(['packages/*/{src,test}/**/*.ts', 'internal/test-helpers/src/index.ts'], {
      ignore: ['**/*.test.ts', 'packages/diagnostics/src/cli.ts'],
    }),
    ...suites().map(({ file }) => file),
  ];
  return new Map(await Promise.all(paths.map((path) => compile(resolve(path)))));
}
