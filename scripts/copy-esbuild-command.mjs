// An install from git bundles esbuild, whose own install made its command a hard link to its binary.
// npm drops hard links when it unpacks, so the command becomes a copy.
import { copyFileSync, renameSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';

const command = createRequire(import.meta.url).resolve('esbuild/bin/esbuild');
if (statSync(command).nlink > 1) {
  copyFileSync(command, `${command}.copy`);
  renameSync(`${command}.copy`, command);
}
