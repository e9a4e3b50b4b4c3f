import { spawn } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
export const core = "import { Container, singleton, token, useClass, useFactory } from '@mortise/core';";

/** Starts Node in `cwd`. `result` grows while it runs, and `done` gives it at the end. */
export function launch(cwd, args, env = {}) {
  const child = spawn(process.execPath, args, { cwd, env: { PATH: process.env.PATH, ...env } });
  const result = { status: undefined, stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (result[name] += text));
  const done = new Promise((resolve) => child.on('close', (status) => resolve({ ...result, status })));
  return { child, result, done };
}

/** Writes a project. A file that is given as a plain object is JSON. */
export function project(name, files, parent = fileURLToPath(new URL('../../../.generated/projects', import.meta.url))) {
  const cwd = join(parent, name);
  rmSync(cwd, { recursive: true, force: true });
  const write = (file, content) => {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), content.constructor === Object ? JSON.stringify(content) : content);
  };
  for (const [file, content] of Object.entries({ 'package.json': {}, ...files })) write(file, content);
  return { cwd, write, mortise: (line, env) => launch(cwd, [cli, ...line.split(' ')], env).done };
}
