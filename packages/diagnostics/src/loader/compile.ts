import type { TransformFailure, TransformOptions } from 'esbuild';
import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Project } from './project.ts';
import { readText } from './read-text.ts';
import { syntaxError } from './syntax-error.ts';
import { emitWithTypeScript, typeScriptVersion } from './typescript.ts';

/** Loaded on demand, because compiled output needs no compiler. */
const esbuild = (): typeof import('esbuild') => createRequire(import.meta.url)('esbuild') as typeof import('esbuild');

/** The JavaScript for a file, with an inline source map. */
export function compileSync(project: Project, file: string): string {
  try {
    return compileExactly(project, file) ?? esbuild().transformSync(readText(file), optionsFor(project, file)).code;
  } catch (error) {
    throw explain(error, file);
  }
}

/** Like {@link compileSync}, but several files can be compiled at once. */
export async function compile(project: Project, file: string): Promise<string> {
  try {
    return compileExactly(project, file) ?? (await esbuild().transform(readText(file), optionsFor(project, file))).code;
  } catch (error) {
    throw explain(error, file);
  }
}

/** Throws a syntax error of plain JavaScript with its place, which Node leaves out for an ES module. */
export async function checkSyntax(file: string): Promise<void> {
  try {
    await esbuild().transform(readText(file), { loader: 'js', logLevel: 'silent' });
  } catch (error) {
    throw explain(error, file);
  }
}

function compileExactly(project: Project, file: string): string | undefined {
  const tsconfig = project.tsconfigOf(file);
  const needsTypes = project.settings.exact || tsconfig?.wantsMetadata;
  if (!tsconfig || !needsTypes) return undefined;
  return emitWithTypeScript(tsconfig.path, file, project.formatOf(file), project.settings.entry);
}

function optionsFor(project: Project, file: string): TransformOptions {
  const tsconfig = project.tsconfigOf(file);
  const compilerOptions = { ...tsconfig?.options };
  // Until version 6 the default target was ES5, which assigns fields and does not define them.
  if (tsconfig && !compilerOptions.target && parseInt(typeScriptVersion(tsconfig.path) ?? '') < 6)
    compilerOptions.useDefineForClassFields ??= false;
  // Node cannot run JSX that is left to a bundler.
  if (/^(preserve|react-native)$/i.test(compilerOptions.jsx ?? '')) compilerOptions.jsx = 'react-jsx';
  const isEsm = project.formatOf(file) === 'module';
  // There `import()` becomes `require`, whose `default` is the default export and not the whole module.
  const lowersImport = !isEsm && tsconfig !== undefined && !/^(node|preserve)/i.test(compilerOptions.module ?? '');

  const url = pathToFileURL(file).href;
  return {
    loader: loaderFor(file),
    ...(!isEsm && { format: 'cjs', define: { 'import.meta.url': JSON.stringify(url) } }),
    ...(lowersImport && { supported: { 'dynamic-import': false } }),
    platform: 'node',
    target: `node${process.versions.node}`,
    sourcefile: url,
    sourcemap: 'inline',
    sourcesContent: false,
    keepNames: true,
    logLevel: 'silent',
    tsconfigRaw: { compilerOptions } as TransformOptions['tsconfigRaw'],
  };
}

function loaderFor(file: string): TransformOptions['loader'] {
  const extension = extname(file).toLowerCase();
  if (extension === '.tsx') return 'tsx';
  return extension.endsWith('ts') ? 'ts' : 'jsx';
}

function explain(error: unknown, file: string): unknown {
  const [first] = (error as Partial<TransformFailure>).errors ?? [];
  if (!first?.location) return error;
  const { line, column, lineText } = first.location;
  // esbuild counts bytes, and editors count characters.
  const before = Buffer.from(lineText).subarray(0, column).toString();
  return syntaxError(first.text.replace(/^Unexpected "/, 'Unexpected token "'), file, line, before.length + 1);
}
