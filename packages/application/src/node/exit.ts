import process from 'node:process';
import { inspect } from 'node:util';
import { MortiseError } from '@mortise/core';

/** Prints an error, and has the process end with 1 when it does. */
export function noteFailure(error: unknown): void {
  console.error(describe(error));
  process.exitCode = 1;
}

export function fail(error: unknown): Promise<never> {
  noteFailure(error);
  return exit();
}

/** Waits for the output, which a pipe may still hold. */
export async function exit(): Promise<never> {
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  process.exit();
}

/** After a clean stop the process should end by itself. If something unmanaged holds it at `deadline`, that is named. */
export function failIfAliveAt(deadline: number): void {
  const complain = (): void => {
    const handles = [...new Set(process.getActiveResourcesInfo())].join(', ');
    void fail(`The application has stopped, but the process is still alive at the stopTimeout. Active: ${handles}.`);
  };
  if (deadline < Infinity) setTimeout(complain, Math.max(1, deadline - performance.now())).unref();
}

/** Mortise's message, and then the stacks of the exceptions behind it. */
function describe(error: unknown): string {
  if (!(error instanceof MortiseError)) return typeof error === 'string' ? error : inspect(error);
  return [`[${error.code}] ${error.message}`, ...new Set(originsOf(error).map((each) => inspect(each)))].join('\n\n');
}

/** The exceptions of user code, beneath the errors that wrap them. */
function originsOf(error: unknown): unknown[] {
  if (!(error instanceof MortiseError || error instanceof AggregateError)) return error instanceof Error ? [error] : [];
  return ((error.errors ?? [error.cause]) as unknown[]).flatMap(originsOf);
}
