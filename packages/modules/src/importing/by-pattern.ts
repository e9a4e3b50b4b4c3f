import { aFunction, aName, checkArgument, checkOptions, invalid, type Rule } from '@mortise/core/extend';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { glob } from 'tinyglobby';
import { aGlobResult, importModules as importEach } from './glob-result.ts';

/** The options of {@link importModules}. */
export interface ImportOptions {
  /** The folder that patterns start from, as a path or a file URL. Default: the working directory. */
  readonly cwd?: string | { readonly href: string } | undefined;
  /** Imports one file URL. Under a test runner that compiles files, pass `(url) => import(url)` from your own code. */
  readonly load?: ((url: string) => unknown) | undefined;
}

const NEVER_MODULES = ['**/node_modules/**', '**/*.d.{ts,mts,cts}', '**/*.map'];

const aFolder: Rule = ['a path or a file URL', (value) => aName[1](value) || /^file:/.test(Object(value).href)];
const somePatterns: Rule = [
  'a pattern, or a list with at least one that does not start with "!"',
  (value) => [value].flat().every(aName[1]) && [value as string].flat().some((pattern) => !isExclusion(pattern)),
];

/**
 * Imports the files that match, in the order of their paths, and gives their exports. A pattern that starts with `!`
 * leaves files out; any other must match something. The result of `import.meta.glob` may stand in for the patterns.
 *
 * @example
 * registerDiscovered(container, Handler, await importModules('handlers/*.js', { cwd: import.meta.dirname }));
 */
export async function importModules(
  patterns: string | readonly string[] | Readonly<Record<string, unknown>>,
  options?: ImportOptions,
): Promise<object[]> {
  checkOptions('importModules', options, { cwd: aFolder, load: aFunction });
  if (aGlobResult[1](patterns)) return importEach(patterns as Readonly<Record<string, unknown>>);
  checkArgument('importModules', 'the patterns', patterns, somePatterns);
  const { cwd = '.', load = (url: string) => import(/* webpackIgnore: true */ url) } = options ?? {};
  const location = typeof cwd === 'string' ? cwd : cwd.href;
  const folder = resolve(location.startsWith('file:') ? fileURLToPath(location) : location);
  const paths = await findFiles([patterns as string | string[]].flat(), folder);
  return importEach(
    Object.fromEntries(paths.map((path) => [path, () => load(pathToFileURL(resolve(folder, path)).href)])),
  );
}

async function findFiles(patterns: readonly string[], cwd: string): Promise<string[]> {
  const ignore = [...NEVER_MODULES, ...patterns.filter(isExclusion).map((pattern) => pattern.slice(1))];
  const wanted = patterns.filter((pattern) => !isExclusion(pattern));
  const matches = await Promise.all(
    wanted.map((pattern) => glob([pattern], { cwd, ignore, expandDirectories: false })),
  );
  const vain = wanted.find((_, index) => matches[index]!.length === 0);
  if (vain === undefined) return matches.flat();
  throw invalid(
    `importModules: the pattern "${vain}" matches no file in ${cwd}.`,
    'Correct the pattern or "cwd". Patterns use "/" on every system, and compiled files end in .js.',
  );
}

function isExclusion(pattern: string): boolean {
  return pattern.startsWith('!') && !pattern.startsWith('!(');
}
