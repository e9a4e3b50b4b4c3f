import { aFunction, aName, checkArgument, checkOptions, invalid, type Rule } from '@mortise/core/extend';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import picomatch from 'picomatch';
import { glob } from 'tinyglobby';
import { aGlobResult, importModules as importEach } from './glob-result.ts';

/** The options of {@link importModules}. */
export interface ImportOptions {
  /** The folder that patterns start from, as a path or a file URL. Default: the working directory. */
  readonly cwd?: string | { readonly href: string } | undefined;
  /** Imports one file URL. Under a test runner that compiles files, pass `(url) => import(url)` from your own code. */
  readonly load?: ((url: string) => unknown) | undefined;
}

const NEVER_MODULES = ['**/*.d.{ts,mts,cts}', '**/*.map'];
const WAY_UP = /^(\.\.\/)+/;

const aFolder: Rule = ['a path or a file URL', (value) => aName[1](value) || /^file:/.test(Object(value).href)];
const somePatterns: Rule = [
  'a pattern, or a list with at least one that does not start with "!"',
  (value) => [value].flat().every(aName[1]) && [value as string].flat().some((pattern) => !isExclusion(pattern)),
];

/**
 * Imports the files that match, in the order of their paths, and gives their exports. A pattern that starts with `!`
 * leaves files out; any other must match something. The result of `import.meta.glob` may stand in for the patterns.
 *
 * @param patterns - One glob or several, or the result of `import.meta.glob`.
 * @param options - The folder `cwd` that the patterns start from, and a `load` to use in place of `import()`.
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
  const exclusions = [...NEVER_MODULES, ...patterns.filter(isExclusion).map((pattern) => pattern.slice(1))];
  const wanted = patterns.filter((pattern) => !isExclusion(pattern));
  const matches = await Promise.all(wanted.map((pattern) => matchesOf(pattern, exclusions, cwd)));
  const vain = wanted.find((_, index) => matches[index]!.length === 0);
  if (vain === undefined) return matches.flat();
  throw invalid(
    `importModules: the pattern "${vain}" matches no file in ${cwd}.`,
    'Correct the pattern or "cwd". Patterns use "/" on every system, and compiled files end in .js.',
  );
}

async function matchesOf(pattern: string, exclusions: readonly string[], cwd: string): Promise<string[]> {
  const ignore = pattern.includes('node_modules') ? [...exclusions] : [...exclusions, '**/node_modules/**'];
  const paths = await glob([pattern], { cwd, ignore, expandDirectories: false });
  // The glob's wildcards match neither ".." nor a name that starts with a dot, but those of an exclusion must.
  const withFolders = ignore.flatMap((exclusion) => [exclusion, `${exclusion}/**`]);
  const isExcluded = picomatch(withFolders, { dot: true });
  const isExcludedAnywhere = picomatch(
    withFolders.filter((exclusion) => exclusion.startsWith('**/')),
    { dot: true },
  );
  return paths.filter((path) => !isExcluded(path) && !isExcludedAnywhere(path.replace(WAY_UP, '')));
}

function isExclusion(pattern: string): boolean {
  return pattern.startsWith('!') && !pattern.startsWith('!(');
}
