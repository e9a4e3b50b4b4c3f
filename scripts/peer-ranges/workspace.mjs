import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import getReleasePlan from '@changesets/get-release-plan';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Each published package, with the version that the pending changesets will give it. */
export async function readPackages() {
  const { releases } = await getReleasePlan(root);
  return readdirSync(join(root, 'packages')).map((name) => {
    const folder = join(root, 'packages', name);
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const planned = releases.find((release) => release.name === manifest.name)?.newVersion ?? manifest.version;
    return { folder, manifest, planned };
  });
}

/** Each range with which one of `packages` names another. */
export function rangesAmong(packages) {
  return packages.flatMap((user) =>
    ['dependencies', 'peerDependencies'].flatMap((field) =>
      packages.flatMap((used) => {
        const range = user.manifest[field]?.[used.manifest.name];
        return range === undefined ? [] : [{ user, used, field, range }];
      }),
    ),
  );
}
