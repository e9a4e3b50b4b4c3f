import { isFile } from './packages.ts';
import { readText } from './read-text.ts';

/** Node's error for an import has no frame of the importing file. This adds one, so that it is located like any other. */
export function placedAtImport(error: unknown, specifier: string, file: string): unknown {
  if (!(error instanceof Error) || !isFile(file)) return error;
  const text = readText(file);
  const imports = [...text.matchAll(/(?<=\b(?:from|import)\s?\(?)['"](.+?)['"]/g)];
  const found = imports.find(([, name]) => name === specifier);
  if (found === undefined) return error;
  const lines = text.slice(0, found.index).split('\n');
  error.stack += `\n    at ${file}:${lines.length}:${lines.at(-1)!.length + 1}`;
  return error;
}
