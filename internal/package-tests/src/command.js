// The mortise command, as it is installed.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { everything } from './projects.js';
import { env, fixture, root, run } from './workbench.js';

export function tryCommand(cwd, node) {
  const args = ['node_modules/.bin/mortise', 'check', 'container.ts'];
  const { status, stdout, stderr } = spawnSync(node, args, { cwd, env, encoding: 'utf8', timeout: 120_000 });
  assert.match(stdout + stderr, /not-registered at container\.ts:\d+.*\n\s*Mailer is not registered/);
  assert.equal(status, 1);
}

/** Moves a small application from tsyringe, has its lists generated, and runs the result. */
export function tryCodemods(folder) {
  const application = join(folder, 'moved');
  cpSync(fixture('moving'), application, { recursive: true });
  const mortise = (...args) => run(application, join(folder, 'node_modules/.bin/mortise'), ...args);
  const textOf = (file) => readFileSync(join(application, file), 'utf8');

  mortise('migrate', '--from', 'tsyringe');
  assert.doesNotMatch(textOf('main.ts') + textOf('shop.ts'), /tsyringe/);
  mortise('wire', '--adopt');
  assert.match(textOf('registrations.ts'), /wired\(Checkout\)/);
  mortise('wire', '--check');

  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  run(application, 'node', tsc, '--outDir', 'out');
  assert.equal(run(application, 'node', 'out/main.js'), 'tea costs 3');
}

export const codemods = () => tryCodemods(everything());
