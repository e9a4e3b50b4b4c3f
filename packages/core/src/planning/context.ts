import type { Key } from '../keys/key.ts';
import type { CreateScopeOptions, Scope } from '../lifestyles/scope.ts';
import type { GraphNode } from './graph-node.ts';

/** Changes the arguments of a node for one call. It gets the resolved dependencies, and may change them in place. */
export type Fill = (args: unknown[]) => unknown[];

/**
 * Resolves deferred nodes on behalf of one instance. It stays with the scope that the instance was built in; for a
 * singleton, or outside any scope, it uses the ambient scope at each call. So it does for a level's service, if the
 * ambient scope is inside the level's. While the instance is being made, a call is part of the resolve that makes it.
 */
export interface Context {
  /** The scope that a call would use now. */
  readonly scope: Scope | undefined;
  /** The scope that a call would work for. That is `scope`, or one of a container that is nested in this one. */
  readonly innermostScope: Scope | undefined;
  /**
   * With `fill`, the node is built anew from the changed arguments, whatever its lifestyle.
   *
   * @param node - The planned node to resolve.
   * @param fill - Changes the arguments that the node is built from.
   */
  get(node: GraphNode, fill?: Fill): unknown;
  /**
   * The instance comes in a box, so that one which is itself a promise is not awaited.
   *
   * @param node - The planned node to resolve.
   * @param fill - Changes the arguments that the node is built from.
   */
  getAsync(node: GraphNode, fill?: Fill): Promise<{ readonly value: unknown }>;
  /**
   * The instance of a singleton, in a box, if it has been made. It creates nothing, and the instance may be disposed.
   *
   * @param node - The node of a singleton.
   */
  peek(node: GraphNode): { readonly value: unknown } | undefined;
  /**
   * What `scope.set` has given `key` in the scope of a call, or else in the named one; undefined if nothing, or if the scope
   * has ended. That may be a scope of a container that is nested in this one.
   *
   * @param key - The key of a scope value.
   * @param named - The scope to look in. Leave it out for the scope of the call.
   */
  scopeValue(key: Key<unknown>, ...named: [scope?: Scope]): unknown;
  /**
   * A context that uses `scope`, which must be of the same container.
   *
   * @param scope - The scope for every resolve of the new context.
   */
  in(scope: Scope): Context;
  /**
   * Opens a scope at the top of the container that built the instance. The caller disposes it.
   * While the container drains, that is still allowed for work that runs in another scope.
   *
   * @param options - The `level` of the scope, if it is to hold that level's services.
   */
  createScope(options?: CreateScopeOptions): Scope;
}
