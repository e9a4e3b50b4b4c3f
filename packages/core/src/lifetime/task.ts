import type { AbortOptions } from '../lifestyles/scope.ts';
import type { Node } from '../planning/node.ts';
import type { Disposer } from './disposer.ts';
import type { Lifetime } from './lifetime.ts';
import type { Linked } from './linked-list.ts';

/** Something of an extension's that ends with the container, before its singletons. */
export interface Attachment {
  /**
   * It must settle soon after its signal has fired.
   *
   * @param options - The `signal` of the container's disposal, if that has one.
   */
  dispose(options: AbortOptions): Promise<void>;
  disposeSync(): void;
  /** Called when the container begins to wait for its open scopes: the time to close those that nobody is using. */
  drain?(): void;
}

/** Disposes one instance. */
export interface InstanceTask {
  readonly kind: 'instance';
  readonly instance: unknown;
  readonly disposer: Disposer;
}

/** Calls what was given to `scope.onEnd`. */
export interface CallbackTask extends Linked<EarlyTask> {
  readonly kind: 'callback';
  readonly callback: () => unknown;
}

/** Ends something that lives inside a lifetime. */
interface EndsInner<Kind, Inner> extends Linked<EarlyTask> {
  readonly kind: Kind;
  readonly inner: Inner;
  /** What a disposer has opened is left open until the next round. */
  readonly isOpenedByDisposer: boolean;
}

export type InnerTask = EndsInner<'lifetime', Lifetime> | EndsInner<'attachment', Attachment>;

/** What a disposal does before it disposes instances, since these may still use them. */
export type EarlyTask = InnerTask | CallbackTask;

/** One step of a disposal. */
export type Task = EarlyTask | InstanceTask;

export function isInner(task: Task | undefined): task is InnerTask {
  return task?.kind === 'lifetime' || task?.kind === 'attachment';
}

/** The node whose instance `task` disposes, if it has one. */
export function nodeOf(task: Task | undefined): Node | undefined {
  return task?.kind === 'instance' ? task.disposer.node : undefined;
}

export function nameOf(task: Task): string {
  if (task.kind === 'instance') return task.disposer.name;
  return task.kind === 'callback' ? 'A scope-end callback' : 'An inner scope';
}

export function lifetimesOf(tasks: readonly Task[]): Lifetime[] {
  return tasks.flatMap((task) => (task.kind === 'lifetime' ? task.inner : []));
}
