import type { Finding, Severity } from '../errors/mortise-error.ts';
import type { Problem } from '../errors/problem.ts';
import type { GraphNode } from '../planning/graph-node.ts';
import type { Registration } from '../registration/registration.ts';
import type { Graph } from './graph.ts';

/** What a check yields. The core adds the path, and applies suppressions and severities. */
export interface Observation extends Problem {
  readonly severity: Severity;
  /** The node that it is about. Its `suppress` option applies. */
  readonly node?: GraphNode | undefined;
  /** Consulted instead of a node's `suppress`, when there is no node. */
  readonly suppress?: Readonly<Record<string, string>> | undefined;
  /** The registration that it is about, for tools to point at, when there is no node. */
  readonly registration?: Registration<never> | undefined;
}

/** A finding that leads to its node. What it adds is not enumerable, so findings print and serialise as plain data. */
export interface GraphFinding extends Finding {
  readonly node: GraphNode | undefined;
  /** The nodes of its path, helpers included. */
  readonly trail?: readonly GraphNode[];
  /** The parts of its message. For what a check found, the observation itself. */
  readonly problem?: Problem;
}

/** The hooks of an extension that judge the graph. Each is given the extension's state last. */
export interface CheckingHooks<S> {
  /**
   * Runs at each verification of the whole container, faulty or not.
   *
   * @param graph - Everything that has been planned.
   * @param state - What the extension's `setup` returned for this container.
   * @returns What the check has found. The core adds the paths.
   */
  check?(graph: Graph, state: S): Iterable<Observation>;
  /** Promises that `check` yields only `info`, so that `verify` can skip it unless severities are overridden. */
  readonly onlyInforms?: boolean | undefined;
  /**
   * Overrides the severity of a code, or drops it with `off`. Faults that keep a graph from running stay errors.
   *
   * @param code - A finding's code, such as `not-registered`.
   * @param state - What the extension's `setup` returned for this container.
   * @returns Undefined to leave the severity as it is.
   */
  severity?(code: string, state: S): Severity | 'off' | undefined;
  /** Makes `verify` fail on warnings too. */
  readonly failOnWarnings?: boolean | undefined;
}
