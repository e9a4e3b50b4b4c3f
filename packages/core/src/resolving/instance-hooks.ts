import { isDisposable } from '../lifestyles/disposable.ts';
import type { Installed } from '../planning/hooks.ts';
import type { Node } from '../planning/node.ts';
import { throughAliases } from '../planning/traversal.ts';
import type { OpenScope, ScopeRuntime } from '../scopes/open-scope.ts';
import type { Activity, ExecutionHooks, Proceed } from './hooks.ts';
import type { Initializers } from './initializers.ts';

/** An extension that has any of the {@link ExecutionHooks}. */
export type Observer = Installed<ExecutionHooks<unknown>>;

/** What the hooks of a component need from its container. */
export interface HookRuntime extends ScopeRuntime {
  readonly observers: readonly Observer[];
  readonly initializers: Initializers | undefined;
  /** Notes that an object has an owner, so that no scope disposes it when a factory passes it on. */
  markOwned(instance: unknown): void;
}

const NONE: readonly Observer[] = [];

/** Undefined where nobody needs to hear of the instances of `node`. `isCached` says that a lifestyle only lends them. */
export function hooksFor(runtime: HookRuntime, node: Node, isCached: boolean): InstanceHooks | undefined {
  const makes = node.form !== 'alias' && node.form !== 'constant';
  const borrows = makes && (node.provider ?? node.definition)!.owned === false;
  const lends = borrows ? !wrapsCallersInstance(node) : isCached;
  const observers = makes && node.provider ? runtime.observers : NONE;
  const initialize = runtime.initializers?.for(node);
  // A guard that has no objection by now costs nothing from here on.
  const guard = node.guard?.() === undefined ? undefined : node.guard;
  const isNeeded = lends || initialize || observers.length > 0 || guard;
  return isNeeded ? new InstanceHooks(runtime, node, lends, initialize, observers, guard) : undefined;
}

/** Tells initializers and extensions of the instances of one component. */
export class InstanceHooks {
  constructor(
    private readonly runtime: HookRuntime,
    private readonly node: Node,
    /** Whether the instances stand for something that has an owner, so that no scope may take them over. */
    private readonly lends: boolean,
    private readonly initialize: ((instance: unknown) => void) | undefined,
    private readonly observers: readonly Observer[],
    private readonly guard: Node['guard'],
  ) {}

  aroundCreation(scope: OpenScope | undefined, awaits: boolean, create: () => unknown): unknown {
    const objection = this.guard?.();
    if (objection !== undefined) throw objection;
    return this.around({ phase: 'create', node: this.node, scope }, awaits, create, 0);
  }

  afterCreation(instance: unknown, scope: OpenScope | undefined): void {
    if (this.lends && isDisposable(instance)) this.runtime.markOwned(instance);
    this.initialize?.(instance);
    for (const { extension, state } of this.observers) extension.created?.(this.node, instance, scope, state);
  }

  aroundDisposal(instance: unknown, dispose: () => Promise<unknown> | undefined): Promise<unknown> | undefined {
    const { node, observers } = this;
    if (observers.length === 0) return dispose();
    const announce = (): undefined => {
      for (const { extension, state } of observers) extension.disposed?.(node, instance, state);
    };
    const running = this.around({ phase: 'dispose', node, scope: undefined }, true, dispose, 0);
    return running ? running.then(announce) : announce();
  }

  /**
   * Runs `work` inside the `around` hook of each observer from `index` on, the first outermost. With `awaits`, it has
   * ended when the promise that it returns has. What a hook throws is reported, and changes nothing.
   */
  private around<R>(activity: Activity, awaits: boolean, work: () => R, index: number): R {
    const observer = this.observers[index];
    if (!observer) return work();
    const { report } = this.runtime.lifetime;
    let hasBegun = false;
    let result: R;
    let failure: { error: unknown } | undefined;
    const begin = (): void => {
      if (hasBegun) return;
      hasBegun = true;
      try {
        result = this.around(activity, awaits, work, index + 1);
      } catch (error) {
        failure = { error };
      }
    };
    const proceed: Proceed = (onEnd) => {
      begin();
      if (!awaits || result === undefined) return onEnd?.(failure);
      const succeed = (): void => onEnd?.(undefined);
      const fail = (error: unknown): void => onEnd?.({ error });
      (result as Promise<unknown>).then(succeed, fail).catch(report);
    };
    try {
      observer.extension.around?.(activity, proceed, observer.state);
    } catch (error) {
      report(error);
    }
    begin();
    if (failure !== undefined) throw failure.error;
    return result!;
  }
}

/** Whether `node` only stands in for a transient, which is its caller's to dispose. */
function wrapsCallersInstance({ wraps }: Node): boolean {
  if (wraps === undefined) return false;
  const inner = throughAliases(wraps);
  if (inner.provider?.owned === false) return wrapsCallersInstance(inner);
  return inner.lifestyle?.keep === 'never' && inner.dispose === undefined;
}
