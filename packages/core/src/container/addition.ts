import type { Runner } from '../execution/runner.ts';
import type { Runtime } from '../execution/runtime.ts';
import type { Node } from '../planning/node.ts';
import type { Addition } from '../planning/planner.ts';
import type { AddedNodes } from '../planning/production.ts';
import type { LockedGraph } from './locked-graph.ts';

export class LiveAddition implements Addition, AddedNodes {
  readonly productions: AddedNodes['productions'] = new WeakMap();
  readonly roots: Node[] = [];
  readonly components: AddedNodes['components'] = new Map();

  constructor(
    private readonly graph: LockedGraph,
    private readonly runtime: Runtime,
  ) {
    graph.additions.add(this);
  }

  async remove(): Promise<void> {
    const { runtime } = this;
    if (!this.graph.additions.delete(this)) return;
    const creations = this.release()
      .flatMap((node) => (node.runner as Runner | undefined) ?? [])
      .flatMap((runner) => [runner, ...(runner.branches?.values() ?? [])])
      .flatMap(({ creation }) => creation?.promise() ?? []);

    // The container's own disposal waits for this, so what these singletons depend on is still there.
    runtime.beginWork();
    try {
      if (creations.length > 0) await Promise.allSettled(creations);
      await runtime.split((disposer) => this.gaveUp((disposer as Runner).node)).dispose();
    } finally {
      runtime.endWork();
    }
  }

  /** Lets go of its components, and returns those that nobody else uses. */
  private release(): Node[] {
    const shared = this.graph.plan.components;
    for (const [node, identity] of this.components) {
      if (!node.holders?.delete(this) || node.holders.size > 0) continue;
      node.removed = true;
      if (identity !== undefined) shared.set(identity, shared.get(identity)?.filter((other) => other !== node) ?? []);
    }
    return [...this.components.keys()].filter((node) => node.removed);
  }

  private gaveUp(node: Node): boolean {
    return node.removed && this.components.has(node);
  }
}
