import type { Graph, Observation } from '@mortise/core/extend';

/** Reads the graph and yields what it finds. The core adds paths, and applies suppressions and severities. */
export type Analyser = (graph: Graph) => Iterable<Observation>;
