import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readText } from './read-text.ts';

interface Manifest {
  readonly name?: string;
  readonly type?: string;
  readonly private?: boolean;
}

const manifests = new Map<string, Manifest>();

/** The nearest package.json above `path`, or an empty one. */
export function manifestOf(path: string): Manifest {
  const folder = dirname(path);
  if (folder === path) return {};
  if (!manifests.has(folder)) {
    const file = join(folder, 'package.json');
    manifests.set(folder, existsSync(file) ? (JSON.parse(readText(file)) as Manifest) : manifestOf(folder));
  }
  return manifests.get(folder)!;
}

export function isInstalled(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // A part of the path is a file.
    return false;
  }
}
