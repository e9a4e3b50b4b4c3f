import type { Severity } from '../errors/mortise-error.ts';
import type { Problem } from '../errors/problem.ts';
import type { Injectable, Key } from '../keys/key.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Origin } from '../registration/origin.ts';
import type { Registration } from '../registration/registration.ts';
import type { Consumer } from '../registration/request.ts';
import type { Context } from './context.ts';
import type { Decision, GraphNode, Sharing } from './graph-node.ts';

/** A helper node: something that a dependency yields, made from other nodes. Give `create`, `createAsync` or both. */
export interface NodeDefinition {
  /** A word for pictures and analysers, such as `stream`. */
  readonly kind: string;
  /** Its name in messages. */
  readonly label: string;
  /** Its name in a path that goes on to `next`, if that can say more than `label`. */
  readonly labelBefore?: ((next: GraphNode) => string | undefined) | undefined;
  /** Resolved first and passed to `create`. The consumer is checked as if it held them itself. */
  readonly dependencies?: readonly GraphNode[] | undefined;
  /** What it may resolve later through its context. They are verified, and may close a cycle. */
  readonly deferred?: readonly GraphNode[] | undefined;
  /** What else it may resolve at present, such as nodes of additions. It may grow only right after planning. */
  readonly reaches?: (() => Iterable<GraphNode>) | undefined;
  /** Default: none, so the node is made anew each time and may be held by anyone. */
  readonly lifestyle?: Lifestyle | undefined;
  /** Asks for a context although `deferred` is not given. */
  readonly contextual?: boolean | undefined;
  /** Its users cannot name a scope, so a singleton that holds it needs an ambient one for scoped deferred nodes. */
  readonly followsScope?: boolean | undefined;
  /** False when what it yields belongs to someone else, so a factory that passes it on does not make it its own. */
  readonly owned?: boolean | undefined;
  /** Whether a child container shares the singletons that reach it. Default: unless it reaches something scoped. */
  readonly sharing?: Sharing | undefined;
  /** `context` is there only if `deferred`, `reaches` or `contextual` is given. */
  readonly create?: ((args: unknown[], context: Context) => unknown) | undefined;
  /** Used by `getAsync`. Without `create`, `get` fails with `async-dependency`. */
  readonly createAsync?: ((args: unknown[], context: Context) => Promise<unknown>) | undefined;
}

/** How {@link Planner.component} differs from a plain registration. */
export interface ComponentSetup {
  /** The node that the new one decorates. */
  readonly wraps?: GraphNode | undefined;
  /** Asked for each entry of the dependency list, and inside helpers such as `lazy`. A node replaces the entry. */
  readonly substitute?: ((dependency: Injectable, planner: Planner) => GraphNode | undefined) | undefined;
}

/** Nodes that are added to a locked container and can be taken out again. */
export interface Addition {
  /** Takes out its nodes and what was planned for them, except what others use, then disposes their singletons. */
  remove(): Promise<void>;
}

/** Identifies an extension and the type of its state. */
export interface Stateful<S> {
  readonly name: string;
  readonly setup?: ((host: never) => S) | undefined;
}

/**
 * Makes nodes for one injection point. It does not throw for a fault: it returns a node that verification reports.
 * A new node's dependencies are linked only later, so read no further than the node itself while planning.
 */
