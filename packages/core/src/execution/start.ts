import type { MortiseError } from '../errors/mortise-error.ts';
import { aborted } from '../lifetime/messages.ts';
import { onAbort } from '../lifetime/signal.ts';
import type { Node } from '../planning/node.ts';
import { beginResolve } from './begin-resolve.ts';
import type { Cause, Creation } from './creation.ts';
import { startFailed } from './messages.ts';
import type { Runtime } from './runtime.ts';

/** Creates the singletons of `nodes`, and rejects at the first failure or when the signal fires. */
export async function start(runtime: Runtime, nodes: readonly Node[], signal: AbortSignal | undefined): Promise<void> {
  const { root } = runtime;
  const others = new Set(root.work());
  const creations: Creation[] = [];
  const errors: MortiseError[] = [];
  try {
    for (const node of nodes) {
      if (signal?.aborted || creations.at(-1)?.failure) break;
      const outcome = beginResolve(runtime.componentOf(node), undefined);
      if (!outcome.done || outcome.failure) creations.push(outcome as Creation);
    }
  } catch (error) {
    errors.push(error as MortiseError);
  }
  const begun = new Set(root.work());
  await firstFailureOrEnd(creations, errors.length > 0, signal);
  // What has begun since then through a lazy function or a stream is taken to be a factory's doing.
  const own = (root.work() as Creation[]).filter((work) => !others.has(work) && (begun.has(work) || work.isDeferred));

  // A failure is listed once, however many consumers it takes with it. Later ones join the list, and are reported.
  const causes = new Set<Cause | undefined>();
  for (const creation of creations) {
    const isLate = !creation.done;
    const hear = ({ failure, cause }: Creation): void => {
      if (!failure || causes.has(cause) || (isLate && cause!.isGivenUp)) return;
      causes.add(cause);
      errors.push(failure);
      if (isLate) root.report(failure);
    };
    creation.whenDone({ hear });
  }
  const pending = [...new Set([...creations, ...own])].filter(({ done }) => !done).map(({ name }) => name);
  if (errors.length > 0) throw startFailed(errors, pending);
  if (!signal?.aborted) return;
  const error = aborted('The start', signal.reason, pending);
  for (const work of own) work.giveUp(error);
  throw error;
}

async function firstFailureOrEnd(
  creations: readonly Creation[],
  hasFailed: boolean,
  signal?: AbortSignal,
): Promise<void> {
  let left = creations.length;
  let stop!: () => void;
  await new Promise<void>((wake) => {
    stop = onAbort(signal, wake);
    const hear = (creation: Creation): void => {
      left--;
      if ((creation.failure && creation.takeFailure()) || left === 0) wake();
    };
    for (const creation of creations) creation.whenDone({ hear });
    if (left === 0 || hasFailed) wake();
  });
  stop();
  // Lets the consumers of what has failed hear of it, and brings in the failures of the same moment.
  for (let before; left > 0 && left !== before;) {
    before = left;
    for (let turn = 0; turn < 5; turn++) await Promise.resolve();
  }
}
