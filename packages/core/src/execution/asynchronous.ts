import type { Fill } from '../planning/context.ts';
import { cellFor, chooseBranch, type Cell } from './caches.ts';
import { Creation, enter } from './creation.ts';
import { checkNoDeadlock, checkNoRecursion } from './deadlock.ts';
import type { Entry } from './entry.ts';
import { cycleAt } from './failures.ts';
import type { OpenScope } from './open-scope.ts';
import { findUnready } from './readiness.ts';
import type { Runner } from './runner.ts';

/** Resolves an entry for `getAsync`. Returns the instance if nothing needs awaiting, else its {@link Creation}. */
export function beginResolve(
  entry: Entry,
  scope: OpenScope | undefined,
  caller: Creation | undefined,
  fill?: Fill,
): unknown {
  const { runner } = entry;
  const { runtime } = runner;
  if (findUnready(runner, scope, true) === undefined) return entry.resolveIn(scope, fill);
  if (runtime.ambient === undefined) return evaluateRoot(runner, scope, caller, fill);
  // A factory that calls the container after an `await` must still get the scope that the caller named.
  return runtime.runInScope(scope, () => evaluateRoot(runner, scope, caller, fill));
}

function evaluateRoot(
  runner: Runner,
  scope: OpenScope | undefined,
  caller: Creation | undefined,
  fill?: Fill,
): unknown {
  const { runtime, node } = runner;
  const resolution = node.keptPerResolve ? new Map<Runner, Cell>() : undefined;
  const leave = enter(runtime, { scope, resolution }, caller);
  let result: unknown;
  if (caller !== undefined) runtime.lazyWaits++;
  try {
    return (result = evaluate(runner, scope, fill));
  } finally {
    leave();
    if (caller !== undefined) {
      if (result instanceof Creation) result.whenDone(() => runtime.lazyWaits--);
      else runtime.lazyWaits--;
    }
  }
}

/** `getAsync` on a container or a scope. `begin` gives the result of {@link beginResolve}, and may throw. */
export function promiseOf<T>(begin: () => unknown): Promise<T> {
  return new Promise((resolve, reject) => {
    const result = begin();
    if (!(result instanceof Creation)) return resolve(result as T);
    result.whenDone(() => (result.failure === undefined ? resolve(result.value as T) : reject(result.failure)));
  });
}

function evaluate(runner: Runner, scope: OpenScope | undefined, fill?: Fill): unknown {
  const { runtime, node } = runner;
  if (runner.made) return runner.instance;
  if (runner.settled) return runtime.entryOf(node).build(scope);

  const chosen = runner.keep === 'branch' ? chooseBranch(runner, scope) : runner;
  const cell = fill === undefined ? cellFor(chosen, scope) : undefined;
  if (cell?.made) return cell.instance;
  if (cell?.building) throw cycleAt(node);

  const caller = runtime.creation;
  const underWay = cell?.creation;
  if (underWay !== undefined) {
    if (runtime.lazyWaits > 0) checkNoDeadlock(underWay, caller);
    caller?.waitFor(underWay);
    return underWay;
  }

  if (runtime.lazyWaits > 0 && fill === undefined) checkNoRecursion(chosen, scope, caller);
  const { livesLong } = chosen;
  const creation = livesLong
    ? new Creation(chosen, undefined, runtime.resolution, undefined, cell, fill)
    : new Creation(chosen, scope, runtime.resolution, caller, cell, fill);
  caller?.waitFor(creation);
  if (livesLong) runtime.runInScope(undefined, start, creation);
  else creation.start(evaluate);
  if (creation.failure !== undefined) throw creation.failure;
  return creation.state === 'done' ? creation.value : creation;
}

function start(creation: Creation): void {
  creation.start(evaluate);
}
