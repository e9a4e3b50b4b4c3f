import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const releasesFolder = fileURLToPath(new URL('../../api/released', import.meta.url));

/** Every release that has been recorded. Each is named after its commit. */
export function readReleases() {
  return readdirSync(releasesFolder).map((commit) => {
    const folder = join(releasesFolder, commit);
    const read = (file) => JSON.parse(readFileSync(join(folder, file), 'utf8'));
    return { commit, folder, entries: read('entries.json'), versions: read('versions.json') };
  });
}
