import { createFilesMatcher, createPathsMatcher, findTsconfig, parseTsconfig, type TsConfigJson } from 'get-tsconfig';
import { dirname, join, resolve } from 'node:path';
import { isFile } from './packages.ts';
import { readText } from './read-text.ts';

export interface Tsconfig {
  readonly path: string;
  readonly options: TsConfigJson.CompilerOptions;
  readonly wantsMetadata: boolean;
  readonly references: readonly string[];
  /** The folders that its `include` names. */
  readonly folders: readonly string[];
  includes(file: string): boolean;
  /** Where `paths` and `baseUrl` lead a specifier. */
  aliasesOf(specifier: string): string[];
}

/** The library reads only UTF-8, but asks its cache first, so that is where the decoding goes. */
class DecodingCache extends Map<string, string> {
  constructor(private readonly onRead: (file: string) => void) {
    super();
  }

  override get(key: string): string | undefined {
    const file = /^readFileSync:(.*):utf8$/s.exec(key)?.[1];
    if (file === undefined) return super.get(key);
    this.onRead(resolve(file));
    return readText(file);
  }
}

function fileAt(location: string): string {
  return isFile(location) ? resolve(location) : resolve(location, 'tsconfig.json');
}

/** Finds and reads a project's tsconfig files, each once. */
export class Tsconfigs {
  private readonly byPath = new Map<string, Tsconfig>();
  private readonly cache: DecodingCache;

  constructor(onRead: (file: string) => void) {
    this.cache = new DecodingCache(onRead);
  }

  /** `location` is a tsconfig file or its folder. */
  at(location: string): Tsconfig {
    const path = fileAt(location);
    if (!this.byPath.has(path)) {
      if (!isFile(path)) throw new Error(`There is no tsconfig at ${location}.`);
      const parsed = { path: path.replaceAll('\\', '/'), config: parseTsconfig(path, this.cache) };
      const [matches, aliases] = [createFilesMatcher(parsed), createPathsMatcher(parsed)];
      const options = parsed.config.compilerOptions ?? {};
      this.byPath.set(path, {
        path,
        options,
        wantsMetadata: Boolean(options.emitDecoratorMetadata && options.experimentalDecorators),
        references: (parsed.config.references ?? []).map((reference) => resolve(dirname(path), reference.path)),
        folders: (parsed.config.include ?? []).map((pattern) => resolve(dirname(path), pattern.replace(/[*?].*/, ''))),
        includes: (file) => matches(file.replace(/\.\w+$/, (extension) => extension.toLowerCase())) !== undefined,
        aliasesOf: (specifier) => aliases?.(specifier) ?? [],
      });
    }
    return this.byPath.get(path)!;
  }

  /** A tsconfig and those that it refers to, at any depth. One that is absent or cannot be read is left out. */
  withReferences(tsconfig: Tsconfig, onUnreadable?: (error: unknown) => void): Tsconfig[] {
    const found = new Set([tsconfig]);
    for (const { references } of found) {
      for (const reference of references.filter((location) => isFile(fileAt(location)))) {
        try {
          found.add(this.at(reference));
        } catch (error) {
          onUnreadable?.(error);
        }
      }
    }
    return [...found];
  }

  /**
   * The tsconfigs of the folders above `path`, nearest first, each followed by its references. A reference that cannot be
   * read fails only a search that the others of its tsconfig did not end, because it may have been the answer.
   */
  *above(path: string): Generator<Tsconfig> {
    const nearest = dirname(path) === path ? undefined : findTsconfig(dirname(path), undefined, this.cache);
    if (nearest === undefined) return;
    const errors: unknown[] = [];
    yield* this.withReferences(this.at(nearest), (error) => errors.push(error));
    if (errors.length > 0) throw errors[0];
    yield* this.above(join(nearest, '..'));
  }
}
