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
   */
  around?(activity: Activity, proceed: Proceed, state: S): void;
  /** Called for each new instance of a component, after its initializers. */
  created?(node: GraphNode, instance: unknown, scope: Scope | undefined, state: S): void;
  /** Whether a disposable object that a factory has returned belongs to someone else, and must be left alone. */
  ownedElsewhere?(instance: unknown, state: S): boolean;
  /** Called after a scope or the container has disposed an instance. */
  disposed?(node: GraphNode, instance: unknown, state: S): void;
}

/** What the predicate of an initializer is told. */
export type InitializerTarget = Pick<GraphNode, 'service' | 'implementation' | 'lifestyle'>;
