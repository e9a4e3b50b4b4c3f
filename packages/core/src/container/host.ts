import type { GraphFinding, Observation } from '../checking/hooks.ts';
import type { Graph } from '../checking/graph.ts';
import { aString, checkArgument, type Rule } from '../errors/guards.ts';
import { HOST } from '../keys/brand.ts';
import type { Injectable, Key } from '../keys/key.ts';
import type { AbortOptions, Scope } from '../lifestyles/scope.ts';
import type { Attachment } from '../lifetime/task.ts';
import type { Context } from '../planning/context.ts';
import type { GraphNode } from '../planning/graph-node.ts';
import type { Addition, Planner, Stateful } from '../planning/planner.ts';
import type { Origin } from '../registration/origin.ts';
import type { Registration } from '../registration/registration.ts';
import type { Container } from './container.ts';
import type { Extension } from './extension.ts';

/** A container's graph and everything found in it. */
export interface Inspection {
  readonly graph: Graph;
  /** Of every severity, the gravest first. */
  readonly findings: readonly GraphFinding[];
  /** The nodes of the extra roots that were asked for, in order. */
  readonly extraRoots: readonly GraphNode[];
  /**
   * `findings` together with further observations, which get their paths, suppressions and severities like a check's.
   *
   * @param observations - What an analyser of your own has found in the graph.
   */
  findingsWith(observations: Iterable<Observation>): readonly GraphFinding[];
}

/** The side of a container that extensions work with. */
export interface Host {
  readonly container: Container;
  readonly locked: boolean;
  /** Whether an extension supplies ambient scopes. */
  readonly hasAmbientScopes: boolean;
  /** The origin of what is being registered now. */
  readonly origin: Origin | undefined;
  /** The calls of `initialize` so far. A clone has the very same objects. */
  readonly initializers: readonly { readonly key: Key<unknown> }[];

  /**
   * Installs `extension` unless one of its name is there, and runs `change`, all or nothing. A clone runs `change`
   * again, so it must work only through the state and host that it is given. `verb` names the caller in errors.
   *
   * @param verb - The name of the calling function, for error messages.
   * @param extension - The extension whose state is to change.
   * @param change - Makes the change, given that state and the host.
   */
  configure<S>(verb: string, extension: Extension<S>, change?: (state: S, host: Host) => void): void;
  /**
   * Runs `action`, all or nothing, and gives what it registers this origin. Returns its calls of `register`.
   *
   * @param origin - Where the registrations come from, such as a module.
   * @param action - Makes the registrations, synchronously.
   */
  withOrigin(origin: Origin, action: () => void): readonly Registration[];
  /**
   * The state of an extension in this container; undefined if it is not installed. Do not keep it while unlocked.
   *
   * @param extension - The extension, which is recognised by its name.
   */
  stateOf<S>(extension: Stateful<S>): S | undefined;
  /**
   * Has a dependency verified with the container. If that is locked already, checks it now and throws for a fault.
   *
   * @param dependency - What will be resolved from outside the graph, such as a route's service.
   */
  require(dependency: Injectable): void;
  /**
   * A dependency that keeps the meaning that `dependency` has under the current origin, whenever it is resolved. A verb
   * that resolves later requires and resolves this one, so that a module's private keys hold at run time too.
   *
   * @param dependency - What the verb will resolve later.
   */
  pin<T>(dependency: Injectable<T>): Injectable<T>;

  /**
   * Locks the container and gives the node that a direct resolve of `dependency` runs. Throws as that would.
   *
   * @param dependency - A token, a class, or a dependency such as `optional(key)`.
   */
  nodeOf(dependency: Injectable): GraphNode;
  /**
   * Locks the container and plans more nodes. Throws if one that `action` returns has a fault below it.
   *
   * @param action - Gets a planner, and returns the nodes that it has made or found.
   * @returns What `action` returned.
   */
  plan<const N extends readonly GraphNode[]>(action: (planner: Planner) => N): N;
  /** Makes an addition, to pass to {@link Planner.produce}. */
  createAddition(): Addition;
  /**
   * Call it once `reaches` leads to further nodes. Throws if a consumer that is planned already would capture any.
   *
   * @param nodes - The nodes that have become reachable.
   */
  checkHolders(nodes: readonly GraphNode[]): void;
  /**
   * Locks the container and returns its graph and findings. Constructs nothing, and never throws for a fault.
   *
   * @param extraRoots - Dependencies to plan and check besides those that are registered.
   */
  inspect(...extraRoots: readonly Injectable[]): Inspection;

  /**
   * Resolves planned nodes in `scope`, or else in the ambient scope of each call.
   *
   * @param scope - A scope of this container.
   */
  context(scope?: Scope): Context;
  /** The scope that `container.get` would use now. It may have ended. */
  activeScope(): Scope | undefined;
  /**
   * Runs `action` with `scope` as the ambient scope, if the container has ambient scopes, or with none.
   *
   * @param scope - A scope of this container, or undefined to run outside any.
   * @param action - Is called at once.
   * @returns What `action` returned.
   */
  runInScope<R>(scope: Scope | undefined, action: () => R): R;
  /**
   * Whether an object is a singleton or a value of the container, so that a factory which passes it on does not own it.
   *
   * @param instance - The object that a factory has returned.
   */
  holds(instance: unknown): boolean;

  /**
   * Refuses new top-level scopes until the open ones have ended. It is the first step of `dispose({ drain: true })`.
   *
   * @param options - A `signal` that gives up the wait.
   */
  drain(options?: AbortOptions): Promise<void>;
  /**
   * Has something disposed with the container, before its singletons. Returns what takes that back.
   *
   * @param attachment - What to dispose, such as a pool of scopes.
   */
  attach(attachment: Attachment): () => void;
  /**
   * Passes a failure that has no caller to go to on to the container's `onError`. Only the console shows `headline`.
   *
   * @param error - What was thrown, or a promise's reason for rejecting.
   * @param headline - A line that says what was being done.
   */
  report(error: unknown, headline?: string): void;
}

const hasHost = (value: unknown): boolean => (value as { [HOST]?: Host } | null | undefined)?.[HOST] !== undefined;

/** Accepts a container, from any copy of the core. */
export const aContainer: Rule = ['a Container', (value) => hasHost(value) && 'register' in (value as object)];
/** Accepts a scope, from any copy of the core. */
export const aScope: Rule = ['a scope from createScope()', (value) => hasHost(value) && 'onEnd' in (value as object)];

/**
 * The host of a container. `verb` names the caller if `container` is none.
 *
 * @param container - The container that a user has passed to your function.
 * @param verb - The name of the calling function, for error messages.
 */
export function hostOf(container: Container, verb = 'hostOf'): Host {
  if (typeof verb !== 'string') checkArgument('hostOf', 'the verb', verb, aString);
  if (!aContainer[1](container)) checkArgument(verb, 'the container', container, aContainer);
  return (container as unknown as { [HOST]: Host })[HOST];
}

/**
 * The host of the container that a scope belongs to. `verb` names the caller if `scope` is none.
 *
 * @param scope - The scope that a user has passed to your function.
 * @param verb - The name of the calling function, for error messages.
 */
export function hostOfScope(scope: Scope, verb = 'hostOfScope'): Host {
  checkArgument('hostOfScope', 'the verb', verb, aString);
  checkArgument(verb, 'the scope', scope, aScope);
  return (scope as unknown as { [HOST]: Host })[HOST];
}
