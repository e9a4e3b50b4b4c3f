import type { Installed } from '../planning/hooks.ts';
import type { Activity, ExecutionHooks, Proceed } from './hooks.ts';
import type { Runtime } from './runtime.ts';

export type Observer = Installed<ExecutionHooks<unknown>>;

/**
 * Runs `work` inside the `around` hook of each observer, the first outermost. With `awaits`, it has ended when the
 * promise that it returns has. What a hook throws is reported, and changes nothing.
 */
export function observed<R>(runtime: Runtime, activity: Activity, awaits: boolean, work: () => R, index = 0): R {
  const { report } = runtime.root;
  const first = runtime.observers[index];
  if (!first) return work();
  let begun = false;
  let result: R;
  let failure: { error: unknown } | undefined;
  const proceed: Proceed = (onEnd) => {
    try {
      if (!begun && (begun = true)) result = observed(runtime, activity, awaits, work, index + 1);
    } catch (error) {
      failure = { error };
    }
    if (!awaits || result === undefined) return onEnd?.(failure);
    (result as Promise<unknown>)
      .then(
        () => onEnd?.(undefined),
        (error: unknown) => onEnd?.({ error }),
      )
      .catch(report);
  };
  try {
    first.extension.around?.(activity, proceed, first.state);
  } catch (error) {
    report(error);
  }
  if (!begun) proceed();
  if (failure !== undefined) throw failure.error;
  return result!;
}
