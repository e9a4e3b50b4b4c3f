import type { Key } from '../keys/key.ts';
import type { Scope } from '../lifetime/scope.ts';
import type { GraphNode } from '../planning/graph-node.ts';

/** Carries a scope along asynchronous calls, for one container. */
export interface AmbientSource {
  /** The scope of the running code. It may have ended. */
  current(): Scope | undefined;
  /** Runs `action` with `scope` as the current one, or with none. */
  run<R>(scope: Scope | undefined, action: () => R): R;
}

/** The hooks of an extension that watch instances. They cost nothing unless an extension has them. */
export interface ExecutionHooks<S> {
  /** Called for each new instance of a component, after its initializers. */
  created?(node: GraphNode, instance: unknown, scope: Scope | undefined, state: S): void;
  /** Called after a scope or the container has disposed an instance. */
  disposed?(node: GraphNode, instance: unknown, state: S): void;
}

/** What the predicate of an initializer is told. */
export type InitializerTarget = Pick<GraphNode, 'service' | 'implementation' | 'lifestyle'>;

export interface Initializer {
  readonly key: Key<unknown>;
  readonly action: (instance: unknown) => unknown;
  readonly when: ((target: InitializerTarget) => boolean) | undefined;
}
