// Finds the installed programs that the tests run. scripts/install-programs.mjs installs those that are missing.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';

export const isRoot = process.getuid?.() === 0;

/** PostgreSQL refuses to run as root. */
export function postgresAccount() {
  const idOfNobody = (flag) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return isRoot ? { uid: idOfNobody('-u'), gid: idOfNobody('-g') } : {};
}

/** Where a program from conda-forge goes. Root's home is closed to the account that runs PostgreSQL. */
export function condaPrefix(name) {
  const cache = isRoot ? '/var/cache' : process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  return join(cache, 'mortise', name);
}

export const pathFolders = () => (process.env.PATH ?? '').split(delimiter).filter(Boolean);

/** What a program prints, or undefined if it does not run or fails. */
export function outputOf(program, args, options) {
  const { status, stdout } = spawnSync(program, args, { encoding: 'utf8', ...options });
  return status === 0 ? stdout.trim() : undefined;
}

/** The path that the environment variable `setting` names, or else the first of `candidates` that works. */
function find(title, setting, candidates, works) {
  const chosen = process.env[setting];
  if (chosen) {
    if (!works(resolve(chosen))) throw new Error(`${setting} names ${chosen}, but ${title} does not run from there.`);
    return resolve(chosen);
  }
  const found = candidates.find(works);
  if (found === undefined) throw new Error(`${title} was not found. Install it, or set ${setting}.`);
  return found;
}

/** Debian keeps the server off PATH, in a folder for each version. The newest comes first. */
function debianPostgresFolders() {
  const parent = '/usr/lib/postgresql';
  const versions = existsSync(parent) ? readdirSync(parent) : [];
  return versions.sort((a, b) => b - a).map((version) => join(parent, version, 'bin'));
}

/** The folder with `initdb` and `postgres`, which the server's account must be able to run. */
export function findPostgres() {
  const account = postgresAccount();
  const folders = [
    ...pathFolders(),
    outputOf('pg_config', ['--bindir']),
    ...debianPostgresFolders(),
    join(condaPrefix('postgres'), 'bin'),
  ];
  const hasServer = (folder) =>
    ['initdb', 'postgres'].every((name) => outputOf(join(folder, name), ['--version'], account) !== undefined);
  return find('PostgreSQL', 'POSTGRES_BIN', folders.filter(Boolean), hasServer);
}

export function findDot() {
  const files = ['dot', join(condaPrefix('graphviz'), 'bin/dot')];
  return find('Graphviz', 'GRAPHVIZ_DOT', files, (file) => outputOf(file, ['-V']) !== undefined);
}

export function findNode(major) {
  const files = [process.execPath, join(condaPrefix(`node${major}`), 'bin/node')];
  return find(`Node ${major}`, `NODE_${major}`, files, (file) =>
    outputOf(file, ['--version'])?.startsWith(`v${major}.`),
  );
}
