import { probe } from '../errors/probe.ts';
import { asyncDisposerOf, disposerOf } from '../lifestyles/disposable.ts';
import type { Node } from '../planning/node.ts';
import { needsAsyncDisposal } from './messages.ts';

/** How to dispose one sort of thing. */
export interface Disposer {
  readonly name: string;
  /** Set for the instances of a component. */
  readonly node?: Node;
  /** Returns a promise if it has not finished. */
  dispose(instance: unknown, sync: boolean): Promise<unknown> | undefined;
}

/** One thing to dispose, and the head of a list of those that come after it. */
export interface Task {
  readonly instance: unknown;
  readonly disposer: Disposer;
  next: Task | undefined;
}

export function toArray(list: Task | undefined): Task[] {
  const tasks: Task[] = [];
  for (let task = list; task !== undefined; task = task.next) tasks.push(task);
  return tasks;
}

export function toList(tasks: readonly Task[], rest?: Task): Task | undefined {
  tasks.forEach((task, index) => (task.next = tasks[index + 1] ?? rest));
  return tasks[0];
}

/** Calls an object's own dispose method. */
export function disposeOf(instance: unknown, sync: boolean): Promise<unknown> | undefined {
  const method = (sync ? undefined : asyncDisposerOf(instance)) ?? disposerOf(instance);
  if (!method) throw needsAsyncDisposal();
  const result = method.call(instance);
  return result === undefined ? result : toAwait(result, instance);
}

/** What a disposer returned, if that must be waited for. A fluent method's `this` need not, even with a `then`. */
export function toAwait(result: unknown, instance: unknown): Promise<unknown> | undefined {
  const waits = result !== undefined && result !== instance && typeof probe(result, 'then') === 'function';
  return waits ? Promise.resolve(result) : undefined;
}

/** How a call of a disposer went: undefined if it has finished well. */
export type Attempt = Promise<unknown> | { readonly error: unknown } | undefined;

export function attempt({ instance, disposer }: Task, sync: boolean): Attempt {
  try {
    return disposer.dispose(instance, sync);
  } catch (error) {
    return { error };
  }
}
