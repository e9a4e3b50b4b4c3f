import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';

/** Read before the user's module loads, because that may change the working folder. */
const workingFolder = process.cwd();

/** Code hosts want a path from the root of the repository, whichever of its folders the command runs in. */
export function pathInRepository(file: string): string {
  return relative(repositoryRoot(), resolve(workingFolder, file)).replaceAll('\\', '/');
}

/** GitHub's workspace is the repository, unless that was checked out into one of its folders. */
function repositoryRoot(): string {
  const checkouts = checkoutsAbove(workingFolder);
  const named = process.env.GITHUB_WORKSPACE;
  if (!named || !existsSync(named)) return checkouts[0] ?? workingFolder;
  const workspace = realpathSync(named);
  return checkouts.findLast((folder) => (folder + sep).startsWith(workspace + sep)) ?? workspace;
}

/** Nearest first. */
function checkoutsAbove(folder: string): string[] {
  const outer = dirname(folder) === folder ? [] : checkoutsAbove(dirname(folder));
  return existsSync(join(folder, '.git')) ? [folder, ...outer] : outer;
}
