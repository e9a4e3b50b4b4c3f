import type { Scope } from '../lifestyles/scope.ts';
import type { GraphNode } from '../planning/graph-node.ts';

/** One call of a constructor, factory or disposer. */
export interface Activity {
  readonly phase: 'create' | 'dispose';
  readonly node: GraphNode;
  /** The scope that the instance is built in. Undefined outside any, and for a disposal. */
  readonly scope: Scope | undefined;
}

/** Begins an activity. `onEnd` is called when it has ended, at once or later, with what it threw if it failed. */
export type Proceed = (onEnd?: (failure: { readonly error: unknown } | undefined) => void) => void;

/** The hooks of an extension that watch instances. They cost nothing unless an extension has them. */
export interface ExecutionHooks<S> {
  /**
   * Goes around each creation and disposal of a component's instance, to time or trace it. The dependencies exist by
   * then. It must call `proceed` before it returns, and cannot change the outcome.
   *
   * @param activity - Whether this is a creation or a disposal, with its node and scope.
   * @param proceed - Begins the work. It takes a callback for the work's end.
   * @param state - What the extension's `setup` returned for this container.
   */
  around?(activity: Activity, proceed: Proceed, state: S): void;
  /**
   * Called for each new instance of a component, after its initializers.
   *
   * @param node - The component's node.
   * @param instance - What has been made, before any consumer gets it.
   * @param scope - The scope that it was made in, if there is one.
   * @param state - What the extension's `setup` returned for this container.
   */
  created?(node: GraphNode, instance: unknown, scope: Scope | undefined, state: S): void;
  /**
   * Whether a disposable object that a factory has returned belongs to someone else, and must be left alone.
   *
   * @param instance - The object that the factory has returned.
   * @param state - What the extension's `setup` returned for this container.
   */
  ownedElsewhere?(instance: unknown, state: S): boolean;
  /**
   * Called after a scope or the container has disposed an instance.
   *
   * @param node - The component's node.
   * @param instance - What has been disposed.
   * @param state - What the extension's `setup` returned for this container.
   */
  disposed?(node: GraphNode, instance: unknown, state: S): void;
}

/** What the predicate of an initializer is told. */
export type InitializerTarget = Pick<GraphNode, 'service' | 'implementation' | 'lifestyle'>;
