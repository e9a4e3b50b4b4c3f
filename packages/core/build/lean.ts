import { readFile } from 'node:fs/promises';
import type { Options } from 'tsup';
import { internalNames } from './internal-names.ts';

/** The build for the `production` condition: the same checks, codes and paths, without the prose, and minified. */
export function leanBuild(): Options {
  const names = internalNames('src');
  return {
    outDir: 'dist/lean',
    clean: false,
    dts: false,
    minify: 'terser',
    terserOptions: { compress: { passes: 3 } },
    esbuildOptions(options) {
      options.mangleProps = new RegExp(`^(${Object.keys(names).join('|')})$`);
      options.mangleCache = { ...names };
      options.define = { FULL: 'false' };
      options.minifySyntax = true;
    },
    esbuildPlugins: [
      {
        name: 'lean',
        // As a defined constant and not an import, FULL is folded before unused functions are dropped.
        setup: (build) =>
          build.onLoad({ filter: /\.ts$/ }, async ({ path }) => ({
            loader: 'ts',
            contents: (await readFile(path, 'utf8')).replace(/^import \{ FULL \}.*/m, ''),
          })),
      },
    ],
  };
}
