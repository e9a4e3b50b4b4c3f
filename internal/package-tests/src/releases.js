// The packages of each earlier release, built from its commit with this checkout's tools.
import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { readReleases } from '../../../scripts/released-api/releases.mjs';
import { root, run, scratch } from './workbench.js';

/** Gives the release's source folder, and the tarball of each of its packages by name. */
function build({ commit }) {
  const folder = join(scratch, commit);
  mkdirSync(folder);
  run(root, 'git', 'archive', '--output', `${folder}.tar`, commit);
  run(folder, 'tar', '-xf', `${folder}.tar`);
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'));

  const tarballs = {};
  for (const name of readdirSync(join(folder, 'packages'))) {
    const home = join(folder, 'packages', name);
    const ownModules = join(root, 'packages', name, 'node_modules');
    if (existsSync(ownModules)) symlinkSync(ownModules, join(home, 'node_modules'));
    run(home, join(root, 'node_modules/.bin/tsup'), '--no-dts');
    tarballs[name] = join(folder, run(home, 'npm', 'pack', '--silent', '--pack-destination', folder));
  }
  return { commit, folder, tarballs };
}

export const buildReleases = () => readReleases().map(build);
