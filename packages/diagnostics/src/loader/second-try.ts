import type { LoadSettings, Project } from './project.ts';
import { obstacleToTypeScript } from './typescript.ts';

/** For an error, the ES module whose `require` it came from. */
export const requiredModules = new WeakMap<object, string>();

/** Other settings with which a load that failed may succeed. Each can be proposed only once, so the tries end. */
export function secondTry(project: Project, error: unknown): Partial<LoadSettings> | undefined {
  const { entry, exact, prefersEsm, checksSyntax, importFirst = [] } = project.settings;
  const { name, code, message, stack } = Object(error) as Record<string, unknown>;

  // Node does not show the imports of a required ES module to the hooks, but `require` takes one that is loaded.
  const required = requiredModules.get(Object(error));
  const isOfLoader = /^ERR_(MODULE_NOT_FOUND|UNKNOWN_FILE_EXTENSION|UNSUPPORTED_)/.test(String(code));
  if (required && isOfLoader && !importFirst.includes(required)) return { importFirst: [...importFirst, required] };
  if (!prefersEsm && /^Top-level await/.test(String(message))) return { prefersEsm: true };

  // Node names no file for a syntax error in an ES module.
  const isPlaceless = /^SyntaxError: .*\n +at (compileSourceTextModule|ModuleLoader\.moduleStrategy)/.test(
    String(stack),
  );
  if (isPlaceless && !checksSyntax) return { checksSyntax: true };

  // esbuild sees one file at a time, which shows as a missing export or module, or as a name that is not defined.
  const mayBeCompiler = /^(Syntax|Reference|Type)Error$/.test(String(name)) || /MODULE_NOT_FOUND$/.test(String(code));
  const tsconfig = project.tsconfigOf(entry);
  const hasOtherCompiler = tsconfig && !exact && !tsconfig.wantsMetadata && !obstacleToTypeScript(tsconfig.path);
  return mayBeCompiler && hasOtherCompiler ? { exact: true } : undefined;
}
