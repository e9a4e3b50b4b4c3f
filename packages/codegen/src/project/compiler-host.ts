import { Project, ts } from 'ts-morph';
import { readTextFile } from '../files/text-file.ts';

/** Where ts-morph pretends that its copy of the compiler's `lib` files is. */
const LIB_FOLDER = '/node_modules/typescript/lib';

/** Parsing the libraries is most of a small run, and a watch runs many times. */
const parsedLibraries = new Map<string, ts.SourceFile>();

export function isInstalled(path: string): boolean {
  return path.includes('/node_modules/');
}

/**
 * A host for ts-morph's compiler. Its own host knows neither UTF-16, nor project references, nor whether a file is ESM.
 * `overlay` has texts that stand in for files.
 */
export function createHost(
  options: ts.CompilerOptions,
  overlay: ReadonlyMap<string, string>,
  onRead: (path: string) => void,
): ts.CompilerHost {
  const libs = new Project().getModuleResolutionHost();

  function readFile(path: string): string | undefined {
    if (overlay.has(path)) return overlay.get(path);
    if (path.startsWith(LIB_FOLDER)) return libs.fileExists(path) ? libs.readFile(path) : undefined;
    if (!ts.sys.fileExists(path)) return undefined;
    if (!isInstalled(path)) onRead(path);
    return readTextFile(path).text;
  }

  function getSourceFile(path: string, how: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    const text = readFile(path);
    if (text === undefined) return undefined;
    if (!isInstalled(path)) return ts.createSourceFile(path, text, how, true);
    const key = `${path} ${JSON.stringify(how, ['languageVersion', 'impliedNodeFormat'])}`;
    if (parsedLibraries.get(key)?.text !== text) parsedLibraries.set(key, ts.createSourceFile(path, text, how));
    return parsedLibraries.get(key);
  }

  const host = {
    ...ts.createCompilerHost(options),
    readFile,
    getSourceFile,
    fileExists: (path: string) => overlay.has(path) || ts.sys.fileExists(path),
    directoryExists: (path: string) =>
      ts.sys.directoryExists(path) || [...overlay.keys()].some((file) => file.startsWith(`${path}/`)),
    getDefaultLibLocation: () => LIB_FOLDER,
    getDefaultLibFileName: () => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    // So that a referenced project need not have been built.
    useSourceOfProjectReferenceRedirect: () => true,
  };
  return host;
}
