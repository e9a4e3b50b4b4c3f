// Node runs this file on a thread of its own, for each `import` of the user's project.
import { isBuiltin, type InitializeHook, type LoadHook, type ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { reportRead } from './command/channel.ts';
import { checkSyntax, compile } from './loader/compile.ts';
import { placedAtImport } from './loader/import-position.ts';
import { Project, type LoadSettings } from './loader/project.ts';
import { readText } from './loader/read-text.ts';

/**
 * Hands a CommonJS file over to `require`, so that it is loaded once whoever asks. Its compiled code follows and never
 * runs: Node reads the names of the exports from it.
 */
const HAND_OVER = "require('node:module').createRequire(__filename)(__filename); return;";

let project: Project;

export const initialize: InitializeHook<LoadSettings> = (settings) => {
  project = new Project(settings, reportRead);
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL } = context;
  if (isBuiltin(specifier) || !parentURL?.startsWith('file:')) return next(specifier, context);
  const file = project.resolve(specifier, fileURLToPath(parentURL));
  if (file !== undefined) return resolved(file);
  try {
    const found = await next(specifier, context);
    const source = found.url.startsWith('file:') && project.sourceOf(fileURLToPath(found.url));
    return source ? resolved(source) : found;
  } catch (error) {
    const source = project.resolveMissing(specifier, fileURLToPath(parentURL), error);
    if (source === undefined) throw placedAtImport(error, specifier, fileURLToPath(parentURL));
    return resolved(source);
  }
};

function resolved(file: string): Awaited<ReturnType<ResolveHook>> {
  // A project for a bundler imports JSON without saying so.
  const attributes = file.endsWith('.json') && { importAttributes: { type: 'json' } };
  return { url: pathToFileURL(file).href, shortCircuit: true, ...attributes };
}

export const load: LoadHook = async (url, context, next) => {
  if (!url.startsWith('file:')) return next(url, context);
  const file = fileURLToPath(url);
  project.onRead(file);
  if (!project.compiles(file)) {
    if (project.settings.checksSyntax && /\.m?js$/.test(file)) await checkSyntax(file);
    return next(url, context);
  }
  const format = project.formatOf(file);
  const source = format === 'module' ? await compile(project, file) : HAND_OVER + (await exportingCode(file));
  return { format, source, shortCircuit: true };
};

/** The code of a file, and of those whose exports it passes on, because Node would read those uncompiled. */
async function exportingCode(file: string): Promise<string> {
  const files = new Set([file]);
  for (const each of files) {
    for (const [, specifier] of readText(each).matchAll(/\bexport\s*\*\s*from\s*['"](.+?)['"]/g)) {
      const target = project.resolve(specifier!, each) ?? project.resolveAlias(specifier!, each);
      if (target && project.compiles(target) && project.formatOf(target) === 'commonjs') files.add(target);
    }
  }
  const codes = await Promise.all(Array.from(files, (each) => compile(project, each)));
  const [own, ...others] = codes.map((code) => code.replace(/^#!.*/, ''));
  return [...others.map((code) => `(function () {${code}\n});`), own].join('');
}
