import { realpathSync } from 'node:fs';
import { dirname, extname, isAbsolute, join, relative, resolve } from 'node:path';
import { isFile, isInstalled, manifestOf } from './packages.ts';
import { isUtf16, readText } from './read-text.ts';
import { Tsconfigs, type Tsconfig } from './tsconfigs.ts';

export type ModuleFormat = 'module' | 'commonjs';

/** What to load. Plain data, because Node runs the hooks for `import` on another thread. */
export interface LoadSettings {
  readonly entry: string;
  readonly tsconfig?: string | undefined;
  /** Compiles with the project's own TypeScript, which is slower than esbuild but sees across files. */
  readonly exact?: boolean;
  /** Takes a file for ESM where nothing settles its format. */
  readonly prefersEsm?: boolean;
  /** Parses plain JavaScript before Node does, to find the place of a syntax error. */
  readonly checksSyntax?: boolean;
  /** ES modules to load before the entry. */
  readonly importFirst?: readonly string[];
}

const TYPESCRIPT = /\.([cm]?ts|tsx)$/i;
const SOURCES_OF: Readonly<Record<string, string[]>> = {
  '.js': ['.ts', '.tsx', '.jsx'],
  '.jsx': ['.tsx'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
};
const IMPLIED = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.json'];

/** Answers for each file what `tsc` would: which options apply, what kind of module it becomes, what an import means. */
export class Project {
  private readonly tsconfigs: Tsconfigs;
  private readonly byFile = new Map<string, Tsconfig | undefined>();
  /** The entry's tsconfig and its references. */
  private readonly own: readonly Tsconfig[];
  /** False for compiled output, which must not be mixed with its source. */
  private readonly fromSource: boolean;
  private readonly unsettledFormat: ModuleFormat;

  constructor(
    readonly settings: LoadSettings,
    readonly onRead: (file: string) => void,
  ) {
    const { entry, tsconfig } = settings;
    const tsconfigs = new Tsconfigs(onRead);
    this.tsconfigs = tsconfigs;
    this.fromSource = TYPESCRIPT.test(entry);
    const chosen = tsconfig === undefined ? undefined : tsconfigs.withReferences(tsconfigs.at(tsconfig));
    const main = chosen
      ? (chosen.find((each) => each.includes(entry)) ?? chosen[0])
      : this.fromSource && mainAmong(tsconfigs.above(entry), entry);
    this.own = main ? tsconfigs.withReferences(main) : [];
    const isEsm = settings.prefersEsm || /\.m[jt]s$/i.test(entry) || readText(entry).includes('import.meta');
    this.unsettledFormat = isEsm ? 'module' : 'commonjs';
  }

  /** A file that no tsconfig lists is compiled by the project that imports it. */
  tsconfigOf(file: string): Tsconfig | undefined {
    if (file === this.settings.entry) return this.own[0];
    if (!this.byFile.has(file)) {
      const listing = firstToInclude(this.own, file) ?? firstToInclude(this.tsconfigs.above(file), file);
      this.byFile.set(file, listing ?? this.own[0]);
    }
    return this.byFile.get(file);
  }

  /** Whether Node cannot run the file as it is, or `tsc` would change it. */
  compiles(file: string): boolean {
    if (TYPESCRIPT.test(file) || /\.jsx$/i.test(file)) return true;
    if (isInstalled(file) || !/\.[cm]?js$/i.test(file)) return false;
    const isListed = this.fromSource && this.own.some((each) => each.includes(file));
    return isListed || !/js$/.test(file) || isUtf16(file);
  }

  formatOf(file: string): ModuleFormat {
    if (/\.[cm][jt]s$/i.test(file)) return /\.m..$/i.test(file) ? 'module' : 'commonjs';
    const module = this.tsconfigOf(file)?.options.module?.toLowerCase();
    const { type } = manifestOf(file);
    if (module !== undefined && /^(es|preserve)/.test(module)) return 'module';
    if (module === 'commonjs') return module;
    if (type === 'module') return type;
    return module === undefined && type === undefined ? this.unsettledFormat : 'commonjs';
  }

  /** The file that a relative import or an alias means. Undefined leaves it to Node. */
  resolve(specifier: string, importer: string): string | undefined {
    if (isInstalled(importer) && !TYPESCRIPT.test(importer)) return undefined;
    const isPath = /^\.\.?(\/|$)/.test(specifier) || isAbsolute(specifier);
    if (isPath) return this.firstFile([resolve(dirname(importer), specifier)], specifier, importer);
    const aliases = this.compiles(importer) ? this.tsconfigOf(importer)?.aliasesOf(specifier) : undefined;
    const file = aliases && this.firstFile(aliases, specifier, importer);
    // As for tsc, an installed package comes before a guess such as newrelic.js or firebase.json.
    const isGuess = file !== undefined && !TYPESCRIPT.test(file) && !aliases!.some(isFile);
    return isGuess ? undefined : file;
  }

  /** What an import may mean where Node found nothing: output that is not built yet, or an alias in plain JavaScript. */
  resolveMissing(specifier: string, importer: string, error: unknown): string | undefined {
    const source = this.sourceOfMissing(error);
    if (source !== undefined || isInstalled(importer)) return source;
    return this.resolveAlias(specifier, importer);
  }

  /** Where any tsconfig in sight leads a specifier. */
  resolveAlias(specifier: string, importer: string): string | undefined {
    const compiling = this.compiles(importer) ? this.tsconfigOf(importer) : undefined;
    const tsconfigs = compiling ? [compiling, ...this.own] : [...this.own];
    try {
      for (const each of this.tsconfigs.above(importer)) tsconfigs.push(each);
    } catch {
      // The import that failed says more than a tsconfig which may have nothing to do with it.
    }
    const aliases = tsconfigs.flatMap((each) => each.aliasesOf(specifier));
    return this.firstFile(aliases, specifier, importer);
  }

  private firstFile(paths: readonly string[], specifier: string, importer: string): string | undefined {
    const prefersSource = this.fromSource || TYPESCRIPT.test(importer);
    const implied = prefersSource ? IMPLIED : ['.js', '.json', ...IMPLIED];
    for (const path of paths) {
      const exact = prefersSource ? [...sourcesOf(path), path] : [path, ...sourcesOf(path)];
      const folder = isFile(join(path, 'package.json')) ? [] : [join(path, 'index')];
      const bases = /(^|\/)\.{0,2}$/.test(specifier) ? folder : [path, ...folder];
      const guesses = bases.flatMap((base) => implied.map((extension) => base + extension));
      const found = [...exact, ...guesses].find(isFile);
      // An alias may lead to declarations alone, which say nothing about what runs.
      if (found !== undefined && !/\.d\.[cm]?ts$/.test(found)) return this.sourceOf(found) ?? realpathSync(found);
    }
    return undefined;
  }

  /** The source of a file in an `outDir` or beside it, built or not. Loading both would split each of its keys in two. */
  sourceOf(output: string): string | undefined {
    if (!this.fromSource) return undefined;
    for (const tsconfig of this.own) {
      const { path, options } = tsconfig;
      const inside = options.outDir && relative(resolve(dirname(path), options.outDir), output);
      if (!inside || inside.startsWith('..')) continue;
      const sources = this.rootsOf(tsconfig).flatMap((root) => sourcesOf(join(root, inside)).filter(isFile));
      const source = sources.find((each) => tsconfig.includes(each)) ?? sources.at(-1);
      if (source !== undefined) return realpathSync(source);
    }
    const beside = isInstalled(output) ? undefined : sourcesOf(output).find(isFile);
    return beside && realpathSync(beside);
  }

  /** What `rootDir` may be, outermost first. Unless it is given, it is the folder that all the sources share. */
  private rootsOf({ path, options, folders }: Tsconfig): string[] {
    const home = dirname(path);
    if (options.rootDir !== undefined || options.composite) return [resolve(home, options.rootDir ?? '.')];
    const inner = [join(home, 'src'), dirname(this.settings.entry), ...folders];
    return [...new Set(inner.flatMap(withParents))].sort((a, b) => a.length - b.length);
  }

  private sourceOfMissing(error: unknown): string | undefined {
    const missing = /^Cannot find (?:module|package) '(.+?)'(?:$|[ .]\s?[iP\n])/m.exec((error as Error).message)?.[1];
    if (missing === undefined || !isAbsolute(missing)) return undefined;
    let existing = dirname(missing);
    while (!isFile(join(existing, 'package.json')) && dirname(existing) !== existing) existing = dirname(existing);
    return this.sourceOf(join(realpathSync(existing), relative(existing, missing)));
  }
}

function withParents(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...withParents(dirname(folder))];
}

function firstToInclude(tsconfigs: Iterable<Tsconfig>, file: string): Tsconfig | undefined {
  for (const each of tsconfigs) if (each.includes(file)) return each;
  return undefined;
}

function sourcesOf(path: string): string[] {
  const extension = extname(path);
  return (SOURCES_OF[extension] ?? []).map((other) => path.slice(0, -extension.length) + other);
}

/** The first that lists the entry, or else the first with options. No tsconfig reaches into a hidden folder unasked. */
function mainAmong(candidates: Iterable<Tsconfig>, entry: string): Tsconfig | undefined {
  let fallback: Tsconfig | undefined;
  for (const each of candidates) {
    if (each.includes(entry)) return each;
    const isHidden = /(^|[\\/])\.[^.\\/]/.test(relative(dirname(each.path), entry));
    if (!isHidden && Object.keys(each.options).length > 0) fallback ??= each;
  }
  return fallback;
}
