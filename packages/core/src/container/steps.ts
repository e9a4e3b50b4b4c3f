// Lets an extension tell others of work that the container does not do itself.
import { aFunction, aName, anObject, checkArgument } from '../errors/guards.ts';
import type { Proceed } from '../resolving/hooks.ts';
import type { GraphNode } from '../planning/graph-node.ts';
import { checkedHost } from './checked-host.ts';
import type { Host } from './host.ts';

/** A piece of an extension's own work, such as a `start` hook of `manage`. */
export interface Step {
  /** What is done, such as `start` or `stop`. Any extension may add words of its own. */
  readonly action: string;
  /** What it is done to: a service's name, or a word such as `application`. */
  readonly subject: string;
  /** Undefined for a step that is about no single service. */
  readonly node?: GraphNode | undefined;
}

/** The hook of an extension that watches the steps of others. */
export interface StepHooks<S> {
  /**
   * As `around`, for each step that an extension runs with {@link runStep}.
   *
   * @param step - What is being done, and to what.
   * @param proceed - Begins the step. It takes a callback for the step's end.
   * @param state - What the extension's `setup` returned for this container.
   */
  aroundStep?(step: Step, proceed: Proceed, state: S): void;
}

/**
 * Calls `work` at once, inside each `aroundStep` hook, the first outermost. What a hook throws is reported.
 *
 * @param host - The container's host, from `hostOf`.
 * @param step - What is being done and to what, as the hooks are told.
 * @param work - Does the step, perhaps asynchronously.
 * @returns What `work` gave.
 */
export function runStep<R>(host: Host, step: Step, work: () => R | PromiseLike<R>): Promise<R> {
  const { extensions } = checkedHost('runStep', host).configuration;
  checkArgument('runStep', 'the step', step, anObject);
  checkArgument('runStep', "the step's action", step.action, aName);
  checkArgument('runStep', 'the work', work, aFunction);
  const watchers = extensions.filter(({ extension }) => extension.aroundStep);
  const report = (error: unknown): void => host.report(error);

  const runFrom = (index: number): Promise<R> => {
    const watcher = watchers[index];
    if (!watcher) return new Promise((resolve) => resolve(work()));
    let result: Promise<R> | undefined;
    const begin = (): Promise<R> => (result ??= runFrom(index + 1));
    const proceed: Proceed = (onEnd) => {
      const succeed = (): void => onEnd?.(undefined);
      const fail = (error: unknown): void => onEnd?.({ error });
      begin().then(succeed, fail).catch(report);
    };
    try {
      watcher.extension.aroundStep!(step, proceed, watcher.state);
    } catch (error) {
      report(error);
    }
    return begin();
  };
  return runFrom(0);
}
