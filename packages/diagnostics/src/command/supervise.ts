import { listNames } from '@mortise/core/extend';
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve as absolute } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { printable } from '../printable.ts';
import { CHANNEL } from './channel.ts';
import type { Job, Message, Outcome } from './job.ts';
import { StatusLine } from './status-line.ts';

/** A profile stops itself at its deadline and says more than we can, so it gets this many ms longer. */
const GRACE = 2000;
/** In ms. A process that the module started may keep the pipes open for ever. */
const LAST_OUTPUT = 500;

/** In ms. Loading that takes longer shows how far it has come. */
const TICK = 2000;

/** Runs a job in a process of its own. `onRead` is told each file of the project that it reads. */
export async function supervise(job: Job, onRead?: (file: string) => void): Promise<Outcome> {
  for (const { path } of job.envFiles) onRead?.(absolute(path));
  const missing = job.envFiles.find(({ path, isOptional }) => !isOptional && !existsSync(path));
  if (missing !== undefined) return { type: 'cannot-run', reason: `There is no file ${missing.path}.` };
  const outcome = await runWorker(job, onRead);
  if (outcome.type === 'done' || outcome.secondTry === undefined) return outcome;
  return supervise({ ...job, loading: { ...job.loading, ...outcome.secondTry } }, onRead);
}

function runWorker(job: Job, onRead?: (file: string) => void): Promise<Outcome> {
  const worker = fileURLToPath(new URL('worker.js', import.meta.url));
  const envOptions = job.envFiles.filter(({ path }) => existsSync(path)).map(({ path }) => `--env-file=${path}`);
  const child = spawn(process.execPath, [...process.execArgv, ...envOptions, worker, JSON.stringify(job)], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const status = new StatusLine(process.stderr);
  const kill = (): void => void child.kill('SIGKILL');
  let outcome: Outcome | undefined;
  const notes = new Set<string>();
  let pending: readonly string[] = [];

  const files = new Set<string>();
  const start = Date.now();
  const ticker = setInterval(() => {
    const seconds = Math.round((Date.now() - start) / 1000);
    status.show(printable(`Loading ${job.file}: ${seconds} s, files read: ${files.size}`));
  }, TICK);

  const giveUp = (): void => {
    const stuck = pending.length > 0 ? ` It was busy with ${listNames(pending)}.` : '';
    const reason = `${job.file} did not finish within ${job.timeout} ms.${stuck} --timeout allows more.`;
    outcome ??= { type: 'cannot-run', reason };
    kill();
  };
  let deadline = setTimeout(giveUp, job.timeout);
  const postpone = (action: () => void, delay: number): void => {
    clearTimeout(deadline);
    deadline = setTimeout(action, delay);
  };

  const receive = (message: Message): void => {
    if (message.type === 'read') {
      files.add(message.file);
      onRead?.(message.file);
    } else if (message.type === 'note') {
      if (!notes.has(message.text)) status.print(`mortise: ${printable(message.text)}\n`);
      notes.add(message.text);
    } else if (message.type === 'loaded') {
      clearInterval(ticker);
      status.clear();
      postpone(giveUp, job.timeout + GRACE);
    } else if (message.type === 'progress') {
      pending = message.pending;
      status.show(printable(`${message.finished} done${pending[0] ? `, waiting for ${listNames(pending)}` : ''}`));
    } else {
      outcome ??= message;
      postpone(kill, LAST_OUTPUT);
    }
  };

  process.once('exit', kill);
  for (const stream of [child.stdout!, child.stderr!]) stream.on('data', (chunk: Buffer) => status.print(chunk));
  createInterface(child.stdio[CHANNEL] as Readable).on('line', (line) => {
    // Once we have given up and killed it, its last line may be cut short.
    if (!outcome) receive(JSON.parse(line) as Message);
  });
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', () => postpone(() => child.stdio.forEach((stream) => stream?.destroy()), LAST_OUTPUT));
    child.on('close', (code, signal) => {
      clearTimeout(deadline);
      clearInterval(ticker);
      process.off('exit', kill);
      status.clear();
      const how = signal ? `was ended by ${signal}` : `exited with code ${code}`;
      const reason = `${job.file} ${how} before the command had finished. Keep process.exit out of the module.`;
      resolve(outcome ?? { type: 'cannot-run', reason });
    });
  });
}
