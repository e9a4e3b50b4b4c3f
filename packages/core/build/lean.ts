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
    // Inlined functions compress worse, and the application's bundler needs the annotations.
    terserOptions: { compress: { passes: 3, inline: 1, reduce_funcs: false }, format: { preserve_annotations: true } },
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
