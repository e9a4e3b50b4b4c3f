import type { Key } from '../keys/key.ts';
import type { Registration } from '../registration/registration.ts';
import type { Request } from '../registration/request.ts';
import type { GraphNode } from './graph-node.ts';
import type { Planner } from './planner.ts';

/** The hooks of an extension that shape the graph. Each is given the extension's state last. */
export interface PlanningHooks<S> {
  /**
   * Called once for each node that serves a service. Returns it, or a node to use in its place.
   *
   * @param node - What serves the service so far, perhaps wrapped by another extension.
   * @param planner - Makes and finds nodes for this container.
   * @param state - What the extension's `setup` returned for this container.
   */
  wrap?(node: GraphNode, planner: Planner, state: S): GraphNode;
  /**
   * Asked when no registration applies. An answer is remembered for the key; two answers are ambiguous.
   *
   * @param request - The service that is wanted, and its consumer.
   * @param state - What the extension's `setup` returned for this container.
   * @returns A registration for the service, or undefined to leave it unregistered.
   */
  supply?(request: Request, state: S): Registration<never> | undefined;
  /**
   * Nodes to verify although nothing may depend on them. Called when the container locks.
   *
   * @param planner - Makes and finds nodes for this container.
   * @param state - What the extension's `setup` returned for this container.
   */
  roots?(planner: Planner, state: S): Iterable<GraphNode>;
  /**
   * Called with each batch of new nodes once their dependencies are linked, before they are checked.
   *
   * @param nodes - The nodes that have been planned since the last call.
   * @param planner - Makes and finds nodes for this container.
   * @param state - What the extension's `setup` returned for this container.
   */
  linked?(nodes: readonly GraphNode[], planner: Planner, state: S): void;
  /**
   * An object for each thing that the extension does to a singleton's instance, such as starting it; the very same in a
   * clone. A child container shares the singleton only if its parent has each of the child's claims on it too.
   *
   * @param node - The node of a singleton.
   * @param state - What the extension's `setup` returned for this container.
   */
  claims?(node: GraphNode, state: S): readonly object[] | undefined;
  /**
   * A likely cause to add to the `not-registered` error for a key.
   *
   * @param key - The key that nothing provides.
   * @param state - What the extension's `setup` returned for this container.
   */
  hint?(key: Key<unknown>, state: S): string | undefined;
}

/** An extension together with its state in one container. */
export interface Installed<Hooks> {
  readonly extension: Hooks & { readonly name: string };
  readonly state: unknown;
}
