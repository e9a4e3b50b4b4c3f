import type { AbortOptions } from '../lifestyles/scope.ts';
import { checkNeedsNoneOf } from '../lifetime/agenda.ts';
import type { PartialLifetime } from '../lifetime/partial-lifetime.ts';
import type { Node } from '../planning/node.ts';
import type { Component } from '../resolving/component.ts';
import type { Runtime } from './runtime.ts';

/** Disposes some of a container's instances ahead of the rest, and keeps them from being handed out afterwards. */
export class PartialDisposal {
  private readonly closed = new Set<Node>();
  private running: PartialLifetime | undefined = undefined;

  constructor(private readonly runtime: Runtime) {
    // With the table empty, each resolve checks that it would hand out nothing that has been disposed.
    runtime.entries.clear();
  }

  async dispose(nodes: ReadonlySet<Node>, options: AbortOptions | undefined): Promise<void> {
    // The places and plug-ins that are closing already may need what the caller is about to stop.
    const closing = this.runtime.lifetime.innerLifetimes().flatMap((inner) => inner.disposal ?? []);
    if (closing.length > 0) await Promise.all(closing.map((disposal) => disposal.join(options?.signal)));
    const taken: Node[] = [];
    const take = ({ node }: Component): boolean => {
      if (nodes.has(node)) taken.push(node);
      return nodes.has(node);
    };
    this.running = this.runtime.partialLifetime(take, ({ component }) => nodes.has(component.node));
    try {
      await this.running.dispose(options);
    } finally {
      for (const node of taken) this.closed.add(node);
    }
  }

  checkNeedsNothingDisposed(node: Node): void {
    this.running?.disposal?.checkNeedsNothingDisposed(node);
    checkNeedsNoneOf(this.closed, node);
  }
}
