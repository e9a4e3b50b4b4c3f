// Stores the built packages' declarations, run-time exports and versions as the release of the present commit.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { releasesFolder } from './releases.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const commit = execFileSync('git', ['rev-parse', '--short=7', 'HEAD'], { cwd: root, encoding: 'utf8' }).trim();
const released = join(releasesFolder, commit);
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const entries = {};
const versions = {};

rmSync(released, { recursive: true, force: true });
for (const folder of readdirSync(join(root, 'packages'))) {
  const source = join(root, 'packages', folder);
  mkdirSync(join(released, folder), { recursive: true });
  for (const file of readdirSync(join(source, 'dist')).filter((each) => each.endsWith('.d.ts'))) {
    const parsed = ts.createSourceFile(file, readFileSync(join(source, 'dist', file), 'utf8'), ts.ScriptTarget.Latest);
    writeFileSync(join(released, folder, file), printer.printFile(parsed));
  }
  const { name, version, exports } = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8'));
  versions[name] = version;
  for (const [subpath, target] of Object.entries(exports)) {
    if (target.import === undefined) continue;
    const entry = name + subpath.slice(1);
    entries[entry] = { types: `${folder}/${basename(target.import.types)}`, values: Object.keys(await import(entry)) };
  }
}
const lines = Object.entries(entries).map(([entry, about]) => `  "${entry}": ${JSON.stringify(about)}`);
writeFileSync(join(released, 'entries.json'), `{\n${lines.join(',\n')}\n}\n`);
writeFileSync(join(released, 'versions.json'), `${JSON.stringify(versions, null, 2)}\n`);
