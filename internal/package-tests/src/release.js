import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { env, packages, root, run, scratch, tool, write } from './workbench.js';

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

/** In a clone, against a registry on loopback: a changeset for one package releases that package alone. */
export async function release() {
  const clone = join(scratch, 'clone');
  run(scratch, 'git', 'clone', '--quiet', root, clone);
  symlinkSync(join(root, 'node_modules'), join(clone, 'node_modules'));
  appendFileSync(join(clone, '.git/info/exclude'), 'node_modules\n');
  for (const name of packages)
    cpSync(join(root, 'packages', name, 'dist'), join(clone, 'packages', name, 'dist'), { recursive: true });

  const { address, stop } = await startRegistry();
  const bin = (name, ...args) => run(clone, join(root, 'node_modules/.bin', name), ...args);
  const publish = () => {
    run(clone, 'git', 'add', '--all');
    run(
      clone,
      'git',
      '-c',
      'user.name=rehearsal',
      '-c',
      'user.email=rehearsal@localhost',
      'commit',
      '--quiet',
      '-m',
      'Release',
    );
    bin('lerna', 'publish', 'from-package', '--yes', '--registry', `http://${address}/`);
  };
  const published = async (name) =>
    Object.keys((await (await fetch(`http://${address}/@mortise%2f${name}`)).json()).versions);
  const version = (name) => JSON.parse(readFileSync(join(clone, 'packages', name, 'package.json'), 'utf8')).version;

  try {
    appendFileSync(join(clone, '.npmrc'), `@mortise:registry=http://${address}/\n`);
    write(clone, { '.changeset/first.md': '---\n---\n' });
    bin('changeset', 'version');
    publish();
    const before = packages.map(version);

    write(clone, { '.changeset/rehearsal.md': "---\n'@mortise/decorators': patch\n---\n\nA rehearsal.\n" });
    bin('changeset', 'version');
    publish();
    const expected = packages.map((name, index) =>
      name === 'decorators' ? [before[index], version(name)] : [before[index]],
    );
    assert.deepEqual(await Promise.all(packages.map(published)), expected);
  } finally {
    stop();
  }
}
