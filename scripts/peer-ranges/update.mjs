// Makes each range between the packages start at the version in this checkout.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import semver from 'semver';
import { rangesAmong, readPackages } from './workspace.mjs';

function rangeFor(user, used) {
  const { name, version } = used.manifest;
  // An optional peer is not imported. Its range only keeps out the versions that are too old to work beside the package.
  if (user.manifest.peerDependenciesMeta?.[name]?.optional) return `>=${version}`;
  const current = `^${version}`;
  // Changesets takes a package to 1.0.0 when a peer leaves its range, so the range admits the coming release too.
  return semver.satisfies(used.planned, current) ? current : `${current} || ^${used.planned}`;
}

for (const { user, used, field } of rangesAmong(await readPackages())) {
  user.manifest[field][used.manifest.name] = rangeFor(user, used);
  writeFileSync(join(user.folder, 'package.json'), `${JSON.stringify(user.manifest, null, 2)}\n`);
}
