import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type TypeScript from 'typescript';
import { EmitCache } from './emit-cache.ts';
import type { ModuleFormat } from './project.ts';
import { syntaxError } from './syntax-error.ts';

type Compiler = typeof TypeScript;

const versions = new Map<string, string | undefined>();
const compilations = new Map<string, Compilation>();

/** The work for one tsconfig and one format. */
interface Compilation {
  readonly ts: Compiler;
  readonly tsconfig: string;
  readonly format: ModuleFormat;
  readonly cache: EmitCache;
  readonly programs: TypeScript.Program[];
}

/** The version of TypeScript that is installed for a tsconfig. */
export function typeScriptVersion(tsconfig: string): string | undefined {
  if (!versions.has(tsconfig)) {
    try {
      versions.set(tsconfig, (createRequire(tsconfig)('typescript/package.json') as { version: string }).version);
    } catch {
      versions.set(tsconfig, undefined);
    }
  }
  return versions.get(tsconfig);
}

/** Why the project's TypeScript cannot be used, if it cannot. */
export function obstacleToTypeScript(tsconfig: string): string | undefined {
  const version = typeScriptVersion(tsconfig);
  if (version === undefined) return 'TypeScript is not installed in the project';
  return parseInt(version) >= 7 ? `TypeScript ${version} has no compiler API` : undefined;
}

/** What the project's own compiler makes of a file. Undefined if there is none, or it does not take the file. */
export function emitWithTypeScript(
  tsconfig: string,
  file: string,
  format: ModuleFormat,
  entry: string,
): string | undefined {
  if (obstacleToTypeScript(tsconfig) !== undefined) return undefined;
  const key = `${format} ${tsconfig}`;
  if (!compilations.has(key)) compilations.set(key, begin(tsconfig, format, entry));
  const compilation = compilations.get(key)!;
  const cached = compilation.cache.get(file);
  if (cached !== undefined) return cached;
  const code = emit(compilation, file);
  if (code !== undefined) compilation.cache.set(file, code);
  return code;
}

function begin(tsconfig: string, format: ModuleFormat, entry: string): Compilation {
  const require = createRequire(tsconfig);
  const ts = require('typescript') as Compiler;
  const compiler = require.resolve('typescript');
  // The entry decides which files a program holds, and this module which options it has.
  const ownCode = readFileSync(new URL(import.meta.url), 'utf8');
  const identity = [format, entry, process.cwd(), ownCode, compiler, ts.version, statSync(compiler).mtimeMs];
  return { ts, tsconfig, format, cache: new EmitCache(ts.sys, tsconfig, identity), programs: [] };
}

function emit(compilation: Compilation, file: string): string | undefined {
  const { ts } = compilation;
  const program = programFor(compilation, file);
  const source = program.getSourceFile(file);
  if (source === undefined) return undefined;
  const [fault] = program.getSyntacticDiagnostics(source);
  if (fault !== undefined) {
    const { line, character } = source.getLineAndCharacterOfPosition(fault.start);
    throw syntaxError(ts.flattenDiagnosticMessageText(fault.messageText, ' '), file, line + 1, character + 1);
  }
  const output: { code?: string; map?: string } = {};
  program.emit(source, (name, text) => {
    if (name.endsWith('.map')) output.map = text;
    else output.code = text;
  });
  if (output.code === undefined || output.map === undefined) return undefined;
  const map = { ...(JSON.parse(output.map) as object), sourceRoot: '', sources: [pathToFileURL(file).href] };
  const inline = `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;
  return output.code.replace(/(?<=\/\/# sourceMappingURL=).*\s*$/, inline);
}

function programFor({ ts, tsconfig, format, cache, programs }: Compilation, file: string): TypeScript.Program {
  const known = programs.find((program) => {
    const source = program.getSourceFile(file);
    return source && !program.isSourceFileFromExternalLibrary(source);
  });
  if (known !== undefined) return known;

  const host = { ...ts.sys, ...cache.fileSystem, onUnRecoverableConfigFileDiagnostic: () => undefined };
  const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(tsconfig, {}, host)!;
  const keepsJsx = options.jsx === ts.JsxEmit.Preserve || options.jsx === ts.JsxEmit.ReactNative;
  // The first program holds only what its file imports. Files that are imported later share one of the whole project.
  const roots = programs.length > 0 ? fileNames : fileNames.filter((name) => /\.d\.[cm]?ts$/.test(name));
  const emitting: TypeScript.CompilerOptions = {
    ...options,
    ...{ noEmit: false, noEmitOnError: false, noCheck: true, emitDeclarationOnly: false, emitBOM: false },
    ...{ declaration: false, declarationMap: false, composite: false, incremental: false },
    ...{ sourceMap: true, inlineSourceMap: false, outFile: undefined, outDir: options.outDir ?? `${tsconfig}.out` },
    module: options.module ?? (format === 'module' ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS),
    jsx: keepsJsx ? ts.JsxEmit.ReactJSX : options.jsx,
  };
  const compilerHost = Object.assign(ts.createCompilerHost(emitting), cache.fileSystem);
  const program = ts.createProgram([file, ...roots], emitting, compilerHost);
  programs.push(program);
  return program;
}
