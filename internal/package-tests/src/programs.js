// Joins the fixtures of the entries into one program, in each way that users load and bundle the packages.
import { builtinModules } from 'node:module';
import { join, sep } from 'node:path';
import { build } from 'esbuild';
import { entries as allEntries } from './entries.js';
import { libraryNames } from './projects.js';

/** Code that declares `run`, which gives the report on these entries. */
export const sourceFor = (entries) =>
  [
    "import { report } from './support/report.js';",
    ...entries.map((entry, index) => `import * as fixture${index} from './entries/${entry}.js';`),
    `const run = () => report({ ${entries.map((entry, index) => `'${entry}': fixture${index}`)} });`,
  ].join('\n');

// It exits because a fixture that has failed may have left a server open.
export const PRINT = "run().then((text) => process.stdout.write(text + '\\n', () => process.exit()));";

// From git, the names have no `@`.
const MORTISE = /^@?mortise\//;

/** Whether an import is that of the entry which the importing fixture is there for. */
export const isOwnEntry = ({ path, importer }) =>
  importer.replaceAll(sep, '/').endsWith(`/entries/${path.replace(MORTISE, '')}.js`);

/** Each says which of the fixtures' imports of Mortise become `require`. */
export const loadings = {
  ESM: () => false,
  CommonJS: () => true,
  'CommonJS among ESM': isOwnEntry,
  'ESM among CommonJS': (request) => !isOwnEntry(request),
};

/** For runtimes that have `node_modules`. The frameworks stay there, since NestJS cannot be bundled as it is. */
export const packings = {
  installed: { build: 'full', options: { packages: 'external' } },
  minified: { build: 'full', options: { minify: true } },
  'minified and lean': { build: 'lean', options: { minify: true, conditions: ['production'] } },
};

const isFixture = ({ importer, namespace }) => namespace === 'file' && !importer.includes('node_modules');

const requiring = (isRequired) => ({
  name: 'requiring',
  setup({ onResolve, onLoad, initialOptions }) {
    const namespace = 'required';
    onResolve({ filter: MORTISE }, (request) =>
      isFixture(request) && isRequired(request) ? { path: request.path, namespace } : undefined,
    );
    onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: `module.exports = require('${path}');`,
      resolveDir: initialOptions.absWorkingDir,
    }));
  },
});

let count = 0;

/** Writes a program into the project, and gives the name of its file. */
export async function program(
  folder,
  { entries = allEntries, loading = 'ESM', main = PRINT, plugins = [], ...options },
) {
  const outfile = `program-${count++}.${options.format === 'cjs' ? 'cjs' : 'mjs'}`;
  await build({
    absWorkingDir: folder,
    stdin: { contents: `${sourceFor(entries)}\n${main}`, resolveDir: folder },
    outfile: join(folder, outfile),
    bundle: true,
    format: 'esm',
    logLevel: 'silent',
    plugins: [...plugins, requiring(loadings[loading])],
    ...options,
  });
  return outfile;
}

/** The frameworks, and the compiler that `@mortise/codegen` brings. */
export const NEVER_BUNDLED = [...libraryNames, 'ts-morph'];

const REQUIRE = "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";

/** A program for Node, Bun or Deno. The platform is neutral because `node` would rule out the lean build. */
export const serverProgram = (folder, options) =>
  program(folder, {
    platform: 'neutral',
    mainFields: ['module', 'main'],
    external: ['node:*', ...builtinModules, ...NEVER_BUNDLED],
    ...(options.loading === 'CommonJS' ? { format: 'cjs' } : { banner: { js: REQUIRE } }),
    ...options,
  });
