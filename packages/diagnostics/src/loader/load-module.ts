import Module, { createRequire, isBuiltin, register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { compileSync } from './compile.ts';
import type { Project } from './project.ts';
import { requiredModules } from './second-try.ts';

/** The parts of the CommonJS loader that compilers have always hooked into. Node 20 has no other way. */
interface CommonJs {
  _resolveFilename(specifier: string, parent: { filename?: string | null } | undefined, ...rest: unknown[]): string;
  _extensions: Record<string, (module: Compilable, file: string) => void>;
}

interface Compilable {
  _compile(code: string, file: string, format?: string): void;
}

/** Loads the project's entry as Node would load its compiled form, and gives its exports as `import` would. */
export async function loadModule(project: Project): Promise<Record<string, unknown>> {
  const { entry, importFirst = [] } = project.settings;
  process.setSourceMapsEnabled(true);
  register(new URL('import-hooks.js', import.meta.url), { data: project.settings });
  hookRequire(project);
  for (const file of importFirst) await import(pathToFileURL(file).href);
  if (!project.compiles(entry) || project.formatOf(entry) === 'module') return import(pathToFileURL(entry).href);
  return { default: createRequire(entry)(entry) };
}

function hookRequire(project: Project): void {
  const commonJs = Module as unknown as CommonJs;
  const { _resolveFilename: resolveFilename, _extensions: extensions } = commonJs;

  commonJs._resolveFilename = (specifier, parent, ...rest) => {
    const byNode = (): string => resolveFilename.call(Module, specifier, parent, ...rest);
    const hasOwnPaths = (rest[1] as { paths?: unknown } | undefined)?.paths !== undefined;
    if (isBuiltin(specifier) || !parent?.filename || hasOwnPaths) return byNode();
    try {
      const file = project.resolve(specifier, parent.filename) ?? byNode();
      return project.sourceOf(file) ?? file;
    } catch (error) {
      const source = project.resolveMissing(specifier, parent.filename, error);
      if (source === undefined) throw error;
      return source;
    }
  };

  // Node gives this handler every extension that has none of its own.
  const loadJavaScript = extensions['.js']!;
  extensions['.js'] = (module, file) => {
    project.onRead(file);
    if (!project.compiles(file)) return loadJavaScript(module, file);
    const format = project.formatOf(file);
    try {
      module._compile(compileSync(project, file), file, format);
    } catch (error) {
      if (format === 'module') requiredModules.set(Object(error), file);
      throw error;
    }
  };
}
