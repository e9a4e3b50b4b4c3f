import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { printableLines } from '../printable.ts';
import type { Invocation } from './arguments.ts';
import type { Job, Outcome } from './job.ts';
import { REPORTS } from './reports/reports.ts';
import { describeFinding } from './reports/text.ts';
import { supervise } from './supervise.ts';
import { watch } from './watch.ts';

/** Runs the command, prints what comes of it, and gives the exit code. */
export async function run({ job, out, watch: keepsWatching }: Invocation): Promise<number> {
  if (!keepsWatching) return present(await supervise(job), job, out);
  return watch(job.file, out && resolve(out), async (onRead) => void present(await supervise(job, onRead), job, out));
}

function present(outcome: Outcome, job: Job, out: string | undefined): number {
  if (outcome.type === 'done') {
    if (out !== undefined) writeFileSync(out, `${outcome.output}\n`);
    process.stdout.write(`${out === undefined ? outcome.output : `Wrote ${out}`}\n`);
    return outcome.failed ? 1 : 0;
  }
  const { reason, findings = [] } = outcome;
  if (findings.length === 0) {
    process.stderr.write(`mortise: ${printableLines(reason)}\n`);
  } else {
    const entries = findings.map((finding) => describeFinding(finding, false));
    process.stderr.write(`mortise: ${job.file} failed.\n${entries.join('\n\n')}\n`);
    if (job.format === 'github') process.stdout.write(`${REPORTS.github!(findings, job)}\n`);
  }
  return 2;
}
