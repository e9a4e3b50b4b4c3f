import { checkArgument, invalid, messageOf, MortiseError, type Rule } from '@mortise/core/extend';

/** What Vite's `import.meta.glob` gives: for each file its exports, or a function that imports them. */
export const aGlobResult: Rule = [
  'the result of import.meta.glob (for patterns, import from @mortise/modules/node)',
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Promise),
];

/**
 * Imports the files that `import.meta.glob` found, in the order of their paths, and gives their exports.
 *
 * @param files - What `import.meta.glob` returned.
 *
 * @example
 * registerDiscovered(container, Handler, await importModules(import.meta.glob('./handlers/*.ts')));
 */
export async function importModules(files: Readonly<Record<string, unknown>>): Promise<object[]> {
  checkArgument('importModules', 'the files', files, aGlobResult);
  const paths = Object.keys(files).sort();
  if (paths.length === 0) throw invalid('importModules: the glob matched no file.', 'Correct its pattern.');
  const modules: object[] = [];
  // One after another, so that they are also evaluated in that order.
  for (const path of paths) modules.push(await importOne(path, files[path]));
  return modules;
}

async function importOne(path: string, file: unknown): Promise<object> {
  let exports = file;
  try {
    if (typeof file === 'function') exports = await file();
  } catch (cause) {
    throw new MortiseError('load-failed', `importModules: ${path} could not be imported: ${messageOf(cause)}`, {
      fix: 'Mend the cause of this error, or leave the file out with a pattern that starts with "!".',
      cause,
    });
  }
  checkArgument('importModules', `what ${path} gives`, exports, ["a module's exports", aGlobResult[1]]);
  return exports as object;
}
