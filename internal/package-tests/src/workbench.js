import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../..', import.meta.url));
export const fixture = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
export const scratch = mkdtempSync(join(tmpdir(), 'mortise-packages-'));

// What `npm run` exports would make npm treat the temporary projects as part of this workspace.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_(package|lifecycle|config_(local_prefix|workspace))/.test(name),
);
export const env = {
  ...Object.fromEntries(inherited),
  NO_COLOR: '1',
  NX_DAEMON: 'false',
  NX_NO_CLOUD: 'true',
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
};

export function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', timeout: 400_000 }).trim();
  } catch (cause) {
    throw new Error(`${command} ${args.join(' ')}\n${cause.stdout}\n${cause.stderr}`, { cause });
  }
}

export function write(folder, files) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

export function once(make) {
  let made;
  return () => (made ??= make());
}

const tools = once(() => {
  const folder = join(tmpdir(), 'mortise-package-tools');
  mkdirSync(folder, { recursive: true });
  copyFileSync(new URL('../tools/package.json', import.meta.url), join(folder, 'package.json'));
  run(folder, 'npm', 'install', '--no-audit', '--no-fund');
  return join(folder, 'node_modules');
});
export const tool = (path) => join(tools(), path);
