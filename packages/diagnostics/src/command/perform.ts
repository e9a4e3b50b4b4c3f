import type { Container } from '@mortise/core';
import { hostOf } from '@mortise/core/extend';
import { examine } from '../diagnose.ts';
import { locate } from '../findings/locate.ts';
import { homeOf } from '../findings/positions.ts';
import { toPicture } from '../pictures/picture.ts';
import { DRAWERS, type Format } from '../pictures/visualize.ts';
import { formatProfile, type ProfileFormat } from '../profiling/format-profile.ts';
import { profile } from '../profiling/profile.ts';
import { send } from './channel.ts';
import type { Job } from './job.ts';
import { REPORTS } from './reports/reports.ts';
import { explain, findNodes } from './why.ts';

export async function perform(job: Job, container: Container): Promise<{ output: string; failed?: boolean }> {
  if (job.command === 'profile') return { output: await profileStart(job, container) };
  const inspection = examine(hostOf(container));
  const { graph, findings } = inspection;

  if (job.command === 'why') return { output: explain(graph, job.name!) };
  if (job.command === 'check') {
    const failed = findings.some(({ severity }) => severity !== 'info');
    return { output: REPORTS[job.format]!(locate(findings, graph), job), failed };
  }
  const extraRoots = job.name === undefined ? [] : findNodes(graph, job.name);
  const placeOf = job.format === 'html' ? homeOf : undefined;
  return { output: DRAWERS[job.format as Format](toPicture({ ...inspection, extraRoots }, placeOf)) };
}

async function profileStart({ timeout, format, hooks, ingress }: Job, container: Container): Promise<string> {
  const controller = new AbortController();
  const giveUp = (reason: string) => (): void => controller.abort(new Error(reason));
  setTimeout(giveUp(`${timeout} ms have passed; --timeout allows more.`), timeout).unref();
  process.once('beforeExit', giveUp('It waits for a promise that never settles.'));
  const result = await profile(container, {
    signal: controller.signal,
    hooks,
    ingress,
    onProgress: (progress) => send({ type: 'progress', ...progress }),
  });
  return formatProfile(result, { format: format as ProfileFormat });
}
