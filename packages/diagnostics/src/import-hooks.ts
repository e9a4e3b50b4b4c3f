// Node runs this file on a thread of its own, for each `import` of the user's project.
import { isBuiltin, type InitializeHook, type LoadHook, type ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { reportRead } from './command/channel.ts';
import { compile } from './loader/compile.ts';
import { Project, type LoadSettings } from './loader/project.ts';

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
    const source = project.sourceOfMissing(error);
    if (source === undefined) throw error;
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
  if (!project.compiles(file)) return next(url, context);
  const [format, code] = [project.formatOf(file), await compile(project, file)];
  return { format, source: format === 'module' ? code : HAND_OVER + code.replace(/^#!.*/, ''), shortCircuit: true };
};
