// Makes the repository itself installable from git, as `mortise/core`, `mortise/lifestyles` and so on.
// The shims forward to the bundled packages. Exports that pointed straight at their files would load the core twice.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);

function write(path, text) {
  const file = new URL(`dist/${path}`, root);
  mkdirSync(new URL('.', file), { recursive: true });
  writeFileSync(file, `${text}\n`, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
}

rmSync(new URL('dist', root), { recursive: true, force: true });
for (const name of readdirSync(new URL('packages', root))) {
  const { exports } = JSON.parse(readFileSync(new URL(`packages/${name}/package.json`, root), 'utf8'));
  for (const subpath of Object.keys(exports).filter((key) => key !== './package.json')) {
    const entry = name + subpath.slice(1);
    for (const extension of ['js', 'd.ts', 'd.cts'])
      write(`${entry}.${extension}`, `export * from '@mortise/${entry}';`);
    write(`${entry}.cjs`, `module.exports = require('@mortise/${entry}');`);
  }
}
write('cli.js', "#!/usr/bin/env node\nawait import(new URL('cli.js', import.meta.resolve('@mortise/diagnostics')));");
