// The process in which the user's module runs. Whatever that does to it, the command lives to report it.
import { captureSites, messageOf, MortiseError, type GraphFinding } from '@mortise/core/extend';
import { stripVTControlCharacters } from 'node:util';
import { send } from './command/channel.ts';
import type { Job, Outcome } from './command/job.ts';
import { loadContainer, LoadError } from './command/load.ts';
import { perform } from './command/perform.ts';
import { locate } from './findings/locate.ts';
import type { LocatedFinding } from './findings/located-finding.ts';
import { captureSite, positionOfError } from './findings/positions.ts';

// The job is taken out of the arguments, which the user's module may read.
const [jobText] = process.argv.splice(2);
const job = JSON.parse(jobText!) as Job;
const { exit } = process;

function finish(outcome: Outcome): void {
  send(outcome);
  exit();
}

function cannotRun(error: unknown): void {
  const reason = stripVTControlCharacters(messageOf(error));
  const cause = error instanceof LoadError ? error.cause : error;
  const secondTry = error instanceof LoadError ? error.secondTry : undefined;
  finish({ type: 'cannot-run', reason, findings: findingsIn(cause, reason), secondTry });
}

function findingsIn(error: unknown, message: string): LocatedFinding[] {
  const isOurs = error instanceof MortiseError;
  const { findings } = Object(error) as { findings?: readonly GraphFinding[] };
  if (isOurs && findings) return locate(findings);
  const location = positionOfError(isOurs && error.code === 'construction-failed' ? error.cause : error);
  const { code, path } = isOurs ? error : { code: 'load-failed', path: [] };
  return location ? [{ code, severity: 'error', message, path, location, related: [], count: 1 }] : [];
}

const neverSettles = (): void => cannotRun('The module waits for a promise that never settles.');

async function work(): Promise<Outcome> {
  const container = await loadContainer(job);
  process.off('beforeExit', neverSettles);
  send({ type: 'loaded' });
  return { type: 'done', ...(await perform(job, container)) };
}

// Mortise's own frames must not crowd the user's out of an error's stack.
Error.stackTraceLimit = 30;
captureSites(captureSite);
process.on('uncaughtException', (error) => cannotRun(new LoadError(`${job.file} threw`, error)));
process.once('beforeExit', neverSettles);
work().then(finish, cannotRun);
