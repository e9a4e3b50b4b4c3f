// Users' projects, in a temporary folder, with the packages installed from their tarballs.
import { cpSync, existsSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import semver from 'semver';
import { packages, peerRanges, readManifest } from './entries.js';
import { fixture, once, root, run, scratch, write } from './workbench.js';

const packed = once(() =>
  JSON.parse(run(root, 'npm', 'pack', '--json', '--workspace', 'packages', '--pack-destination', scratch)),
);
export const tarball = (name) =>
  join(scratch, Object.values(packed()).find((each) => each.name === `@mortise/${name}`).filename);

export const install = (folder, ...specs) => run(folder, 'npm', 'install', '--no-audit', '--no-fund', ...specs);

/** A project with the fixtures, and these things installed. */
export function project(...specs) {
  const folder = mkdtempSync(join(scratch, 'project-'));
  cpSync(fixture(''), folder, { recursive: true });
  write(folder, { 'package.json': '{ "private": true, "type": "module" }' });
  install(folder, ...specs);
  return folder;
}

function lockedVersion(name) {
  const homes = [...packages.map((each) => join(root, 'packages', each)), root];
  return readManifest(homes.map((home) => join(home, 'node_modules', name)).find(existsSync)).version;
}

// NestJS needs a platform and React a renderer, which are released in step with them.
const ranges = { ...peerRanges, '@nestjs/platform-express': peerRanges['@nestjs/core'], 'react-dom': peerRanges.react };

export const versions = {
  locked: lockedVersion,
  oldest: (name) => semver.minVersion(ranges[name]).version,
  newest: (name) => ranges[name],
};

/** What the fixtures import besides Mortise. */
export const libraryNames = [...Object.keys(ranges), 'reflect-metadata'];

/** `versionOf` picks the version of each peer. */
export const libraries = (versionOf = versions.locked) =>
  libraryNames.map((name) => `${name}@${name in ranges ? versionOf(name) : lockedVersion(name)}`);

export const everythingWith = (versionOf) => project(...packages.map(tarball), ...libraries(versionOf));
export const everything = once(() => everythingWith(versions.locked));
