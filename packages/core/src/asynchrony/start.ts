import type { MortiseError } from '../errors/mortise-error.ts';
import { aborted } from '../lifetime/messages.ts';
import { onAbort } from '../lifetime/signal.ts';
import type { Node } from '../planning/node.ts';
import type { ComponentRuntime } from '../resolving/component.ts';
import type { Creation, RootCause } from './creation.ts';
import { startFailed } from './messages.ts';
import { resolveAsync } from './resolve.ts';

/** How many turns of the microtask queue a failure may take to reach a consumer. */
const TURNS_TO_CONSUMER = 5;

/** The creations that a container's disposal would wait for. A container has no other work. */
export function creationsOf({ lifetime }: ComponentRuntime): Creation[] {
  return lifetime.work() as Creation[];
}

/** Creates the singletons of `nodes`, and rejects at the first failure or when the signal fires. */
export async function start(runtime: ComponentRuntime, nodes: readonly Node[], signal?: AbortSignal): Promise<void> {
  const earlier = new Set(creationsOf(runtime));
  const creations: Creation[] = [];
  const errors: MortiseError[] = [];
  try {
    for (const node of nodes) {
      if (signal?.aborted || creations.at(-1)?.failure) break;
      const outcome = resolveAsync(runtime.componentOf(node), undefined);
      if (outcome.kind === 'creation' && (!outcome.done || outcome.failure)) creations.push(outcome);
    }
  } catch (error) {
    errors.push(error as MortiseError);
  }
  const begun = new Set(creationsOf(runtime));
  await firstFailureOrEnd(creations, errors.length > 0, signal);

  // What has begun since then through a lazy function or a stream is taken to be a factory's doing.
  const own = creationsOf(runtime).filter((each) => !earlier.has(each) && (begun.has(each) || each.call.isDeferred));
  collectFailures(creations, errors, runtime.lifetime.report);
  const pending = [...new Set([...creations, ...own])].filter(({ done }) => !done).map(({ name }) => name);
  if (errors.length > 0) throw startFailed(errors, pending);
  if (!signal?.aborted) return;
  const error = aborted('The start', signal.reason, pending);
  for (const creation of own) creation.giveUp(error);
  throw error;
}

/** Lists a failure once, however many consumers it takes with it. Later ones join the list, and are reported. */
function collectFailures(creations: Creation[], errors: MortiseError[], report: (error: unknown) => void): void {
  const listed = new Set<RootCause>();
  for (const creation of creations) {
    const isLate = !creation.done;
    const hear = ({ failure }: Creation): void => {
      if (!failure || listed.has(failure.rootCause) || (isLate && failure.rootCause.isGivenUp)) return;
      listed.add(failure.rootCause);
      errors.push(failure.error);
      if (isLate) report(failure.error);
    };
    creation.whenDone({ hear });
  }
}

async function firstFailureOrEnd(creations: Creation[], hasFailed: boolean, signal?: AbortSignal): Promise<void> {
  let left = creations.length;
  let stopListening!: () => void;
  await new Promise<void>((wake) => {
    stopListening = onAbort(signal, wake);
    const hear = ({ failure }: Creation): void => {
      left--;
      if (failure) failure.rootCause.isReported = true;
      if (failure || left === 0) wake();
    };
    for (const creation of creations) creation.whenDone({ hear });
    if (left === 0 || hasFailed) wake();
  });
  stopListening();
  // Lets the consumers of what has failed hear of it, and brings in the failures of the same moment.
  let leftBefore: number | undefined;
  while (left > 0 && left !== leftBefore) {
    leftBefore = left;
    for (let turn = 0; turn < TURNS_TO_CONSUMER; turn++) await Promise.resolve();
  }
}
