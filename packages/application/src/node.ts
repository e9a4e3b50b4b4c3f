import { constants } from 'node:os';
import process from 'node:process';
import { inspect } from 'node:util';
import { MortiseError, type Container } from '@mortise/core';
import { unstartedLifecycleOf, type Application } from './application.ts';
import { timeoutsFrom, type ApplicationOptions } from './options.ts';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** A terminal sends Ctrl+C to npm too, which passes it on. Nobody presses it twice in so few milliseconds. */
const ECHO_TIME = 100;

/**
 * `startApplication` for a process's main module. SIGINT and SIGTERM stop the application, as does running out
 * of work, and a second signal exits at once. A failure to start or stop is printed, and ends the process with 1.
 *
 * @example
 * await runApplication(container, { stopTimeout: 25_000 });
 */
export async function runApplication(container: Container, options?: ApplicationOptions): Promise<Application> {
  const timeouts = timeoutsFrom('runApplication', options);
  const lifecycle = unstartedLifecycleOf('runApplication', container);
  const { application } = lifecycle;

  let signalledAt: number | undefined;
  const onSignal = (signal: (typeof SIGNALS)[number]): void => {
    if (signalledAt !== undefined) {
      if (signal === 'SIGINT' && process.stderr.isTTY && performance.now() - signalledAt < ECHO_TIME) return;
      process.exit(128 + constants.signals[signal]);
    }
    signalledAt = performance.now();
    exitIfAliveAfter(timeouts.stopTimeout, application.stop());
  };
  const onIdle = (): void => void application.stop();
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.once('beforeExit', onIdle);

  const starting = lifecycle.start(timeouts);
  lifecycle.onStop = (stopped) => {
    process.off('beforeExit', onIdle);
    const stopListening = (): void => SIGNALS.forEach((signal) => process.off(signal, onSignal));
    // If the start fails, its error covers the stop too.
    void Promise.allSettled([starting, stopped]).then(([start, stop]) => {
      if (start.status === 'rejected') return;
      return stop.status === 'rejected' ? fail(stop.reason) : stopListening();
    });
  };
  await starting.catch((error: unknown) => (wasOnlyStopped(error) ? exit() : fail(error)));
  return application;
}

/** Whether a start ended because it was told to, and left nothing behind. */
function wasOnlyStopped(error: unknown): boolean {
  const { code, cause, errors, pending } = error as MortiseError;
  return code === 'aborted' && (cause as Error).name === 'AbortError' && errors!.length + pending!.length === 0;
}

/** After a clean stop the process should end by itself. If something unmanaged holds it, that is named. */
function exitIfAliveAfter(time: number, stopped: Promise<void>): void {
  const deadline = performance.now() + time;
  const complain = (): void => {
    const handles = [...new Set(process.getActiveResourcesInfo())].join(', ');
    void fail(`The application has stopped, but the process is still alive at the stopTimeout. Active: ${handles}.`);
  };
  const watch = (): unknown =>
    time < Infinity && setTimeout(complain, Math.max(1, deadline - performance.now())).unref();
  stopped.then(watch, () => {});
}

function fail(error: unknown): Promise<never> {
  console.error(describe(error));
  process.exitCode = 1;
  return exit();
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

/** Waits for the output, which a pipe may still hold. */
async function exit(): Promise<never> {
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  process.exit();
}
