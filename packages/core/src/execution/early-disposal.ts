import type { AbortOptions } from '../lifestyles/scope.ts';
import { checkNeedsNoneOf } from '../lifetime/agenda.ts';
import type { Part } from '../lifetime/part.ts';
import type { Node } from '../planning/node.ts';
import type { Component } from './component.ts';
import type { Runtime } from './runtime.ts';

/** Disposes some of a container's instances ahead of the rest, and keeps them from being handed out afterwards. */
export class EarlyDisposal {
  private readonly closed = new Set<Node>();
  private running: Part | undefined = undefined;

  constructor(private readonly runtime: Runtime) {
    // From now on each resolve takes the slow way, which asks whether what it would hand out is still open.
    runtime.entries.clear();
  }

  async dispose(nodes: ReadonlySet<Node>, options: AbortOptions | undefined): Promise<void> {
    const taken: Node[] = [];
    const take = ({ node }: Component): boolean => {
      if (nodes.has(node)) taken.push(node);
      return nodes.has(node);
    };
    this.running = this.runtime.partFor(take, ({ component }) => nodes.has(component.node));
    try {
      await this.running.dispose(options);
    } finally {
      for (const node of taken) this.closed.add(node);
    }
  }

  checkNotClosed(node: Node): void {
    this.running?.disposal?.checkNotClosed(node);
    checkNeedsNoneOf(this.closed, node);
  }
}
