#!/usr/bin/env node
import { messageOf } from '@mortise/core/extend';
import { run } from './command/run.ts';

const { stdout, stderr, env } = process;
const print = stdout.write.bind(stdout);
// What the loaded module prints must not end up in a JSON or DOT file.
stdout.write = stderr.write.bind(stderr);
// A reader such as `head` may close the pipe early.
stdout.on('error', () => process.exit());

/** Exits once the text is written, even if the loaded module left a timer or a socket open. */
function cannotRun(error: unknown): void {
  stderr.write(`mortise: ${messageOf(error)}\n`, () => process.exit(2));
}

process.on('uncaughtException', cannotRun);
process.once('beforeExit', () => cannotRun('The module waits for a promise that never settles.'));

const colour = !env.NO_COLOR && (stdout.isTTY || Boolean(env.FORCE_COLOR));
run(process.argv.slice(2), new URL('../package.json', import.meta.url), colour).then(({ output, failed }) => {
  process.exitCode = failed ? 1 : 0;
  print(`${output}\n`, () => process.exit());
}, cannotRun);