export interface Planner {
  /** The injection point; undefined for a direct resolve. */
  readonly consumer: Consumer | undefined;
  /** The origin as which it looks keys up: that of the consumer. */
  readonly origin: Origin | undefined;
  /**
   * A planner without a consumer that looks keys up as `origin` does.
   *
   * @param origin - Whose view of the keys to take, such as a module's. Undefined is the container's own.
   */
  from(origin: Origin | undefined): Planner;
  /**
   * Whether `node` is its service as this origin means it. A hidden registration makes a key another service.
   *
   * @param node - A node that serves a service.
   */
  sees(node: GraphNode): boolean;
  /**
   * The node for a dependency at this injection point.
   *
   * @param dependency - A token, a class, or a dependency such as `optional(key)`.
   */
  plan(dependency: Injectable): GraphNode;
  /**
   * Whether the key has a registration, as `container.has` tells it. It plans nothing.
   *
   * @param key - The token or the class to look for.
   */
  has(key: Key<unknown>): boolean;
  /**
   * Whether this origin has a hidden registration of the key, which for it comes before a visible one.
   *
   * @param key - The token or the class to look for.
   */
  hasOwn(key: Key<unknown>): boolean;
  /**
   * Like `plan`, but undefined when nothing provides the key, or when the dependency's `exists` says no.
   *
   * @param key - A token, a class, or a dependency such as `optional(key)`.
   */
  find(key: Injectable): GraphNode | undefined;
  /**
   * The node that serves `service` from a registration, as `register` would: its template applied, its component
   * shared, and wrapped by every extension. It ignores `when` and `where`. The same arguments give the same node.
   *
   * @param registration - What `createRegistration` made, or a registration from the graph.
   * @param service - The key that it is to serve. For a template, that is a member of the family.
   * @param addition - Makes the new nodes part of something that can be taken out again, such as a plug-in.
   */
  produce(registration: Registration<never>, service: Injectable, addition?: Addition): GraphNode;
  /**
   * A new node from a registration, neither shared nor wrapped.
   *
   * @param registration - What `createRegistration` made, or a registration from the graph.
   * @param service - The key that it is to serve. For a template, that is a member of the family.
   * @param setup - The node that it decorates, and substitutes for entries of its list.
   */
  component(registration: Registration<never>, service: Injectable, setup?: ComponentSetup): GraphNode;
  /**
   * The lifestyle that a registration's own provider gets for `service`; undefined for an alias or a template.
   *
   * @param registration - What `createRegistration` made, or a registration from the graph.
   * @param service - The key that it is to serve. For a template, that is a member of the family.
   */
  lifestyleOf(registration: Registration<never>, service: Injectable): Lifestyle | undefined;
  /**
   * Makes a helper node.
   *
   * @param definition - Its `kind` and `label`, the nodes that it depends on, and how to `create` its instance.
   */
  node(definition: NodeDefinition): GraphNode;
  /**
   * A node that yields `value`. Only the label is ever shown.
   *
   * @param label - What messages and pictures call the node.
   * @param value - What is injected, as it is.
   */
  constant(label: string, value: unknown): GraphNode;
  /**
   * Offers a helper node to every extension's `wrap`, as the service `service`.
   *
   * @param node - The helper node, such as a stream.
   * @param service - What the extensions are told that it serves.
   * @returns The outermost wrapper, or the node itself.
   */
  wrap(node: GraphNode, service: Injectable): GraphNode;
  /**
   * A node for `service` that passes on another, which `find` gives once everything else is planned.
   *
   * @param service - What the new node serves.
   * @param find - Gives the node to pass on.
   */
  forward(service: Injectable, find: () => GraphNode): GraphNode;
  /**
   * Makes a node pass on the instance of `target` instead of making its own. For the hook `linked`.
   *
   * @param node - One of the new nodes that the hook was given.
   * @param target - The node whose instance it passes on.
   */
  redirect(node: GraphNode, target: GraphNode): void;
  /**
   * Has each resolve of a new node fail with the error that `objection` gives. Once that has given none, it need not be
   * asked again. For the hook `linked`.
   *
   * @param node - One of the new nodes that the hook was given.
   * @param objection - Gives the error, or undefined once the node may be resolved.
   */
  guard(node: GraphNode, objection: () => Error | undefined): void;
  /**
   * A node that cannot run. `service` ends the path of its finding.
   *
   * @param problem - The finding's `code`, `summary` and `fix`.
   * @param service - The service that could not be planned.
   */
  fault(problem: Problem, service?: Injectable): GraphNode;
  /**
   * Attaches a finding to a node. It is reported wherever the node is reachable, unless the node suppresses it.
   *
   * @param node - The node that the finding is about.
   * @param severity - How much it matters. An error fails verification.
   * @param problem - The finding's `code`, `summary` and `fix`.
   */
  report(node: GraphNode, severity: Severity, problem: Problem): void;
  /**
   * Records a choice on a node, for tools that explain the graph.
   *
   * @param node - The node that the choice was made for.
   * @param decision - The candidate, whether it was accepted, and why.
   */
  record(node: GraphNode, decision: Decision): void;
  /**
   * The state of an extension in this container; undefined if it is not installed.
   *
   * @param extension - The extension, which is recognised by its name.
   */
  stateOf<S>(extension: Stateful<S>): S | undefined;
}
