import type { Severity } from '../errors/mortise-error.ts';
import type { Problem } from '../errors/problem.ts';
import type { Node } from './node.ts';

/** A problem that belongs to a node, and counts wherever the node is reachable. */
export interface Remark {
  /** Called only when reporting, with the rest of the group. */
  readonly explain: (others: readonly Remark[]) => Problem;
  /** Without one it is an error that nothing can suppress or downgrade, because the node cannot run. */
  readonly severity?: Severity;
  /** Remarks of one group are one finding. */
  readonly group?: object;
  /** The injection point that asked for a missing key. */
  readonly neededBy?: string | undefined;
  /** The nodes from below this one down to the problem. */
  readonly tail?: readonly Node[];
  /** The nodes of a cycle, each once. */
  readonly loop?: readonly Node[];
}

/** The problems that planning and checking have noted on the nodes of a graph. */
export class Remarks {
  private byNode: WeakMap<Node, Remark[]> | undefined = undefined;

  /** True for a healthy container, which therefore skips every search for faults. */
  get isEmpty(): boolean {
    return this.byNode === undefined;
  }

  add(node: Node, remark: Remark): void {
    this.byNode ??= new WeakMap();
    this.byNode.set(node, [...this.on(node), remark]);
  }

  on(node: Node): readonly Remark[] {
    return this.byNode?.get(node) ?? [];
  }
}
