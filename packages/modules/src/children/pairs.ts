import type { GraphNode } from '@mortise/core/extend';

/** A node of the child beside one of the parent. */
export interface Pair {
  readonly own: GraphNode;
  readonly theirs: GraphNode;
  readonly consumers: Pair[];
  /** `tied` is wired alike, but reaches something that stands for its container. */
  verdict: 'alike' | 'tied' | 'different';
  /** Whether an extension claims it. It then stays the parent's, and so does what it holds. */
  isClaimed: boolean;
}

/** The pairs of one comparison. They are alike until they differ. */
export class Pairs {
  /** In the order in which they were found. It grows while it is examined. */
  readonly all: Pair[] = [];
  private readonly byOwn = new Map<GraphNode, Map<GraphNode, Pair>>();

  of(own: GraphNode, theirs: GraphNode): Pair {
    const known = this.byOwn.get(own) ?? new Map<GraphNode, Pair>();
    this.byOwn.set(own, known);
    if (!known.has(theirs)) {
      const pair: Pair = { own, theirs, consumers: [], verdict: 'alike', isClaimed: false };
      known.set(theirs, pair);
      this.all.push(pair);
    }
    return known.get(theirs)!;
  }

  /** Passes each verdict on to the consumers, at any depth. Call it once every pair has been examined. */
  spread(): void {
    const queue = this.all.filter(({ verdict }) => verdict !== 'alike');
    for (const { verdict, consumers } of queue) {
      for (const consumer of consumers) {
        if (consumer.verdict === verdict || consumer.verdict === 'different') continue;
        if (verdict === 'tied' && consumer.isClaimed) continue;
        consumer.verdict = verdict;
        queue.push(consumer);
      }
    }
  }

  twinOf(own: GraphNode): GraphNode | undefined {
    const pairs = [...(this.byOwn.get(own)?.values() ?? [])];
    return pairs.find(({ verdict }) => verdict === 'alike')?.theirs;
  }
}
