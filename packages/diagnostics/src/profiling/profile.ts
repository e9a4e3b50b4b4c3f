import type { Container } from '@mortise/core';
import { aBoolean, aFunction, aSignal, checkOptions, hostOf, rehearsalOf, type Omission } from '@mortise/core/extend';
import { patiently } from './patience.ts';
import { Recorder, type Progress } from './recorder.ts';
import { timingsOf, type Timing } from './timings.ts';

/** The options of {@link profile}. */
export interface ProfileOptions {
  /** Gives up with `aborted`, whose `pending` names what is stuck. */
  readonly signal?: AbortSignal | undefined;
  /** Runs the `start` hooks of `manage`, except those of ingress, and then their `stop` hooks. Default `false`. */
  readonly hooks?: boolean | undefined;
  /** Starts ingress too, so that a server listens and a queue is consumed. It implies `hooks`. Default `false`. */
  readonly ingress?: boolean | undefined;
  /** Called whenever a creation, a disposal or a hook begins or ends. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** Where the time of a start went. All times are in milliseconds. One that was saved may lack the optional parts. */
export interface Profile {
  /** How long the start took, verification included. */
  readonly startDuration: number;
  /** How long stopping and disposing took. */
  readonly disposeDuration: number;
  /** Slowest first, by own time. */
  readonly creations: readonly Timing[];
  /** Slowest first. */
  readonly disposals: readonly Timing[];
  /** The `start` hooks of `manage` that ran, slowest first. */
  readonly startHooks?: readonly Timing[];
  /** The `stop` hooks that ran, slowest first. */
  readonly stopHooks?: readonly Timing[];
  /** The parts of the real start that did not run, and so count nowhere. */
  readonly omissions?: readonly Omission[];
  /** The chain of dependencies that takes longest, consumer first. The start cannot be faster than it. */
  readonly criticalPath: readonly Timing[];
}

/**
 * Starts a throwaway clone of the container, disposes it, and times each creation and disposal. It rejects as
 * the start or the stop does. The `start` hooks of `manage` run only on request; `omissions` lists what was left out.
 *
 * @param container - The container to clone. It is not started itself.
 * @param options - Whether to run `hooks` and `ingress` too, and a `signal` that gives up.
 *
 * @example
 * console.log(formatProfile(await profile(container, { signal: AbortSignal.timeout(30_000) })));
 */
export async function profile(container: Container, options?: ProfileOptions): Promise<Required<Profile>> {
  const host = hostOf(container, 'profile');
  checkOptions('profile', options, { signal: aSignal, hooks: aBoolean, ingress: aBoolean, onProgress: aFunction });
  const { signal, hooks, ingress, onProgress } = options ?? {};
  const clone = host.container.clone();
  const recorder = new Recorder(onProgress);
  clone.use({
    name: '@mortise/diagnostics/profile',
    around: (activity, proceed) => recorder.record(activity, proceed),
    aroundStep: (step, proceed) => recorder.recordStep(step, proceed),
  });

  const rehearsal = rehearsalOf(hostOf(clone), { signal, hooks, ingress });
  const pending = (): string[] => recorder.pending();

  const omissions = await patiently(rehearsal.start(), signal, pending);
  const startDuration = recorder.now();
  const { calls } = recorder;
  const started = calls.length;
  await patiently(rehearsal.stop(), signal, pending);
  const disposeDuration = recorder.now() - startDuration;

  const { timings: creations, steps: startHooks, criticalPath } = timingsOf(calls.slice(0, started));
  const ending = calls.filter(({ phase }, index) => phase === 'dispose' || (phase === 'step' && index >= started));
  const { timings: disposals, steps: stopHooks } = timingsOf(ending);
  return { startDuration, disposeDuration, creations, disposals, startHooks, stopHooks, omissions, criticalPath };
}
