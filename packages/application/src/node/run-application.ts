import cluster from 'node:cluster';
import process from 'node:process';
import type { Container, MortiseError } from '@mortise/core';
import { unstartedLifecycleOf, type Application } from '../application.ts';
import { timeoutsFrom, type ApplicationOptions } from '../options.ts';
import { exit, fail, failIfAliveAt, noteFailure } from './exit.ts';
import { onCrash, onSignal } from './process-events.ts';

/**
 * `startApplication` for a process's main module. SIGINT and SIGTERM stop the application, as do an uncaught error and
 * running out of work. A second signal, more than a second later, exits at once. A failure is printed, and ends the
 * process with 1.
 *
 * @param container - The container to run. The application disposes it when it stops.
 * @param options - The timeouts for starting, stopping and health checks, and `unreadyFor`.
 * @returns The application, once it has started.
 *
 * @example
 * await runApplication(container, { stopTimeout: 25_000 });
 */
export async function runApplication(container: Container, options?: ApplicationOptions): Promise<Application> {
  const timeouts = timeoutsFrom('runApplication', options);
  const lifecycle = unstartedLifecycleOf('runApplication', container);
  /** When the process has to be gone, once a signal has come. */
  let deadline: number | undefined;
  let hasFailed = false;

  const failWith = (error: unknown): void => {
    hasFailed = true;
    noteFailure(error);
  };
  const stopHearingSignals = onSignal(() => {
    deadline = performance.now() + timeouts.unreadyFor + timeouts.stopTimeout;
    void lifecycle.stop();
  });
  const stopHearingCrashes = onCrash((error) => {
    failWith(error);
    void lifecycle.stop();
  });
  // Nothing is serving any more, so there is no traffic to wait out.
  const onIdle = (): void => void lifecycle.stop(0);
  process.once('beforeExit', onIdle);

  const letProcessEnd = (): void => {
    if (hasFailed) return void exit();
    stopHearingCrashes();
    // The channel to a primary or a parent would keep it alive.
    if (deadline !== undefined || cluster.isWorker) process.channel?.unref();
    // After a signal the listener stays, for an echo that is still on its way.
    if (deadline === undefined) stopHearingSignals();
    else failIfAliveAt(deadline);
  };

  const starting = lifecycle.start(timeouts);
  lifecycle.onFailure = failWith;
  lifecycle.onStop = (stopped) => {
    process.off('beforeExit', onIdle);
    // If the start fails, its error covers the stop too.
    void Promise.allSettled([starting, stopped]).then(([start, stop]) => {
      if (start.status === 'rejected') return;
      return stop.status === 'rejected' ? fail(stop.reason) : letProcessEnd();
    });
  };
  await starting.catch((error: unknown) => (wasOnlyStopped(error) ? exit() : fail(error)));
  return lifecycle.application;
}

/** Whether a start ended because it was told to, and left nothing behind. */
function wasOnlyStopped(error: unknown): boolean {
  const { code, cause, errors, pending } = error as MortiseError;
  return code === 'aborted' && (cause as Error).name === 'AbortError' && errors!.length + pending!.length === 0;
}
