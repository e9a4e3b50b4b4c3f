import type { Key } from '../keys/key.ts';
import type { Registration } from '../registration/registration.ts';
import type { Request } from '../registration/request.ts';
import type { GraphNode } from './graph-node.ts';
import type { Planner } from './planner.ts';

/** The hooks of an extension that shape the graph. Each is given the extension's state last. */
export interface PlanningHooks<S> {
  /** Called once for each node that serves a service. Returns it, or a node to use in its place. */
  wrap?(node: GraphNode, planner: Planner, state: S): GraphNode;
  /** Asked when no registration applies. An answer is remembered for the key; two answers are ambiguous. */
  supply?(request: Request, state: S): Registration<never> | undefined;
  /** Nodes to verify although nothing may depend on them. Called when the container locks. */
  roots?(planner: Planner, state: S): Iterable<GraphNode>;
  /** Called with each batch of new nodes once their dependencies are linked, before they are checked. */
  linked?(nodes: readonly GraphNode[], planner: Planner, state: S): void;
  /**
   * An object for each thing that the extension does to a singleton's instance, such as starting it; the very same in a
   * clone. A child container shares the singleton only if its parent has each of the child's claims on it too.
   */
  claims?(node: GraphNode, state: S): readonly object[] | undefined;
  /** A likely cause to add to the `not-registered` error for a key. */
  hint?(key: Key<unknown>, state: S): string | undefined;
}

/** An extension together with its state in one container. */
export interface Installed<Hooks> {
  readonly extension: Hooks & { readonly name: string };
  readonly state: unknown;
}
