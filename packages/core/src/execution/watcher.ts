import { isDisposable } from '../lifestyles/disposable.ts';
import type { Installed } from '../planning/hooks.ts';
import type { Node } from '../planning/node.ts';
import { throughAliases } from '../planning/traversal.ts';
import type { Activity, ExecutionHooks, Proceed } from './hooks.ts';
import type { OpenScope } from './open-scope.ts';
import type { Runtime } from './runtime.ts';

export type Observer = Installed<ExecutionHooks<unknown>>;

/** Undefined where nobody needs to hear of the instances of `node`. `isCached` says that a lifestyle only lends them. */
export function watcherFor(runtime: Runtime, node: Node, isCached: boolean): Watcher | undefined {
  const makes = node.form !== 'alias' && node.form !== 'constant';
  const borrows = makes && (node.provider ?? node.definition)!.owned === false;
  const lends = borrows ? !wrapsCallersInstance(node) : isCached;
  const observers = makes && node.provider ? runtime.observers : [];
  const initialize = runtime.initializers?.for(node);
  // A guard that has no objection by now costs nothing from here on.
  const guard = node.guard?.() === undefined ? undefined : node.guard;
  const isNeeded = lends || initialize || observers[0] || guard;
  return isNeeded ? new Watcher(runtime, node, lends, initialize, observers, guard) : undefined;
}

/** Tells initializers and extensions of the instances of one component. */
export class Watcher {
  constructor(
    private readonly runtime: Runtime,
    private readonly node: Node,
    /** Whether the instances stand for something that has an owner, so that no scope may take them over. */
    private readonly lends: boolean,
    private readonly initialize: ((instance: unknown) => void) | undefined,
    private readonly observers: readonly Observer[],
    private readonly guard: Node['guard'],
  ) {}

  /** Without observers or a guard, `create` and `dispose` would only do the work. */
  get isObserved(): boolean {
    return this.observers.length > 0 || this.guard !== undefined;
  }

  create(scope: OpenScope | undefined, awaits: boolean, work: () => unknown): unknown {
    const objection = this.guard?.();
    if (objection !== undefined) throw objection;
    return this.around({ phase: 'create', node: this.node, scope }, awaits, work, 0);
  }

  announce(instance: unknown, scope: OpenScope | undefined): void {
    if (this.lends && isDisposable(instance)) this.runtime.hold(instance);
    this.initialize?.(instance);
    for (const { extension, state } of this.observers) extension.created?.(this.node, instance, scope, state);
  }

  dispose(instance: unknown, work: () => Promise<unknown> | undefined): Promise<unknown> | undefined {
    const { node, observers } = this;
    const announce = (): undefined => {
      for (const { extension, state } of observers) extension.disposed?.(node, instance, state);
    };
    const running = this.around({ phase: 'dispose', node, scope: undefined }, true, work, 0);
    return running ? running.then(announce) : announce();
  }

  /**
   * Runs `work` inside the `around` hook of each observer, the first outermost. With `awaits`, it has ended when the
   * promise that it returns has. What a hook throws is reported, and changes nothing.
   */
  private around<R>(activity: Activity, awaits: boolean, work: () => R, index: number): R {
    const observer = this.observers[index];
    if (!observer) return work();
    const { report } = this.runtime.root;
    let begun = false;
    let result: R;
    let failure: { error: unknown } | undefined;
    const proceed: Proceed = (onEnd) => {
      try {
        if (!begun && (begun = true)) result = this.around(activity, awaits, work, index + 1);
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
      observer.extension.around?.(activity, proceed, observer.state);
    } catch (error) {
      report(error);
    }
    if (!begun) proceed();
    if (failure !== undefined) throw failure.error;
    return result!;
  }
}

function wrapsCallersInstance({ wraps }: Node): boolean {
  if (wraps === undefined) return false;
  const inner = throughAliases(wraps);
  if (inner.provider?.owned === false) return wrapsCallersInstance(inner);
  return inner.lifestyle?.keep === 'never' && inner.dispose === undefined;
}
