import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';

/** Code hosts want a path from the root of the repository, whichever of its folders the command runs in. */
export function pathInRepository(file: string): string {
  return relative(process.env.GITHUB_WORKSPACE || rootAbove(resolve()), file).replaceAll('\\', '/');
}

function rootAbove(folder: string): string {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? resolve() : rootAbove(dirname(folder));
}
