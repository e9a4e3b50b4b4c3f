// A new package beside an older one must work, or be refused.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { entries, packages } from './entries.js';
import { judge } from './judging.js';
import { packings, serverProgram } from './programs.js';
import { everything, libraries, project, tarball, versions } from './projects.js';
import { buildReleases } from './releases.js';
import { env, run, scratch, write } from './workbench.js';

/** A new package, an older one that it must refuse, and what would go wrong. */
const MISMATCHES = [
  ['application', 'lifestyles', 'work that a stop has cut short reports success'],
  ['application', 'modules', 'a child starts the services of its parent again'],
  ['diagnostics', 'application', 'a profile waits for hooks that it cannot see'],
  ['integrations', 'application', "NestJS's providers start before the services that they need"],
  ['modules', 'lifestyles', "a shared singleton sees the parent's scope in place of the child's"],
  ['transactions', 'application', 'a stop does not roll back what is overdue'],
  ['transactions', 'integrations', 'a request is answered, and never commits'],
  ['transactions', 'lifestyles', 'withScope and pools never commit'],
];

export async function older() {
  // This also leaves the third parties' libraries in npm's cache.
  everything();
  for (const release of buildReleases()) {
    checkRefusals(release);
    await tryWithNewCore(release);
    tryForcedTransactions(release);
  }
}

function checkRefusals({ commit, tarballs }) {
  const onOldCore = packages.filter((name) => name !== 'core').map((name) => [name, 'core', 'it lacks exports']);
  for (const [name, old, harm] of [...onOldCore, ...MISMATCHES].filter(([, each]) => each in tarballs)) {
    const specs = { core: tarball('core'), [name]: tarball(name), [old]: tarballs[old] };
    const { installed, stderr } = tryToInstall(Object.values(specs));
    // For an optional peer npm may only warn, and leave the older package out.
    const isRefused = stderr.includes('ERESOLVE') && !(installed.includes(name) && installed.includes(old));
    assert.ok(isRefused, `The new ${name} installs beside ${old} of ${commit}, though ${harm}.\n${stderr}`);
  }
}

/** Offline, so that npm does not look for a better version in the registry. */
function tryToInstall(specs) {
  const cwd = mkdtempSync(join(scratch, 'refusal-'));
  write(cwd, { 'package.json': '{}' });
  const args = ['install', '--offline', '--loglevel=warn', '--no-audit', '--ignore-scripts', ...specs];
  const { stderr } = spawnSync('npm', args, { cwd, env, encoding: 'utf8', timeout: 120_000 });
  return { stderr, installed: packages.filter((name) => existsSync(join(cwd, 'node_modules/@mortise', name))) };
}

/** Runs the release's own fixtures, on its packages and the new core. */
async function tryWithNewCore({ commit, folder: source, tarballs }) {
  const folder = project(...Object.values({ ...tarballs, core: tarball('core') }), ...libraries());
  const fixtures = join(source, 'internal/package-tests/fixtures');
  cpSync(fixtures, folder, { recursive: true });
  run(folder, 'node', 'mixed.mjs');
  const covered = entries.filter((entry) => existsSync(join(fixtures, `entries/${entry}.js`)));
  // The first release had no fixture for each entry.
  if (covered.length === 0) return;
  const file = await serverProgram(folder, { entries: covered, ...packings.installed.options });
  judge(`${commit} on the new core`, run(folder, 'node', file), { entries: covered });
}

/** Other package managers only warn of a peer's range. The lost write must then be reported. */
function tryForcedTransactions({ commit, tarballs }) {
  const specs = [tarball('core'), tarball('transactions'), tarballs.lifestyles, tarballs.integrations];
  const forced = project('--legacy-peer-deps', ...specs, `express@${versions.locked('express')}`);
  const runWay = (cwd, way) =>
    spawnSync('node', ['uncompleted.mjs', way], { cwd, env, encoding: 'utf8', timeout: 60_000 });
  const hasPools = run(forced, 'node', '--print', "'scopePool' in require('@mortise/lifestyles')") === 'true';
  for (const way of ['withScope', 'adapter', ...(hasPools ? ['pool'] : [])]) {
    const { stdout, stderr } = runWay(forced, way);
    assert.equal(stdout, 'rollback\n', `${way} of ${commit}\n${stderr}`);
    assert.match(stderr, /nothing of Tx was committed[^]*update @mortise\/lifestyles and @mortise\/integrations/);
    assert.equal(runWay(everything(), way).stdout, 'commit\n');
  }
}
