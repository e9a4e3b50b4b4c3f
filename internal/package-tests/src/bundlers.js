// Which build each bundler picks when left to itself, and that the entries work in what it makes.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build as buildWithVite } from 'vite';
import { SHOW, withChromium } from './chromium.js';
import { entries, portableEntries } from './entries.js';
import { judge } from './judging.js';
import { PRINT, program, sourceFor } from './programs.js';
import { everything } from './projects.js';
import { run, tool, write } from './workbench.js';

/** Bundles for a browser or for Node, in either mode. Only the browser's production bundle is to be lean. */
function tryBundler(bundle) {
  const folder = everything();
  write(folder, {
    'browser.js': `${sourceFor(portableEntries)}\n${SHOW}`,
    'node.js': `${sourceFor(entries)}\n${PRINT}`,
  });
  return withChromium(folder, async (show) => {
    for (const [mode, build] of Object.entries({ development: 'full', production: 'lean' }))
      judge(`browser, ${mode}`, await show(await bundle('browser', mode)), { entries: portableEntries, build });
    judge('Node, production', run(folder, 'node', await bundle('node', 'production')), { build: 'full' });
  });
}

export const vite = () =>
  tryBundler(async (target, mode) => {
    const file = `vite-${target}-${mode}.js`;
    const { NODE_ENV } = process.env;
    // Vite picks the condition by this variable, not by its mode.
    process.env.NODE_ENV = mode;
    try {
      await buildWithVite({
        root: everything(),
        mode,
        logLevel: 'error',
        ssr: { noExternal: [/^@mortise\//] },
        build: {
          ssr: target === 'node',
          minify: true,
          outDir: 'vite',
          rolldownOptions: { input: join(everything(), `${target}.js`), output: { entryFileNames: file } },
        },
      });
    } finally {
      if (NODE_ENV === undefined) delete process.env.NODE_ENV;
      else process.env.NODE_ENV = NODE_ENV;
    }
    return `vite/${file}`;
  });

export const webpack = () =>
  tryBundler(async (target, mode) => {
    const filename = `webpack-${target}-${mode}.cjs`;
    const isLibrary = (request) => /^(?!@mortise\/)[@\w]/.test(request);
    const forNode = {
      target: 'node',
      externals: ({ request }, done) => done(null, isLibrary(request) ? `commonjs ${request}` : undefined),
    };
    const stats = await promisify(createRequire(import.meta.url)(tool('webpack')))({
      context: everything(),
      entry: `./${target}.js`,
      mode,
      devtool: false,
      output: { path: everything(), filename },
      ...(target === 'node' && forNode),
    });
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
    return filename;
  });

/** Unlike the others, esbuild has no modes. The runtimes' steps try its bundles with the condition passed. */
export async function esbuild() {
  const entries = ['core', 'core/extend'];
  for (const options of [{ platform: 'browser' }, { platform: 'node', conditions: ['production'] }]) {
    const file = await program(everything(), { entries, minify: true, ...options });
    judge(JSON.stringify(options), run(everything(), 'node', file), { entries, build: 'full' });
  }
}
