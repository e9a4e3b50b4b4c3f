#!/usr/bin/env node
import { messageOf } from '@mortise/core/extend';
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { readArguments } from './command/arguments.ts';
import { runCodegen } from './command/codegen.ts';
import { run } from './command/run.ts';

const { stdout, stderr, env } = process;
// A reader such as `head` may close the pipe early.
stdout.on('error', () => process.exit());
// Exiting, unlike dying of a signal, takes the process of the user's module along.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
  process.on(signal, () => process.exit(128 + constants.signals[signal]));

try {
  const manifest = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as { version: string };
  const colour = !env.NO_COLOR && (env.FORCE_COLOR ? !/^(0|false)$/.test(env.FORCE_COLOR) : stdout.isTTY === true);
  const invocation = readArguments(process.argv.slice(2), manifest.version, colour);
  if (typeof invocation === 'string') stdout.write(`${invocation}\n`);
  else if ('job' in invocation) process.exitCode = await run(invocation);
  else process.exitCode = await runCodegen(invocation);
} catch (error) {
  stderr.write(`mortise: ${messageOf(error)}\n`, () => process.exit(2));
}
