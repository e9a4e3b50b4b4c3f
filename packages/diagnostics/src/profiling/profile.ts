import type { Container } from '@mortise/core';
import { aFunction, aSignal, checkOptions, hostOf } from '@mortise/core/extend';
import { Recorder, type Progress } from './recorder.ts';
import { timingsOf, type Timing } from './timings.ts';

/** The options of {@link profile}. */
export interface ProfileOptions {
  /** Gives up with `aborted`, whose `pending` names what is stuck. */
  readonly signal?: AbortSignal | undefined;
  /** Called whenever a creation or a disposal begins or ends. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** Where the time of a start went. All times are in milliseconds. */
export interface Profile {
  /** How long `start()` took, verification included. */
  readonly startDuration: number;
  /** How long `dispose()` took. */
  readonly disposeDuration: number;
  /** Slowest first, by own time. */
  readonly creations: readonly Timing[];
  /** Slowest first. */
  readonly disposals: readonly Timing[];
  /** The chain of dependencies that takes longest, consumer first. The start cannot be faster than it. */
  readonly criticalPath: readonly Timing[];
}

/**
 * Starts a throwaway clone of the container, disposes it, and times each creation and disposal. It rejects as
 * `start` or `dispose` does.
 *
 * @example
 * console.log(formatProfile(await profile(container, { signal: AbortSignal.timeout(30_000) })));
 */
export async function profile(container: Container, options?: ProfileOptions): Promise<Profile> {
  const host = hostOf(container, 'profile');
  checkOptions('profile', options, { signal: aSignal, onProgress: aFunction });
  const { signal, onProgress } = options ?? {};
  const clone = host.container.clone();
  const recorder = new Recorder(onProgress);
  clone.use({
    name: '@mortise/diagnostics/profile',
    around: (activity, proceed) => recorder.record(activity, proceed),
  });

  try {
    await clone.start({ signal });
  } catch (error) {
    await clone.dispose({ signal }).catch((failure: unknown) => signal?.aborted || host.report(failure));
    throw error;
  }
  const startDuration = recorder.now();
  const { calls } = recorder;
  const created = calls.length;
  await clone.dispose({ signal });
  const disposeDuration = recorder.now() - startDuration;
  const { timings: creations, criticalPath } = timingsOf(calls.slice(0, created));
  const disposals = timingsOf(calls.filter(({ phase }) => phase === 'dispose')).timings;
  return { startDuration, disposeDuration, creations, disposals, criticalPath };
}
