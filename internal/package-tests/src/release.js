import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import semver from 'semver';
import { tryCommand } from './command.js';
import { packages } from './entries.js';
import { libraries, project } from './projects.js';
import { tryEntries } from './servers.js';
import { env, root, run, scratch, tool, write } from './workbench.js';

async function startRegistry() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const address = `127.0.0.1:${probe.address().port}`;
  await once(probe.close(), 'close');

  const folder = join(scratch, 'registry');
  mkdirSync(folder);
  const config = "storage: ./storage\nuplinks: {}\npackages:\n  '**': { access: $all, publish: $all }\n";
  write(folder, { 'config.yaml': config });
  const child = fork(tool('verdaccio/bin/verdaccio'), ['--config', 'config.yaml', '--listen', address], {
    cwd: folder,
    env,
    stdio: 'ignore',
  });
  await once(child, 'message', { signal: AbortSignal.timeout(60_000) });
  return { address, stop: () => child.kill() };
}

/** A clone of the last commit, with this checkout's tools and build. */
function cloneCheckout() {
  const clone = join(scratch, 'clone');
  run(scratch, 'git', 'clone', '--quiet', root, clone);
  symlinkSync(join(root, 'node_modules'), join(clone, 'node_modules'));
  appendFileSync(join(clone, '.git/info/exclude'), 'node_modules\n');
  for (const name of packages)
    cpSync(join(root, 'packages', name, 'dist'), join(clone, 'packages', name, 'dist'), { recursive: true });
  return clone;
}

/** Follows the steps in CONTRIBUTING.md, with one more changeset. */
function releaseWith(changeset, clone, registry) {
  write(clone, { '.changeset/rehearsal.md': changeset });
  run(clone, 'npm', 'run', 'release:version');
  run(clone, 'git', 'add', '--all');
  const author = ['-c', 'user.name=rehearsal', '-c', 'user.email=rehearsal@localhost'];
  run(clone, 'git', ...author, 'commit', '--quiet', '-m', 'Release');
  run(clone, join(root, 'node_modules/.bin/lerna'), 'publish', 'from-package', '--yes', '--registry', registry);
}

/** For each package, the manifest of each version that the registry has. */
async function publishedIn(registry) {
  const versionsOf = async (name) => (await (await fetch(`${registry}@mortise%2f${name}`)).json()).versions;
  return new Map(await Promise.all(packages.map(async (name) => [name, Object.values(await versionsOf(name))])));
}

function checkRanges(published) {
  for (const [name, [{ version, dependencies, peerDependencies, peerDependenciesMeta }]] of published) {
    const ranges = Object.entries({ ...dependencies, ...peerDependencies });
    if (name !== 'core') assert.ok('@mortise/core' in peerDependencies, `${name} does not take the core as a peer.`);
    for (const [used, range] of ranges.filter(([each]) => each.startsWith('@mortise/'))) {
      const [{ version: releasedWith }] = published.get(used.replace('@mortise/', ''));
      const operator = peerDependenciesMeta?.[used]?.optional ? '>=' : '^';
      assert.equal(range, operator + releasedWith, `${name} ${version} was published with ${used}@${range}.`);
    }
  }
}

/** Against a registry on loopback: releases the pending changesets, installs the result, and then releases one fix. */
export async function release() {
  const clone = cloneCheckout();
  const { address, stop } = await startRegistry();
  const registry = `http://${address}/`;
  try {
    appendFileSync(join(clone, '.npmrc'), `@mortise:registry=${registry}\n`);
    releaseWith('---\n---\n', clone, registry);
    const first = await publishedIn(registry);
    checkRanges(first);

    const names = packages.map((name) => `@mortise/${name}`);
    const folder = project(`--@mortise:registry=${registry}`, '--strict-peer-deps', ...names, ...libraries());
    await tryEntries(folder, ['node'], { packed: ['installed'] });
    tryCommand(folder, 'node');

    releaseWith("---\n'@mortise/decorators': patch\n---\n\nA rehearsal.\n", clone, registry);
    for (const [name, manifests] of await publishedIn(registry)) {
      const [{ version }] = first.get(name);
      assert.deepEqual(
        manifests.map((each) => each.version),
        name === 'decorators' ? [version, semver.inc(version, 'patch')] : [version],
      );
    }
  } finally {
    stop();
  }
}
