// Makes each range between the packages start at the version in this checkout.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import semver from 'semver';
import { rangesAmong, readPackages } from './workspace.mjs';

for (const { user, used, field } of rangesAmong(await readPackages())) {
  const current = `^${used.manifest.version}`;
  // Changesets takes a package to 1.0.0 when a peer leaves its range, so the range admits the coming release too.
  const range = semver.satisfies(used.planned, current) ? current : `${current} || ^${used.planned}`;
  user.manifest[field][used.manifest.name] = range;
  writeFileSync(join(user.folder, 'package.json'), `${JSON.stringify(user.manifest, null, 2)}\n`);
}
